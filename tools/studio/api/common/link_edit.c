#include "tools/studio/api/common/link_edit.h"

#include "formats/screen/action.h"
#include "formats/support/error.h"
#include "tools/text/ini_edit.h"

#include <string.h>

/* Another of the key's values may have been changed in this step, so they are read afresh. */
static bool replace_value(Buffer *file, SectionName name, const Entry *old, const char *value,
                          cfa_error *error)
{
    Manifest manifest = {0};
    StringList values = {0};
    bool ok = manifest_parse(&manifest, buffer_span(file), error);
    const Section *section = ini_find_section(&manifest, name);
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(&manifest, section, i)) != NULL; i++) {
        const char *kept = strcmp(entry->value, old->value) == 0 ? value : entry->value;
        if (strcmp(entry->key, old->key) == 0 && kept)
            string_list_add(&values, kept);
    }
    ok = ok && array_check(&values, error) && ini_set(file, name, old->key, &values, error);
    array_free(&values);
    manifest_free(&manifest);
    return ok;
}

bool link_retarget(Step *step, const Layout *layout, const LayoutLink *found, const char *screen,
                   cfa_error *error)
{
    const Entry *entry = found->entry;
    FileChange *file =
        step_open_file(step, manifest_file_at(&layout->manifest, entry->line).path, error);
    if (!file)
        return false;
    SectionName section = {found->section->kind, found->section->name};
    const char *action = found->link.action.text, *item = found->link.item.text;
    Text value = text_format("%s%s%.*s%s", item, *item ? " -> " : "",
                             (int)(action_screen(action) - action), action, screen ? screen : "");
    if (!screen && strcmp(entry->key, "next") == 0 &&
        !ini_set_one(&file->after, section, "next-after", NULL, error))
        return false;
    return replace_value(&file->after, section, entry, screen ? value.text : NULL, error);
}
