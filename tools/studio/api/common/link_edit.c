#include "tools/studio/api/common/link_edit.h"

#include "formats/screen/action.h"
#include "formats/support/error.h"
#include "tools/text/ini_edit.h"

#include <string.h>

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
    return ini_replace_value(&file->after, section, entry, screen ? value.text : NULL, error);
}
