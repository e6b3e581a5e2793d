#include "tools/project/stale_outputs.h"

#include "tools/base/json.h"

#include <string.h>

/* Anybody can edit the records, so a name in them is not trusted to stay in the folder. */
static bool is_inside(const char *name)
{
    return (strncmp(name, "card/", 5) == 0 || strncmp(name, "host/", 5) == 0) &&
           !strchr(name + 5, '/');
}

static Path output_name(const Build *build, const char *name)
{
    (void)build;
    return path_format("%s", name);
}

static Path output_identity(const Build *build, const char *name)
{
    return path_identity(path_join(build->settings->folder, name).text);
}

/* A set of this build's outputs, as the keys of an object. */
static json_t *current_outputs(const Build *build, Path (*key_of)(const Build *, const char *))
{
    json_t *keys = json_object();
    for (size_t i = 0; i < target_count(&build->project); i++) {
        const Buffer *outputs = &target_at(&build->project, i)->record.outputs;
        for (size_t j = 0; file_record_at(outputs, j); j++)
            json_object_set_new_nocheck(keys, key_of(build, file_record_at(outputs, j)->name).text,
                                        json_true());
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
    json_t *names = current_outputs(build, output_name), *identities = NULL;
    const NamedRecord *old;
    for (size_t i = 0; (old = record_file_at(&build->old_records, i)) != NULL; i++) {
        FileRecord *output;
        for (size_t j = 0; (output = file_record_at(&old->record.outputs, j)) != NULL; j++) {
            if (json_object_get(names, output->name) || !is_inside(output->name))
                continue;
            /* Where the disk ignores case, the old Pump.bmp is the same file as the new pump.bmp.
             */
            if (!identities)
                identities = current_outputs(build, output_identity);
            if (!json_object_get(identities, output_identity(build, output->name).text))
                remove_output(build, output);
        }
    }
    json_decref(identities);
    json_decref(names);
}
