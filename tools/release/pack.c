#include "tools/release/pack.h"

#include "libcfa/card/bundle.h"
#include "tools/base/string_map.h"
#include "tools/convert/decode/plugin.h"
#include "tools/preview/page.h"
#include "tools/project/record_file.h"

#include <stdlib.h>
#include <string.h>

#define UNNAMED "Unnamed"

/* Of the files at the top, only the project's header is one of the build's. */
static void drop_strangers(Release *release)
{
    ReleaseFiles *files = &release->files;
    for (size_t i = files->count; i-- > 0;) {
        char *name = files->items[i].name;
        bool is_reserved = strncmp(name, "card/", 5) == 0 && bundle_reserves_name(name + 5);
        if (!is_reserved &&
            (strchr(name, '/') || strcmp(name, json_text_of(release->facts, "header")) == 0))
            continue;
        free(name);
        array_remove(files, i, 1);
    }
}

static bool list_build(Release *release, const char *folder, const RecordFile *records,
                       cfa_error *error)
{
    *release =
        (Release){.path = path_format("%s", folder),
                  .folder = path_format("%s", folder),
                  .is_build = true,
                  .facts = records->project ? json_deep_copy(records->project) : json_object()};
    if (!release_files_list(&release->files, folder, error))
        return false;
    drop_strangers(release);
    release_files_sort(&release->files);
    return true;
}

bool release_open_build(Release *release, const char *folder, cfa_error *error)
{
    RecordFile records = {0};
    record_file_load(&records, folder);
    bool ok = list_build(release, folder, &records, error);
    record_file_free(&records);
    return ok;
}

static bool check_build_succeeded(const RecordFile *records, RecordsState state, const char *folder,
                                  cfa_error *error)
{
    if (state == RECORDS_MISSING)
        return fail_data(error,
                         "%s is no build's folder, since it has no " RECORDS_FILE_NAME
                         "; run cfa build -o out, and pack out",
                         folder);
    if (state == RECORDS_TOO_NEW)
        return fail_data(error, "%s was built by a later cfa; upgrade cfa, or build it again",
                         folder);
    if (state == RECORDS_DAMAGED)
        return fail_data(error, "%s is damaged; build it again",
                         path_join(folder, RECORDS_FILE_NAME).text);
    if (records->failure.size > 0)
        return fail_data(error, "the last build of %s failed, so it is not packed: %s", folder,
                         buffer_text(&records->failure));
    const NamedRecord *target;
    for (size_t i = 0; (target = record_file_at(records, i)) != NULL; i++)
        if (target->record.error.size > 0)
            return fail_data(error, "the last build of %s failed, so it is not packed: %s: %s",
                             folder, target->name, buffer_text(&target->record.error));
    return records->project ||
           fail_data(error, "%s was built by an earlier cfa; build it again, and then pack it",
                     folder);
}

static bool expect_output(Release *release, const FileRecord *output, cfa_error *error)
{
    ReleaseFile *file = release_find(release, output->name);
    if (!file || (int64_t)file->size != output->bytes)
        return fail_data(error, "%s is not as it was built: %s %s; build it again",
                         release->path.text, output->name, file ? "differs" : "is missing");
    file->digest = output->digest;
    return true;
}

static bool expect_outputs(Release *release, const RecordFile *records, cfa_error *error)
{
    const NamedRecord *target;
    const FileRecord *output;
    for (size_t i = 0; (target = record_file_at(records, i)) != NULL; i++)
        for (size_t j = 0; (output = file_record_at(&target->record.outputs, j)) != NULL; j++)
            if (!expect_output(release, output, error))
                return false;
    const char *header = json_text_of(release->facts, "header");
    return !*header ||
           expect_output(
               release,
               &(FileRecord){.name = (char *)header,
                             .bytes = disk_stat(path_join(release->folder.text, header).text).size},
               error);
}

/* The header and files that a user has added are in no record. A deploy loads those too. */
static bool digest_other_files(Release *release, const Observer *observer, cfa_error *error)
{
    Buffer contents = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < release->files.count; i++) {
        ReleaseFile *file = &release->files.items[i];
        if (digest_is_known(&file->digest))
            continue;
        buffer_truncate(&contents, 0);
        ok = release_read(release, file, &contents, error);
        file->size = contents.size;
        file->digest = span_digest(buffer_span(&contents));
        if (ok && strchr(file->name, '/'))
            observer_warn(observer, "%s was not made by the build, and is packed as it is",
                          path_join(release->folder.text, file->name).text);
        else if (ok && !strstr(buffer_text(&contents), "\n#endif\n"))
            ok = fail_data(error, "%s is not as it was built: %s is cut off; build it again",
                           release->path.text, file->name);
    }
    buffer_free(&contents);
    return ok;
}

