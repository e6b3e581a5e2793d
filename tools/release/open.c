#include "tools/release/open.h"

#include "formats/files/release_record.h"
#include "formats/support/utf8.h"
#include "tools/base/string_map.h"
#include "tools/base/units.h"
#include "tools/convert/decode/plugin.h"
#include "tools/preview/page.h"
#include "tools/project/record_file.h"
#include "tools/text/unicode.h"

#include <stdlib.h>
#include <string.h>

#define fail_damaged(release, error, format, ...)                                                  \
    fail_data(error, "%s is damaged: " format "; get a new copy of the release",                   \
              (release)->path.text, __VA_ARGS__)

enum { JSON_BYTES_MAX = 32 << 20 };

static bool head_has(const char *folder, const char *name, const char *text)
{
    char head[256] = "";
    Path path = path_join(folder, name);
    if (disk_stat(path.text).kind == DISK_FILE)
        file_read_head(path.text, (uint8_t *)head, sizeof head - 1);
    return strstr(head, text) != NULL;
}

/* If release.json is lost or spoilt, the other two files still show what the folder was. */
static bool is_release_folder(const char *folder)
{
    if (path_exists(path_join(folder, RECORDS_FILE_NAME).text))
        return false;
    if (head_has(folder, RELEASE_JSON_NAME, "\"" RELEASE_KIND "\""))
        return true;
    Buffer sums = {0};
    cfa_error ignored;
    Path path = path_join(folder, RELEASE_SUMS_NAME);
    bool is_listed = disk_stat(path.text).kind == DISK_FILE &&
                     file_read(path.text, &sums, &ignored) &&
                     strstr(buffer_text(&sums), "  " PAGE_NAME "\n") &&
                     strstr(buffer_text(&sums), "  " RELEASE_JSON_NAME "\n");
    buffer_free(&sums);
    return is_listed;
}

/* A desktop that unpacks a zip may put a folder around it. Empty if there is no release. */
static Path find_release_folder(const char *path)
{
    if (is_release_folder(path))
        return path_format("%s", path);
    Buffer names = {0};
    Path only = {""};
    size_t count = 0;
    disk_list(path, &names);
    for (const char *name = NULL; (name = buffer_next_string(&names, name)) != NULL;) {
        if (!name_is_desktop_file(name)) {
            only = path_join(path, name);
            count++;
        }
    }
    buffer_free(&names);
    return count == 1 && is_release_folder(only.text) ? only : (Path){""};
}

bool path_is_release(const char *path)
{
    DiskKind kind = disk_stat(path).kind;
    if (kind == DISK_FOLDER)
        return *find_release_folder(path).text != '\0';
    uint8_t bytes[4];
    return path_has_extension(path, ".zip") ||
           (kind == DISK_FILE &&
            span_starts_with(file_read_head(path, bytes, sizeof bytes), "PK\x03\x04"));
}

/* What a zip or a folder really has. */
typedef struct {
    ReleaseFiles files;
    StringMap positions; /* by their keys; a file is taken out once the release has listed it */
} Found;

/* The same for names that a file system may take for one, or may turn into each other. */
static Text key_of(const char *name)
{
    Buffer composed = {0};
    text_compose(name, &composed);
    Text key = text_format("%s", buffer_text(&composed));
    card_name_fold(key.text);
    buffer_free(&composed);
    return key;
}

static bool index_found_files(const Release *release, Found *found, cfa_error *error)
{
    uint64_t total = 0;
    const uint64_t limit = (uint64_t)RELEASE_MB_MAX << 20;
    for (size_t i = 0; i < found->files.count; i++) {
        const ReleaseFile *file = &found->files.items[i];
        size_t earlier;
        if (string_map_get(&found->positions, key_of(file->name).text, &earlier, sizeof earlier))
            return fail_damaged(release, error,
                                "it has both %.200s and %.200s, whose names differ at most in case",
                                found->files.items[earlier].name, file->name);
        if (!string_map_put(&found->positions, key_of(file->name).text, &i, sizeof i))
            return fail_memory(error);
        total += MIN_OF(file->size, limit + 1);
        if (release->zip_reader && (total > limit || file->size > FILE_LIMIT_BYTES))
            return fail_data(error,
                             "%s is too large unpacked: %.200s takes %s, and the limit is %d MB "
                             "for a file and %d MB in all",
                             release->path.text, file->name, format_bytes((double)file->size).text,
                             FILE_LIMIT_MB, RELEASE_MB_MAX);
    }
    return true;
}

