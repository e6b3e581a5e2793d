#include "tools/convert/screen/layout_links.h"

static bool has_flag(const OptionGroup *options, const char *key, unsigned flag)
{
    Setting setting;
    return options_find(options, NULL, key, &setting) && setting.option->flags & flag;
}

static bool read_link(Layout *layout, LayoutLink *found)
{
    const Entry *entry = found->entry;
    if (found->section == layout->shared) {
        found->link.item.text[0] = '\0';
        found->link.action =
            text_format("%s", manifest_plain_value(&layout->manifest, entry->value));
        return has_flag(layout_own_keys.options, entry->key, OPTION_NAMES_SCREEN);
    }
    for (size_t i = 0; i < layout->field_count; i++)
        if (layout->fields[i].section == found->section)
            return has_flag(layout->fields[i].type->options, entry->key, OPTION_LINKS_ITEM) &&
                   item_link_parse(entry->value, &found->link);
    return false;
}

bool layout_next_link(Layout *layout, LayoutLink *found)
{
    const Manifest *manifest = &layout->manifest;
    while ((found->section = manifest_section(manifest, found->next_section)) != NULL) {
        found->entry = section_entry(manifest, found->section, found->next_entry++);
        if (found->entry && read_link(layout, found) && *found->link.action.text)
            return true;
        if (!found->entry) {
            found->next_section++;
            found->next_entry = 0;
        }
    }
    return false;
}
