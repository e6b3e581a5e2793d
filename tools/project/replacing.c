#include "tools/project/replacing.h"

#include "formats/protocol/card_name.h"
#include "formats/system/file.h"
#include <string.h>

#define KEPT_FOLDER "kept"

static Path folded(const char *name)
{
    Path key = path_format("%s", name);
    card_name_fold(key.text);
    return key;
}

static void claim(Build *build, const FileRecord *output)
{
    string_map_put(&build->claimed_names, folded(output->name).text, &output->digest,
                   sizeof(Digest));
}

void replacing_start(Build *build)
{
    const FileRecord *output;
    /* By identity, since the old Pump.bmp is the new pump.bmp only where the disk ignores case. */
    const NamedRecord *old;
    for (size_t i = 0; (old = record_file_at(&build->old_records, i)) != NULL; i++) {
        for (size_t j = 0; (output = file_record_at(&old->record.outputs, j)) != NULL; j++) {
            Path identity = path_identity(path_join(build->settings->folder, output->name).text);
            string_map_add(&build->own_files, identity.text);
        }
    }

    /* So far, only the targets that are up to date have outputs. */
    for (size_t i = 0; i < target_count(&build->project); i++) {
        const FileRecords *outputs = &target_at(&build->project, i)->record.outputs;
        for (size_t j = 0; (output = file_record_at(outputs, j)) != NULL; j++)
            claim(build, output);
    }
}

static bool check_unclaimed(const Build *build, const FileRecord *output, cfa_error *error)
{
    Digest claimed;
    if (!string_map_get(&build->claimed_names, folded(output->name).text, &claimed,
                        sizeof claimed) ||
        digest_equal(&claimed, &output->digest))
        return true;
    return fail_data(error,
                     "another asset makes a different %s; rename one of the two, or if both are "
                     "flipbooks, change one a little",
                     output->name);
}

/* Nothing is lost by replacing a file with the same bytes, as when only the records are gone. */
static bool would_lose_file(const Build *build, const FileRecord *output)
{
    Path path = path_join(build->settings->folder, output->name);
    if (disk_stat(path.text).kind != DISK_FILE ||
        string_map_has(&build->own_files, path_identity(path.text).text))
        return false;
    FileRecord present = file_record_read(path.text);
    return !digest_equal(&present.digest, &output->digest);
}

bool replacing_prepare(Build *build, const FileRecord *output, cfa_error *error)
{
    if (!check_unclaimed(build, output, error))
        return false;
    claim(build, output);
    return !would_lose_file(build, output) || replacing_set_aside(build, output->name, error);
}

bool replacing_set_aside(const Build *build, const char *name, cfa_error *error)
{
    Path path = path_join(build->settings->folder, name);
    Path folder = path_join(build->settings->folder, KEPT_FOLDER);
    Path kept = path_join(folder.text, path_basename(name));
    for (int number = 2; path_exists(kept.text); number++)
        kept = path_join(
            folder.text,
            path_format("%s-%d%s", path_stem(name).text, number, path_extension(name)).text);
    if (!path_make_folder(folder.text, error))
        return false;
    if (!disk_replace(path.text, kept.text))
        return fail_errno(error, "cannot move %s, which cfa did not write, out of the way",
                          path.text);
    observer_warn(
        &build->observer,
        "the build needs the name %s, but did not write the file there, so that was moved to %s",
        path.text, kept.text);
    return true;
}

bool replacing_prepare_own_file(const Build *build, const char *name, const char *signature,
                                cfa_error *error)
{
    Path path = path_join(build->settings->folder, name);
    if (!file_guard_check_write(build->guard, path.text, error))
        return false;
    DiskEntry entry = disk_stat(path.text);
    if (entry.kind != DISK_FILE || entry.size == 0)
        return true;
    char head[1024] = "";
    file_read_head(path.text, (uint8_t *)head, sizeof head - 1);
    return strstr(head, signature) || replacing_set_aside(build, name, error);
}
