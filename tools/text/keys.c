#include "tools/text/keys.h"

#include "tools/base/path.h"

#include <stdlib.h>
#include <string.h>

const char *manifest_resolve(Manifest *manifest, int line, const char *value, bool may_be_family)
{
    Path relative = path_with_slashes(value),
         folder = path_folder(manifest_file_at(manifest, line).path);
    bool is_dash = !*folder.text && strcmp(value, "-") == 0; /* a file, not standard input */
    Path path = path_join(is_dash ? "." : folder.text, relative.text);
    bool is_file = path_exists(path.text) && !path_is_folder(path.text);
    if (may_be_family && !is_file && path_could_be_family(relative.text))
        return value;
    return manifest_copy_string(manifest, path.text, strlen(path.text));
}

/* An earlier table's option hides a later one of the same name. */
static bool is_hidden(const KeySet *keys, const Option *option)
{
    Setting first;
    return options_find(keys->options, NULL, option->name, &first) && first.option != option;
}

bool keys_next(const KeySet *keys, void *settings, size_t *position, Setting *setting)
{
    while (options_next(keys->options, settings, position, setting))
        if (!(setting->option->flags & keys->excluded) && !is_hidden(keys, setting->option))
            return true;
    return false;
}

static bool find_key(const KeySet *keys, void *settings, const char *name, Setting *setting)
{
    return options_find(keys->options, settings, name, setting) &&
           !(setting->option->flags & keys->excluded);
}

void keys_suggest(const KeySet *keys, Suggestion *suggestion)
{
    Setting setting;
    for (size_t position = 0; keys_next(keys, NULL, &position, &setting);)
        suggestion_consider(suggestion, setting.option->name);
}

static const char *resolve_after_name(Manifest *manifest, int line, const char *value)
{
    size_t length = named_path_prefix(value);
    Path named = path_format("%.*s%s", (int)length, value,
                             manifest_resolve(manifest, line, value + length, false));
    return manifest_copy_string(manifest, named.text, strlen(named.text));
}

static bool parse_entry(Manifest *manifest, Setting setting, const Entry *entry, cfa_error *error)
{
    bool is_path = setting.option->kind == OPT_PATH || setting.option->kind == OPT_PATHS;
    bool is_font = setting.option->flags & OPTION_FONT;
    const char *value = entry->value;
    if (setting.option->flags & OPTION_NAMED_PATH && named_path_prefix(value) > 0)
        value = resolve_after_name(manifest, entry->line, value);
    else if (is_path && *value)
        value = manifest_resolve(manifest, entry->line, value, is_font);
    else if (setting.option->kind != OPT_TEXT && setting.option->kind != OPT_TEXTS)
        value = manifest_plain_value(manifest, value);
    return setting_parse(setting, value, error);
}

KeyVerdict keys_try(Manifest *manifest, const KeySet *keys, const Entry *entry, cfa_error *error)
{
    Setting setting;
    KeyVerdict verdict = KEY_UNKNOWN;
    void *settings = calloc(1, keys->settings_size);
    if (settings && find_key(keys, settings, entry->key, &setting))
        verdict = parse_entry(manifest, setting, entry, error) ? KEY_TAKEN : KEY_REFUSED;
    options_free(keys->options, settings);
    free(settings);
    return verdict;
}

static bool is_repeatable(const Option *option)
{
    return option->kind == OPT_TEXTS || option->kind == OPT_PATHS || option->kind == OPT_CHOICES;
}

static bool is_another_word_for_source(const char *key)
{
    static const char *const words[] = {"file",  "filename", "file-name", "path",  "src",
                                        "input", "image",    "picture",   "video", "url"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcmp(words[i], key) == 0)
            return true;
    return false;
}

static Text advice_for(const KeySet *keys, const char *typed, const char *also)
{
    Setting setting;
    bool takes_source =
        (also && strcmp(also, "source") == 0) || find_key(keys, NULL, "source", &setting);
    if (takes_source && is_another_word_for_source(typed))
        return text_format("did you mean source?");
    Suggestion nearest = {.typed = typed};
    if (also)
        suggestion_consider(&nearest, also);
    keys_suggest(keys, &nearest);
    return suggestion_advice(typed, nearest.best,
                             "remove it, or see the command's --help for the keys");
}

void keys_apply(Manifest *manifest, const KeySet *keys, const Section *section, const Entry *entry,
                const char *also, void *settings)
{
    Setting setting;
    cfa_error error;
    if (!find_key(keys, settings, entry->key, &setting)) {
        manifest_mistake(manifest, entry->line, "[%s] has no key \"%s\"; %s", keys->kind,
                         entry->key, advice_for(keys, entry->key, also).text);
    } else if (!is_repeatable(setting.option) &&
               section_find(manifest, section, entry->key) != entry) {
        manifest_mistake(manifest, entry->line, "%s is given twice in this section", entry->key);
    } else if (!parse_entry(manifest, setting, entry, &error)) {
        manifest_mistake(manifest, entry->line, "%s %s", entry->key, error.message);
    }
}