/* Finds what would stop the release from being opened. */
static bool check_files(const Release *release, cfa_error *error)
{
    StringMap names = {0};
    uint64_t total = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < release->files.count; i++) {
        const ReleaseFile *file = &release->files.items[i];
        Text key = text_format("%s", file->name);
        card_name_fold(key.text);
        total += file->size;
        ok = release_check_name(file->name, error) &&
             (string_map_add(&names, key.text) ||
              fail_data(error, "%s and another file differ only in case; rename one", file->name));
    }
    string_map_free(&names);
    if (ok && (total > (uint64_t)RELEASE_MB_MAX << 20 || release->files.count > RELEASE_FILES_MAX))
        ok = fail_data(error,
                       "it is over the limit of %d MB or %d files for a release; split the project",
                       RELEASE_MB_MAX, RELEASE_FILES_MAX);
    return ok || fail_in(error, "%s", release->path.text);
}

/* Takes over the contents. */
static bool add_made_file(Release *release, const char *name, Buffer *contents, cfa_error *error)
{
    ReleaseFile *file =
        contents->failed ? NULL : release_files_add(&release->files, name, contents->size);
    if (!file) {
        buffer_free(contents);
        return fail_memory(error);
    }
    file->made = *contents;
    file->digest = span_digest(buffer_span(contents));
    release_files_sort(&release->files);
    return true;
}

static bool add_page(Release *release, cfa_error *error)
{
    Buffer html = {0};
    Path path = path_join(release->folder.text, PAGE_NAME);
    if (file_read(path.text, &html, error) && page_remove_build_facts(&html))
        return add_made_file(release, PAGE_NAME, &html, error);
    buffer_free(&html);
    return fail_data(error, "%s is missing or not as it was built; build again with --force",
                     path.text);
}

static bool name_release(Release *release, const char *version, const Observer *observer,
                         cfa_error *error)
{
    if (!version)
        version = json_text_of(release->facts, "version");
    if (!*version)
        return fail_argument(error, "the release has no version; give --release 1.0, or put "
                                    "version = 1.0 under [project] and build again");
    const char *name = json_text_of(release->facts, "name");
    if (!*name) {
        observer_warn(observer, "the project has no name, so units will call its release " UNNAMED
                                "; put name = TEXT under [project]");
        name = UNNAMED;
    }
    ReleaseIdentity identity;
    if (!release_identity_make(name, version, &release->digest, &identity, error))
        return false;
    json_t *facts = json_pack("{ss si ss}", "kind", RELEASE_KIND, "format", RELEASE_FORMAT, "cfa",
                              cfa_version());
    json_object_update(facts, release->facts);
    json_object_update_new(
        facts, json_pack("{ss ss}", "name", identity.name, "version", identity.version));
    json_decref(release->facts);
    release->facts = facts;
    return true;
}

static bool add_lists_of_files(Release *release, cfa_error *error)
{
    json_t *files = json_array();
    for (size_t i = 0; i < release->files.count; i++) {
        const ReleaseFile *file = &release->files.items[i];
        json_array_append_new(files, json_pack("{ss sI so}", "name", file->name, "size",
                                               (json_int_t)file->size, "sha256",
                                               json_digest(&file->digest)));
    }
    json_object_set_new(release->facts, "files", files);
    Buffer json = {0}, sums = {0};
    json_append(release->facts, true, &json);
    release->digest = span_digest(buffer_span(&json));
    if (!add_made_file(release, RELEASE_JSON_NAME, &json, error))
        return false;
    release_write_sums(release, &sums);
    return add_made_file(release, RELEASE_SUMS_NAME, &sums, error);
}

bool release_make(Release *release, const char *folder, const char *version,
                  const Observer *observer, cfa_error *error)
{
    RecordFile records = {0};
    RecordsState state = record_file_load(&records, folder);
    *release = (Release){0};
    bool ok = check_build_succeeded(&records, state, folder, error);
    if (ok)
        ok = list_build(release, folder, &records, error) &&
             expect_outputs(release, &records, error);
    record_file_free(&records);
    if (!ok || !name_release(release, version, observer, error))
        return false;
    if (!digest_other_files(release, observer, error) || !add_page(release, error))
        return false;
    return add_lists_of_files(release, error) && check_files(release, error);
}

static ZipEntry describe_for_zip(const void *context, size_t position)
{
    const ReleaseFile *file = &((const Release *)context)->files.items[position];
    return (ZipEntry){file->name, file->size};
}

static bool read_for_zip(const void *context, size_t position, Buffer *contents, cfa_error *error)
{
    const Release *release = context;
    return release_read(release, &release->files.items[position], contents, error);
}

bool release_write_zip(const Release *release, FILE *file, cfa_error *error)
{
    const ZipPlugin *zip = plugin_load(PLUGIN_ZIP, error);
    const ZipContents contents = {release, release->files.count, describe_for_zip, read_for_zip};
    return zip && zip->write(file, &contents, error);
}