/* Adds the found file of that name to the release. NULL on failure. */
static ReleaseFile *take_found(Release *release, Found *found, const char *name, cfa_error *error)
{
    size_t position;
    if (!string_map_get(&found->positions, key_of(name).text, &position, sizeof position)) {
        (void)fail_damaged(release, error, "%.200s is missing", name);
        return NULL;
    }
    string_map_remove(&found->positions, key_of(name).text);
    const ReleaseFile *stored = &found->files.items[position];
    ReleaseFile *file = release_files_add(&release->files, name, stored->size);
    if (!file || (file->stored_name = strdup(stored->name)) == NULL)
        return null_memory(error);
    file->entry = stored->entry;
    return file;
}

static bool check_facts(const Release *release, cfa_error *error)
{
    const json_t *facts = release->facts;
    if (strcmp(json_text_of(facts, "kind"), RELEASE_KIND) != 0)
        return fail_damaged(release, error, "%s is not as cfa pack writes it", RELEASE_JSON_NAME);
    json_int_t format = json_integer_value(json_object_get(facts, "format"));
    if (format > RELEASE_FORMAT) {
        (void)fail_newer(error, "release", MIN_OF(format, 65535));
        return fail_in(error, "%s", release->path.text);
    }
    ReleaseIdentity identity;
    if (format < 1 || !json_is_array(json_object_get(facts, "files")) ||
        !release_identity_make(json_text_of(facts, "name"), json_text_of(facts, "version"),
                               &release->digest, &identity, error))
        return fail_damaged(release, error, "%s lacks its format, name, version or files",
                            RELEASE_JSON_NAME);
    return true;
}

static bool read_facts(Release *release, Found *found, cfa_error *error)
{
    ReleaseFile *file = take_found(release, found, RELEASE_JSON_NAME, error);
    if (!file)
        return false;
    Buffer text = {0};
    bool ok = file->size > JSON_BYTES_MAX || release_read(release, file, &text, error);
    release->digest = file->digest = span_digest(buffer_span(&text));
    release->facts = json_loadb(buffer_text(&text), text.size, 0, NULL);
    buffer_free(&text);
    return ok && check_facts(release, error);
}

static bool take_listed_files(Release *release, Found *found, cfa_error *error)
{
    const json_t *listed = json_object_get(release->facts, "files");
    for (size_t i = 0; i < json_array_size(listed); i++) {
        const json_t *each = json_array_get(listed, i);
        const char *name = json_text_of(each, "name");
        if (!release_check_name(name, error))
            return fail_in(error, "%s", release->path.text);
        ReleaseFile *file = take_found(release, found, name, error);
        if (!file)
            return false;
        file->digest = digest_from_text(json_text_of(each, "sha256"));
        if (!digest_is_known(&file->digest) || (double)file->size != json_number_of(each, "size"))
            return fail_damaged(release, error, "%s has been changed", name);
    }
    return take_found(release, found, RELEASE_SUMS_NAME, error) != NULL;
}

/* Whoever added it would expect it on the card. Files elsewhere, such as notes, do no harm. */
static bool check_nothing_was_added(const Release *release, const Found *found, cfa_error *error)
{
    for (size_t i = 0; i < found->files.count; i++) {
        const char *name = found->files.items[i].name;
        if (strncmp(name, "card/", 5) == 0 && string_map_has(&found->positions, key_of(name).text))
            return fail_data(
                error,
                "%s: %.200s is no part of the release; remove it, and load it with --overlay",
                release->path.text, name);
    }
    return true;
}

/* SHA256SUMS is what shows that release.json itself is unchanged. */
static bool check_contents(Release *release, cfa_error *error)
{
    Buffer text = {0};
    release_write_sums(release, &text);
    ReleaseFile *sums = release_find(release, RELEASE_SUMS_NAME);
    sums->digest = span_digest(buffer_span(&text));
    bool ok = sums->size == text.size && release_read(release, sums, &text, error);
    if (!ok)
        (void)fail_damaged(release, error, "%s or %s has been changed", RELEASE_JSON_NAME,
                           RELEASE_SUMS_NAME);
    for (size_t i = 0; ok && i < release->files.count; i++) {
        buffer_truncate(&text, 0);
        ok = release_read(release, &release->files.items[i], &text, error);
    }
    buffer_free(&text);
    return ok;
}

/* Frees what was found. */
static bool finish_opening(Release *release, Found *found, bool ok, cfa_error *error)
{
    if (ok)
        ok = index_found_files(release, found, error);
    if (ok)
        ok = read_facts(release, found, error);
    if (ok)
        ok = take_listed_files(release, found, error) &&
             check_nothing_was_added(release, found, error);
    release_files_sort(&release->files);
    release_files_free(&found->files);
    string_map_free(&found->positions);
    return ok && check_contents(release, error);
}

typedef enum { NAME_ORDINARY, NAME_IGNORED, NAME_LEADS_OUTSIDE } NameKind;

