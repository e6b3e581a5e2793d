#include "tools/deploy/card_files.h"

#include "formats/files/splash.h"
#include "libcfa/card/bundle.h"
#include "tools/base/wildcard.h"
#include "tools/convert/video/video.h"
#include "tools/deploy/build_check.h"
#include "tools/project/build_folder.h"
#include "tools/release/open.h"

#include <string.h>

/* A comma may be part of a name, or join several patterns. Keeping too much is the safe mistake. */
static bool matches(const char *pattern, const char *name)
{
    if (wildcard_matches_any_case(pattern, name))
        return true;
    for (const char *part = pattern; *part; part += strspn(part, ", ")) {
        size_t length = strcspn(part, ",");
        if (wildcard_matches_any_case(text_format("%.*s", (int)length, part).text, name))
            return true;
        part += length;
    }
    return false;
}

/* A flipbook's frames are named after their contents, so a failed one could own any frame. */
static bool belongs_to_asset(const char *name, const char *asset)
{
    return card_name_compare(name, asset) == 0 ||
           (path_has_extension(asset, ".flp") && wildcard_matches_any_case(FLIPBOOK_FRAMES, name));
}

static bool must_not_prune(const void *context, const char *name)
{
    const CardFiles *files = context;
    if (files->keep)
        for (size_t i = 0; i < string_list_count(files->keep); i++)
            if (matches(string_list_at(files->keep, i), name))
                return true;
    for (const char *asset = NULL; (asset = buffer_next_string(&files->failed, asset)) != NULL;)
        if (belongs_to_asset(name, asset))
            return true;
    return false;
}

/* The build's folder that `folder` is, or whose card/ it is. Empty if there is none. */
static Path find_build_folder(const char *folder)
{
    if (path_is_build_folder(folder))
        return path_format("%s", folder);
    Path resolved;
    if (!disk_resolve(folder, resolved.text) || strcmp(path_basename(resolved.text), "card") != 0)
        return (Path){""};
    Path parent = path_folder(resolved.text);
    return path_is_build_folder(parent.text) ? parent : (Path){""};
}

static void note_failed_assets(CardFiles *files, const RecordFile *records,
                               const char *build_folder, const Observer *observer)
{
    if (records->failure.size > 0)
        observer_warn(observer, "the last build of %s failed: %s", build_folder,
                      buffer_text(&records->failure));
    const NamedRecord *target;
    for (size_t i = 0; (target = record_file_at(records, i)) != NULL; i++) {
        if (target->record.error.size == 0)
            continue;
        bool has_file = path_exists(path_join(build_folder, target->name).text);
        observer_warn(observer, "%s failed in the last build of %s, so %s; build again",
                      target->name, build_folder,
                      has_file ? "its file is an older one" : "it has no file");
        if (output_card_name(target->name))
            buffer_add_string(&files->failed, output_card_name(target->name));
    }
    files->failed.failed |= records->records.failed;
}

static bool check_boot_splash(const CardFiles *files, const char *name, cfa_error *error)
{
    Splash splash;
    return splash_read(buffer_span(&files->boot_splash), &splash, error) ||
           fail_in(error, "%s", name);
}

static bool read_boot_splash(CardFiles *files, const RecordFile *records, const char *build_folder,
                             cfa_error *error)
{
    const char *name = json_text_of(records->project, "boot_splash");
    if (!*name || !output_name_is_inside(name))
        return true;
    Path path = path_join(build_folder, name);
    return file_read(path.text, &files->boot_splash, error) &&
           check_boot_splash(files, path.text, error);
}

/* Naming card/ itself, in place of the build's folder, says that its files may have been changed.
 */
static bool read_build(CardFiles *files, const char *build_folder, bool must_be_as_built,
                       const Observer *observer, cfa_error *error)
{
    RecordFile records = {0};
    RecordsState state = record_file_load(&records, build_folder);
    note_failed_assets(files, &records, build_folder, observer);
    if (must_be_as_built && state == RECORDS_MISSING)
        observer_warn(
            observer,
            "%s has no " RECORDS_FILE_NAME
            ", so its files cannot be checked for damage; copy that hidden file with the folder",
            build_folder);

    Path card = path_join(build_folder, "card");
    bool ok = buffer_check(&files->failed, error);
    /* Git and some archivers leave out a folder that is empty. */
    if (ok && path_exists(card.text))
        ok = cfa_bundle_add_folder(files->bundle, card.text, error);
    if (ok && must_be_as_built)
        files->is_damaged =
            !build_check_records(state, build_folder, &files->damage) ||
            !build_check_outputs(&records, files->bundle, build_folder, &files->damage);
    if (ok && must_be_as_built)
        ok = read_boot_splash(files, &records, build_folder, error);
    record_file_free(&records);
    return ok;
}

