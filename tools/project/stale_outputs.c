#include "tools/project/stale_outputs.h"

#include "tools/base/json.h"

#include <string.h>

static Path output_name(const Build *build, const char *name)
{
    (void)build;
    return path_format("%s", name);
}

static Path output_identity(const Build *build, const char *name)
{
    return path_identity(path_join(build->settings->folder, name).text);
}

/* A set of this build's outputs. */
static StringMap current_outputs(const Build *build, Path (*key_of)(const Build *, const char *))
{
    StringMap keys = {0};
    for (size_t i = 0; i < target_count(&build->project); i++) {
        const FileRecords *outputs = &target_at(&build->project, i)->record.outputs;
        for (size_t j = 0; file_record_at(outputs, j); j++)
            string_map_add(&keys, key_of(build, file_record_at(outputs, j)->name).text);
    }
    return keys;
}

static void remove_output(Build *build, FileRecord *output)
{
    cfa_error ignored;
    Path path = path_join(build->settings->folder, output->name);
    if (!path_exists(path.text))
        return;
    if (!file_record_is_unchanged(output, path.text) ||
        !file_guard_check_write(build->guard, path.text, &ignored))
        buffer_add_string(&build->kept, output->name);
    else if (disk_remove(path.text))
        buffer_add_string(&build->removed, output->name);
}

void stale_outputs_remove(Build *build)
{
    StringMap names = current_outputs(build, output_name), identities = {0};
    const NamedRecord *old;
    for (size_t i = 0; (old = record_file_at(&build->old_records, i)) != NULL; i++) {
        FileRecord *output;
        for (size_t j = 0; (output = file_record_at(&old->record.outputs, j)) != NULL; j++) {
            if (string_map_has(&names, output->name) || !output_name_is_inside(output->name))
                continue;
            /* Where the disk ignores case, the old Pump.bmp is the same file as the new pump.bmp.
             */
            if (string_map_count(&identities) == 0)
                identities = current_outputs(build, output_identity);
            if (!string_map_has(&identities, output_identity(build, output->name).text))
                remove_output(build, output);
        }
    }
    string_map_free(&identities);
    string_map_free(&names);
}
