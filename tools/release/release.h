/* A release's files, wherever they are: in a zip, in a folder, or still in a build's folder. */
#ifndef RELEASE_RELEASE_H
#define RELEASE_RELEASE_H

#include "tools/base/file_guard.h"
#include "tools/base/zip_plugin.h"
#include "tools/live/snapshot.h"

#define RELEASE_JSON_NAME "release.json"
#define RELEASE_SUMS_NAME "SHA256SUMS"
/* The value of "kind" in release.json. Other programs use that file name too. */
#define RELEASE_KIND "cfa release"

enum { RELEASE_FORMAT = 1, RELEASE_MB_MAX = 1024, RELEASE_FILES_MAX = 50000 };

typedef struct {
    char *name;        /* such as "card/logo.bmp" */
    char *stored_name; /* in the folder, where a desktop may have changed its case */
    size_t entry;      /* in the zip */
    uint64_t size;
    Digest digest; /* what it must have, if that is known */
    Buffer made;   /* the contents of a file that packing has made, which is on no disk */
} ReleaseFile;

typedef ARRAY_OF(ReleaseFile) ReleaseFiles;

/* Starts zeroed. */
typedef struct {
    Path path;   /* as the user gave it */
    Path folder; /* empty for a zip */
    bool is_build;
    json_t *facts;      /* release.json; of a build, what project_describe() gave */
    Digest digest;      /* of release.json, which has that of every other file */
    ReleaseFiles files; /* in the order of strcmp() */
    const ZipPlugin *zip;
    FILE *zip_file;
    ZipReader *zip_reader;
    MemoryFiles *frames; /* flipbooks' pictures, once they have been taken from the zip */
} Release;

void release_close(Release *release);

/* Adds a file with only these facts. NULL without memory. */
ReleaseFile *release_files_add(ReleaseFiles *files, const char *name, uint64_t size);
void release_files_sort(ReleaseFiles *files);
void release_files_free(ReleaseFiles *files);

/* Adds the ordinary files in a folder and in its card/ and host/, without a desktop's litter. */
bool release_files_list(ReleaseFiles *files, const char *folder, cfa_error *error);

/* NULL if it has no such file. */
ReleaseFile *release_find(const Release *release, const char *name);

/* Appends a file's contents, and fails if they are not what the release or the build says. */
bool release_read(const Release *release, const ReleaseFile *file, Buffer *contents,
                  cfa_error *error);

AssetOpener release_assets(const Release *release);

/* Tells the guard that the release's files are inputs. */
bool release_declare_files(const Release *release, FileGuard *guard, cfa_error *error);

/* Whether it is one of the three files that only describe the others. */
bool release_is_about_itself(const char *name);
/* Whether a release may have a file of this name, which then leads nowhere else on any system. */
bool release_check_name(const char *name, cfa_error *error);

/* Appends what SHA256SUMS should hold. */
void release_write_sums(const Release *release, Buffer *text);

/* A new object for cfa inspect. docs/scripting.md lists its fields. */
json_t *release_facts(const Release *release);
/* Its name, version and digest. `complete` is false. */
cfa_release release_identity(const Release *release);
/* Such as "Pump 1.4". */
Text release_title(const Release *release);

#endif
