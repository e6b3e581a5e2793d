#include "tools/studio/api/common/describe.h"

#include <string.h>

json_t *describe_text(const char *text)
{
    json_t *exact = json_string(text);
    return exact ? exact : json_safe(text);
}

json_t *describe_path(const Workspace *workspace, const char *path)
{
    const char *relative = workspace_relative(workspace, path);
    Path tidy = path_tidy(relative);
    return describe_text(path_same_file(path, path_join(workspace->root.text, tidy.text).text)
                             ? tidy.text
                             : relative);
}

json_t *describe_section(const Manifest *manifest, const Section *section)
{
    json_t *entries = json_array();
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(manifest, section, i)) != NULL; i++)
        json_array_append_new(entries, json_pack("{so so}", "key", describe_text(entry->key),
                                                 "value", describe_text(entry->value)));
    return json_pack("{so so si so}", "kind", describe_text(section->kind), "name",
                     describe_text(section->name), "line", section->line, "entries", entries);
}

json_t *describe_settings(const KeySet *keys, const void *settings)
{
    json_t *values = json_object();
    Setting setting;
    for (size_t position = 0; keys_next(keys, (void *)settings, &position, &setting);) {
        Buffer text = {0};
        setting_format(setting, &text);
        if (text.size > 0)
            json_object_set_new(values, setting.option->name, describe_text(buffer_text(&text)));
        buffer_free(&text);
    }
    return values;
}

json_t *describe_message(const Workspace *workspace, const char *message)
{
    Path prefix = path_join(workspace->root.text, "");
    Buffer text = {0};
    for (const char *found;
         strlen(prefix.text) > 1 && (found = strstr(message, prefix.text)) != NULL;) {
        buffer_add(&text, message, (size_t)(found - message));
        message = found + strlen(prefix.text);
    }
    buffer_printf(&text, "%s", message);
    json_t *string = json_safe(message_spell(buffer_text(&text), SPELL_AS_LABEL).text);
    buffer_free(&text);
    return string;
}

json_t *describe_diagnostic(const Workspace *workspace, const Diagnostic *diagnostic)
{
    return json_pack("{so si so so so sb}", "file", describe_path(workspace, diagnostic->file),
                     "line", diagnostic->line, "section", describe_text(diagnostic->section), "key",
                     describe_text(diagnostic->key), "message",
                     describe_message(workspace, diagnostic->message), "isMistake",
                     diagnostic->severity == SEVERITY_ERROR);
}

json_t *describe_mistakes(const Workspace *workspace, const Manifest *manifest)
{
    json_t *all = json_array();
    const Mistake *each;
    for (size_t i = 0; (each = manifest_mistake_at(manifest, i)) != NULL; i++) {
        Diagnostic located = manifest_locate(manifest, each->line, SEVERITY_ERROR, each->message);
        json_array_append_new(all, describe_diagnostic(workspace, &located));
    }
    for (size_t i = 0; (each = manifest_warning_at(manifest, i)) != NULL; i++) {
        Diagnostic located = manifest_locate(manifest, each->line, SEVERITY_WARNING, each->message);
        json_array_append_new(all, describe_diagnostic(workspace, &located));
    }
    return all;
}
