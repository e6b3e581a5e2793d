#include "tools/release/release.h"

#include "formats/protocol/card_name.h"
#include "formats/support/utf8.h"
#include "tools/base/wildcard.h"
#include "tools/convert/video/video.h"
#include "tools/preview/facts.h"
#include "tools/preview/page.h"
#include "tools/project/record_file.h"

#include <stdlib.h>
#include <string.h>

ReleaseFile *release_files_add(ReleaseFiles *files, const char *name, uint64_t size)
{
    ReleaseFile file = {.name = strdup(name), .size = size};
    if (file.name)
        array_add(files, file);
    if (file.name && !files->failed)
        return &files->items[files->count - 1];
    free(file.name);
    files->failed = true;
    return NULL;
}

static int compare_files(const void *a, const void *b)
{
    return strcmp(((const ReleaseFile *)a)->name, ((const ReleaseFile *)b)->name);
}

void release_files_sort(ReleaseFiles *files)
{
    if (files->count > 0)
        qsort(files->items, files->count, sizeof *files->items, compare_files);
}

void release_files_free(ReleaseFiles *files)
{
    for (size_t i = 0; i < files->count; i++) {
        free(files->items[i].name);
        free(files->items[i].stored_name);
        buffer_free(&files->items[i].made);
    }
    array_free(files);
}

void release_close(Release *release)
{
    release_files_free(&release->files);
    json_decref(release->facts);
    if (release->zip_reader)
        release->zip->close(release->zip_reader);
    if (release->zip_file)
        fclose(release->zip_file);
    if (release->frames)
        memory_files_free(release->frames);
    free(release->frames);
}

typedef struct {
    ReleaseFiles *files;
    const char *prefix;
} FolderListing;

static bool list_entry(void *context, const char *name, const char *path, cfa_error *error)
{
    const FolderListing *listing = context;
    if (name_is_desktop_file(name))
        return true;
    DiskEntry entry = disk_stat(path);
    bool is_top = !*listing->prefix;
    if (is_top && entry.kind == DISK_FOLDER &&
        (strcmp(name, "card") == 0 || strcmp(name, "host") == 0))
        return folder_visit(path, list_entry,
                            &(FolderListing){listing->files, text_format("%s/", name).text}, error);
    if (entry.kind == DISK_FILE)
        release_files_add(listing->files, text_format("%s%s", listing->prefix, name).text,
                          (uint64_t)entry.size);
    else if (!is_top)
        return fail_data(error, "%s is not an ordinary file; move it away", path);
    return array_check(listing->files, error);
}

bool release_files_list(ReleaseFiles *files, const char *folder, cfa_error *error)
{
    return folder_visit(folder, list_entry, &(FolderListing){files, ""}, error);
}

ReleaseFile *release_find(const Release *release, const char *name)
{
    if (release->files.count == 0)
        return NULL;
    return bsearch(&(ReleaseFile){.name = (char *)name}, release->files.items, release->files.count,
                   sizeof(ReleaseFile), compare_files);
}

static bool read_unchecked(const Release *release, const ReleaseFile *file, Buffer *contents,
                           cfa_error *error)
{
    if (file->made.data) {
        buffer_add(contents, file->made.data, file->made.size);
        return buffer_check(contents, error);
    }
    if (!release->zip_reader) {
        const char *name = file->stored_name ? file->stored_name : file->name;
        return file_read(path_join(release->folder.text, name).text, contents, error);
    }
    return release->zip->read(release->zip_reader, file->entry, contents, error) ||
           fail_data(error, "%s: %s: %s; get a new copy of the release", release->path.text,
                     file->name, error->message);
}

bool release_read(const Release *release, const ReleaseFile *file, Buffer *contents,
                  cfa_error *error)
{
    size_t start = contents->size;
    if (!read_unchecked(release, file, contents, error))
        return false;
    if (!digest_is_known(&file->digest))
        return true;
    Digest found = span_digest((Span){buffer_span(contents).data + start, contents->size - start});
    if (digest_equal(&found, &file->digest))
        return true;
    if (release->is_build)
        return fail_data(error, "%s is not as it was built: %s differs; build it again",
                         release->path.text, file->name);
    return fail_data(error, "%s is damaged: %s has been changed; get a new copy of the release",
                     release->path.text, file->name);
}

static bool keep_in_memory(const Release *release, const ReleaseFile *file, MemoryFiles *files,
                           cfa_error *error)
{
    Buffer contents = {0};
    bool ok = release_read(release, file, &contents, error) &&
              memory_files_add(files, file->name, buffer_span(&contents), error);
    buffer_free(&contents);
    return ok;
}

static bool take_frames_from_zip(const Release *release, cfa_error *error)
{
    if (release->frames->count > 0)
        return true;
    for (size_t i = 0; i < release->files.count; i++) {
        const ReleaseFile *file = &release->files.items[i];
        if (wildcard_matches_any_case(FLIPBOOK_FRAMES, path_basename(file->name)) &&
            !keep_in_memory(release, file, release->frames, error))
            return false;
    }
    return true;
}