/* Windows' own zip program writes backslashes, and others start with "./". */
static NameKind tidy_name(const char *stored, Path *name)
{
    Path path = path_with_slashes(stored);
    if (*path.text == '/' || (*path.text && path.text[1] == ':'))
        return NAME_LEADS_OUTSIDE;
    bool is_ignored = *path_basename(path.text) == '\0'; /* a folder */
    *name = (Path){""};
    for (const char *at = path.text; *at; at = text_after_separator(at, strcspn(at, "/"))) {
        Path part = path_format("%.*s", (int)strcspn(at, "/"), at);
        if (strcmp(part.text, "..") == 0)
            return NAME_LEADS_OUTSIDE;
        if (!*part.text || strcmp(part.text, ".") == 0)
            continue;
        is_ignored |= name_is_desktop_file(part.text);
        *name = path_format("%s%s%s", name->text, *name->text ? "/" : "", part.text);
    }
    return is_ignored ? NAME_IGNORED : NAME_ORDINARY;
}

static bool list_zip(const Release *release, ReleaseFiles *files, cfa_error *error)
{
    ZipEntry entry;
    for (size_t i = 0; release->zip->entry(release->zip_reader, i, &entry); i++) {
        Path name;
        NameKind kind = tidy_name(entry.name, &name);
        if (kind == NAME_LEADS_OUTSIDE)
            return fail_damaged(release, error, "the name \"%.200s\" leads outside it", entry.name);
        if (kind == NAME_IGNORED)
            continue;
        if (files->count == RELEASE_FILES_MAX)
            return fail_data(error, "%s is over the limit of %d files", release->path.text,
                             RELEASE_FILES_MAX);
        ReleaseFile *file = release_files_add(files, name.text, entry.size);
        if (!file)
            return fail_memory(error);
        file->entry = i;
    }
    return true;
}

/* The release's top is where the outermost release.json is. Files outside it are dropped. */
static bool remove_surrounding_folders(const Release *release, ReleaseFiles *files,
                                       cfa_error *error)
{
    const char *best = NULL;
    for (size_t i = 0; i < files->count; i++) {
        const char *name = files->items[i].name;
        if (strcmp(path_basename(name), RELEASE_JSON_NAME) == 0 &&
            (!best || strlen(name) < strlen(best)))
            best = name;
    }
    if (!best)
        return fail_data(error,
                         "%s is no release, or " RELEASE_JSON_NAME
                         " is missing from it; make one with cfa pack",
                         release->path.text);
    Path top = path_format("%.*s", (int)(path_basename(best) - best), best);
    size_t length = strlen(top.text);
    for (size_t i = files->count; i-- > 0;) {
        char *name = files->items[i].name;
        /* NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): every file has a name */
        if (strncmp(name, top.text, length) == 0) {
            memmove(name, name + length, strlen(name + length) + 1);
        } else if (strcmp(path_basename(name), RELEASE_JSON_NAME) == 0) {
            return fail_data(error, "%s has several releases in it; unpack it, and name one",
                             release->path.text);
        } else {
            free(name);
            array_remove(files, i, 1);
        }
    }
    return true;
}

bool release_open_zip(Release *release, const char *path, FILE *file, cfa_error *error)
{
    *release = (Release){.path = path_format("%s", path),
                         .zip_file = file,
                         .zip = plugin_load(PLUGIN_ZIP, error),
                         .frames = calloc(1, sizeof(MemoryFiles))};
    if (!release->zip)
        return false;
    if (!release->frames)
        return fail_memory(error);
    release->zip_reader = release->zip->open(file, error);
    if (!release->zip_reader)
        return fail_data(error, "%s: %s; get a new copy of the release", path, error->message);
    Found found = {0};
    bool ok = list_zip(release, &found.files, error) &&
              remove_surrounding_folders(release, &found.files, error);
    return finish_opening(release, &found, ok, error);
}

bool release_open(Release *release, const char *path, cfa_error *error)
{
    *release = (Release){.path = path_format("%s", path)};
    if (!path_is_folder(path)) {
        FILE *file = input_open_seekable(path, error);
        return file && release_open_zip(release, path, file, error);
    }
    release->folder = find_release_folder(path);
    if (!*release->folder.text)
        return fail_data(error, "%s is no release; make one with cfa pack", path);
    Found found = {0};
    return finish_opening(release, &found,
                          release_files_list(&found.files, release->folder.text, error), error);
}

bool release_declare_path(const char *path, FileGuard *guard, cfa_error *error)
{
    const Release unopened = {.path = path_format("%s", path),
                              .folder =
                                  path_is_folder(path) ? find_release_folder(path) : (Path){""}};
    return release_declare_files(&unopened, guard, error);
}