static bool take_release_files(CardFiles *files, const Release *release, cfa_error *error)
{
    cfa_bundle *bundle = files->bundle;
    for (size_t i = 0; i < release->files.count; i++) {
        const ReleaseFile *file = &release->files.items[i];
        const char *name = output_card_name(file->name);
        size_t offset = bundle->contents.size;
        if (name && !release_read(release, file, &bundle->contents, error))
            return false;
        if (name && !bundle_add_appended(bundle, name, offset, error))
            return false;
    }
    const char *splash_name = json_text_of(release->facts, "boot_splash");
    const ReleaseFile *splash = release_find(release, splash_name);
    if (splash && !release_read(release, splash, &files->boot_splash, error))
        return false;
    return !*splash_name || check_boot_splash(files, splash_name, error);
}

static bool read_release(CardFiles *files, const char *path, cfa_error *error)
{
    Release release;
    bool ok = release_open(&release, path, error) && take_release_files(files, &release, error);
    if (ok) {
        cfa_release identity = release_identity(&release);
        ok = cfa_bundle_set_release(files->bundle, &identity, error);
    }
    release_close(&release);
    return ok;
}

bool card_files_read(CardFiles *files, const char *folder, const Observer *observer,
                     cfa_error *error)
{
    files->bundle = cfa_bundle_new(error);
    if (!files->bundle)
        return false;
    files->bundle->should_keep = must_not_prune;
    files->bundle->keep_context = files;

    if (path_is_release(folder))
        return read_release(files, folder, error);
    Path build_folder = find_build_folder(folder);
    if (*build_folder.text)
        return read_build(files, build_folder.text, path_is_build_folder(folder), observer, error);
    if (path_exists(path_join(folder, "cfa.ini").text))
        observer_warn(observer,
                      "%s is a project's source folder, since it has a cfa.ini; you probably want "
                      "to run cfa build -o out, and then cfa deploy out",
                      folder);
    return cfa_bundle_add_folder(files->bundle, folder, error);
}

bool card_files_check_undamaged(const CardFiles *files, cfa_error *error)
{
    if (files->is_damaged)
        *error = files->damage;
    return !files->is_damaged;
}

void card_files_free(CardFiles *files)
{
    cfa_bundle_free(files->bundle);
    buffer_free(&files->failed);
    buffer_free(&files->boot_splash);
}

bool card_files_declare(FileGuard *guard, const char *folder, cfa_error *error)
{
    if (path_is_release(folder))
        return release_declare_path(folder, guard, error);
    Path build_folder = find_build_folder(folder);
    if (!*build_folder.text)
        return file_guard_add_input_folder(guard, folder, error);
    return file_guard_add_input(guard, folder, error) &&
           file_guard_add_input(guard, path_join(build_folder.text, RECORDS_FILE_NAME).text,
                                error) &&
           file_guard_add_input_folder(guard, path_join(build_folder.text, "card").text, error);
}

bool card_files_add_missing(CardFiles *files, const CardFiles *below, cfa_error *error)
{
    buffer_add(&files->failed, below->failed.data, below->failed.size);
    return buffer_check(&files->failed, error) &&
           bundle_add_missing(files->bundle, below->bundle, error);
}

bool card_files_check_complete(const CardFiles *files, cfa_error *error)
{
    Buffer names = {0};
    for (const char *asset = NULL; (asset = buffer_next_string(&files->failed, asset)) != NULL;)
        if (!card_index_find(&files->bundle->names, asset))
            buffer_printf(&names, "%s%s", names.size > 0 ? ", " : "", asset);
    bool ok =
        names.size == 0 ||
        fail_data(error,
                  "the last build failed, and left no file for %.800s; fix that and build again",
                  buffer_text(&names));
    buffer_free(&names);
    return ok;
}