static Point raw_size_of(const Release *release, const char *name)
{
    const json_t *size = json_object_get(json_object_get(release->facts, "raw_sizes"), name);
    json_int_t width = json_integer_value(json_array_get(size, 0));
    json_int_t height = json_integer_value(json_array_get(size, 1));
    bool is_valid = width >= 1 && width <= PANEL_WIDTH && height >= 1 && height <= PANEL_HEIGHT;
    return is_valid ? (Point){(int)width, (int)height} : (Point){UNSET, UNSET};
}

static bool open_asset(const void *context, const char *name, Asset *asset, cfa_error *error)
{
    const Release *release = context;
    const ReleaseFile *file = release_find(release, name);
    *asset = (Asset){0};
    if (!file)
        return fail_data(error, "%s has no %s", release->path.text, name);
    if (!release->zip_reader)
        return asset_open(
            asset,
            path_join(release->folder.text, file->stored_name ? file->stored_name : name).text,
            raw_size_of(release, name), error);
    MemoryFiles own = {0};
    bool ok = keep_in_memory(release, file, &own, error) &&
              asset_open_in_memory(asset, &own, name, raw_size_of(release, name), error);
    memory_files_free(&own);
    asset->neighbours = release->frames;
    return ok && (!path_has_extension(name, ".flp") || take_frames_from_zip(release, error));
}

AssetOpener release_assets(const Release *release)
{
    return (AssetOpener){open_asset, release};
}

bool release_declare_files(const Release *release, FileGuard *guard, cfa_error *error)
{
    const char *folder = release->folder.text;
    if (!*folder)
        return file_guard_add_input(guard, release->path.text, error);
    const char *const names[] = {"card",
                                 "host",
                                 PAGE_NAME,
                                 RELEASE_JSON_NAME,
                                 RELEASE_SUMS_NAME,
                                 RECORDS_FILE_NAME,
                                 json_text_of(release->facts, "header")};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Path path = path_join(folder, names[i]);
        if (!*names[i] || !path_exists(path.text))
            continue;
        if (path_is_folder(path.text) ? !file_guard_add_input_folder(guard, path.text, error)
                                      : !file_guard_add_input(guard, path.text, error))
            return false;
    }
    return true;
}

bool release_is_about_itself(const char *name)
{
    return strcmp(name, RELEASE_JSON_NAME) == 0 || strcmp(name, RELEASE_SUMS_NAME) == 0 ||
           strcmp(name, PAGE_NAME) == 0;
}

bool release_check_name(const char *name, cfa_error *error)
{
    bool is_in_folder = strncmp(name, "card/", 5) == 0 || strncmp(name, "host/", 5) == 0;
    const char *own = is_in_folder ? name + 5 : name;
    Text safe = text_format("%s", name);
    utf8_make_safe(safe.text);
    if (!*own || strpbrk(own, "/\\:") || name_is_desktop_file(own) || strcmp(safe.text, name) != 0)
        return fail_data(error,
                         "the name \"%.200s\" is no plain name in card/ or host/, and could lead "
                         "outside the release",
                         safe.text);
    return *name != 'c' || !is_in_folder || card_name_check(own, error);
}

void release_write_sums(const Release *release, Buffer *text)
{
    for (size_t i = 0; i < release->files.count; i++) {
        const ReleaseFile *file = &release->files.items[i];
        if (strcmp(file->name, RELEASE_SUMS_NAME) != 0)
            buffer_printf(text, "%s  %s\n", digest_to_text(&file->digest).text, file->name);
    }
}

json_t *release_facts(const Release *release)
{
    Traffic traffic = {0};
    json_int_t bytes = 0;
    for (size_t i = 0; i < release->files.count; i++) {
        const ReleaseFile *file = &release->files.items[i];
        bytes += (json_int_t)file->size;
        if (strncmp(file->name, "card/", 5) == 0)
            traffic_add_upload(&traffic, (size_t)file->size);
    }
    const json_t *own = release->facts;
    json_t *facts =
        json_pack("{ss sI sO sO so sO? sO}", "kind", "release", "bytes", bytes, "name",
                  json_object_get(own, "name"), "version", json_object_get(own, "version"),
                  "digest", json_digest(&release->digest), "boot_splash",
                  json_object_get(own, "boot_splash"), "files", json_object_get(own, "files"));
    facts_add_times(facts, &traffic);
    return facts;
}

cfa_release release_identity(const Release *release)
{
    cfa_release identity = {.size = sizeof identity};
    snprintf(identity.name, sizeof identity.name, "%s", json_text_of(release->facts, "name"));
    snprintf(identity.version, sizeof identity.version, "%s",
             json_text_of(release->facts, "version"));
    snprintf(identity.digest, sizeof identity.digest, "%s", digest_to_text(&release->digest).text);
    return identity;
}

Text release_title(const Release *release)
{
    const char *name = json_text_of(release->facts, "name"),
               *version = json_text_of(release->facts, "version");
    return text_format("%s%s%s", name, *name && *version ? " " : "", version);
}
