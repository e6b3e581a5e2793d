/*
 * One edit of a manifest. Five lines give the edit, its section's kind and name, and two arguments.
 * The rest is the file. What was set must read back, and no other section's keys may change.
 */
#include "tools/text/ini_edit.h"
#include "formats/support/utf8.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

enum { ACTION, KIND, NAME, FIRST, SECOND, WORD_COUNT };

/* Every entry but those with this key, which may be NULL, in the file's order. */
static Buffer list_entries(const Buffer *file, const char *skipped_key)
{
    Manifest manifest = {0};
    Buffer list = {0};
    cfa_error error;
    manifest_parse(&manifest, buffer_span(file), &error);
    const Section *section;
    const Entry *entry;
    for (size_t s = 0; (section = manifest_section(&manifest, s)) != NULL; s++)
        for (size_t e = 0; (entry = section_entry(&manifest, section, e)) != NULL; e++)
            if (!skipped_key || strcmp(entry->key, skipped_key) != 0)
                buffer_printf(&list, "%s=%s\n", entry->key, entry->value);
    manifest_free(&manifest);
    return list;
}

static void require_same_entries(const Buffer *before, const Buffer *after, const char *skipped_key)
{
    Buffer old = list_entries(before, skipped_key), new = list_entries(after, skipped_key);
    require(strcmp(buffer_text(&old), buffer_text(&new)) == 0);
    buffer_free(&old);
    buffer_free(&new);
}

static void require_value(const Buffer *file, SectionName name, const char *key, const char *value)
{
    Manifest manifest = {0};
    cfa_error error;
    require(manifest_parse(&manifest, buffer_span(file), &error));
    const Entry *entry = section_find(&manifest, ini_find_section(&manifest, name), key);
    require(entry && strcmp(entry->value, value) == 0);
    manifest_free(&manifest);
}

static void set_key(const Buffer *before, Buffer *file, SectionName section, const char *key,
                    const char *value)
{
    StringList values = {0};
    cfa_error error;
    string_list_add(&values, value);
    if (ini_set(file, section, key, &values, &error)) {
        require_value(file, section, key, value);
        require_same_entries(before, file, key);
    }
    array_free(&values);
}

static void edit(const char *const *words, const Buffer *before, Buffer *file)
{
    const SectionName section = {words[KIND], words[NAME]};
    const StringList no_values = {0};
    cfa_error error;
    switch (words[ACTION][0]) {
    case 's':
        set_key(before, file, section, words[FIRST], words[SECOND]);
        break;
    case 'u':
        if (ini_set(file, section, words[FIRST], &no_values, &error))
            require_same_entries(before, file, words[FIRST]);
        break;
    case 'a':
        if (ini_add_section(file, section, &error))
            require_same_entries(before, file, NULL);
        break;
    case 'r':
        if (ini_rename_section(file, section, words[FIRST], &error))
            require_same_entries(before, file, NULL);
        break;
    case 'c':
        if (ini_copy_section(file, section, words[FIRST], &error) &&
            ini_remove_section(file, (SectionName){section.kind, words[FIRST]}, &error))
            require_same_entries(before, file, NULL);
        break;
    default:
        ini_swap_sections(file, section, (SectionName){words[FIRST], words[SECOND]}, &error);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer lines = split_lines(data, size, WORD_COUNT), before = {0}, file = {0};
    const char *words[WORD_COUNT] = {0}, *word = NULL;
    bool is_usable = lines.size < size;
    for (size_t i = 0; is_usable && i < WORD_COUNT; i++) {
        words[i] = word = buffer_next_string(&lines, word);
        is_usable = utf8_is_valid(word); /* as it is in the studio's JSON */
    }
    if (is_usable) {
        buffer_add(&before, data + lines.size, size - lines.size);
        buffer_add(&file, before.data, before.size);
        edit(words, &before, &file);
    }
    buffer_free(&lines);
    buffer_free(&before);
    buffer_free(&file);
    return 0;
}
