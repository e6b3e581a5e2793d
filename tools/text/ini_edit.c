#include "tools/text/ini_edit.h"

#include "formats/support/utf8.h"
#include "tools/text/ini_line.h"
#include "tools/text/ini_value.h"
#include "tools/text/line_edit.h"
#include "tools/text/text_file.h"

#include <string.h>

/* The file as it was before the edit, and the changes that are to be made to it. */
typedef struct {
    Manifest manifest;
    const Section *section;
    Buffer text;
    ARRAY_OF(size_t) line_starts; /* the offset in `text` of each line */
    LineEdits edits;
    Buffer line;     /* what line_text() last returned */
    Buffer new_text; /* the lines that are being put together */
} IniEditor;

const Section *ini_find_section(const Manifest *manifest, SectionName name)
{
    const Section *section;
    for (size_t i = 0; (section = manifest_section(manifest, i)) != NULL; i++)
        if (strcmp(section->kind, name.kind) == 0 && strcmp(section->name, name.name) == 0)
            return section;
    return NULL;
}

static bool editor_open(IniEditor *editor, const Buffer *file, cfa_error *error)
{
    int guessed_line;
    *editor = (IniEditor){0};
    if (!text_decode(buffer_span(file), &editor->text, &guessed_line, error))
        return false;
    const char *text = buffer_text(&editor->text);
    for (const char *at = text; *at; at = text_after_separator(at, strcspn(at, "\n")))
        array_add(&editor->line_starts, (size_t)(at - text));
    return array_check(&editor->line_starts, error) &&
           manifest_parse(&editor->manifest, buffer_span(file), error);
}

static bool editor_select(IniEditor *editor, SectionName name, cfa_error *error)
{
    editor->section = ini_find_section(&editor->manifest, name);
    return editor->section || fail_argument(error, "[%s%s%s] is no longer there", name.kind,
                                            *name.name ? " " : "", name.name);
}

/* Makes the changes if `ok`, and returns whether they were made. */
static bool editor_close(IniEditor *editor, bool ok, Buffer *file, cfa_error *error)
{
    if (ok)
        ok =
            buffer_check(&editor->new_text, error) && line_edits_apply(&editor->edits, file, error);
    manifest_free(&editor->manifest);
    line_edits_free(&editor->edits);
    buffer_free(&editor->text);
    array_free(&editor->line_starts);
    buffer_free(&editor->line);
    buffer_free(&editor->new_text);
    return ok;
}

static int line_count(const IniEditor *editor)
{
    return (int)editor->line_starts.count;
}

/* Without its line end. It lasts until the next call. */
static const char *line_text(IniEditor *editor, int line)
{
    const size_t *starts = editor->line_starts.items;
    const char *text =
        line <= line_count(editor) ? buffer_text(&editor->text) + starts[line - 1] : "";
    buffer_truncate(&editor->line, 0);
    buffer_add(&editor->line, text, strcspn(text, "\n"));
    return buffer_text(&editor->line);
}

static bool is_blank_line(IniEditor *editor, int line)
{
    return !*text_skip_blanks(line_text(editor, line));
}

static void put_new_text(IniEditor *editor, LineRange range)
{
    line_edits_add(&editor->edits, range, buffer_text(&editor->new_text));
    buffer_truncate(&editor->new_text, 0);
}

/* From its heading to its last entry. */
static LineRange lines_of(const IniEditor *editor, const Section *section)
{
    const Entry *last = section_entry(&editor->manifest, section, section->count - 1);
    return (LineRange){section->line, (last ? last->line : section->line) - section->line + 1};
}

static bool check_keyword(const char *word, cfa_error *error)
{
    if (*word && *word != '-' && !word[strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789-")])
        return true;
    return fail_argument(error, "a key or a kind has only small letters, digits and dashes");
}

static bool check_name_is_free(const IniEditor *editor, SectionName name, cfa_error *error)
{
    if (!ini_find_section(&editor->manifest, name))
        return true;
    return fail_argument(error, "there is a [%s %s] already; choose another name", name.kind,
                         name.name);
}

/* A NULL value removes the entry. */
static bool change_entry(IniEditor *editor, const Entry *entry, const char *value, cfa_error *error)
{
    if (value && strcmp(value, entry->value) == 0)
        return true;
    const char *line = line_text(editor, entry->line);
    EntryParts parts = manifest_entry_parts(line);
    const char *after = line + parts.value_end;
    Buffer before = {0};
    buffer_add(&before, line, parts.value_start);
    bool ok =
        !value || ini_line_entry(buffer_text(&before), value, after, &editor->new_text, error);
    buffer_free(&before);
    if (!value && *text_skip_blanks(after))
        buffer_printf(&editor->new_text, "%.*s%s\n", (int)parts.key_start, line,
                      text_skip_blanks(after));
    put_new_text(editor, (LineRange){entry->line, 1});
    return ok;
}

/* Adds the entry at `line`, with the indent and the separator of `model`, which may be NULL. */
static bool add_entry(IniEditor *editor, const Entry *model, int line, const char *key,
                      const char *value, cfa_error *error)
{
    const char *text = model ? line_text(editor, model->line) : "key = value";
    EntryParts parts = manifest_entry_parts(text);
    Buffer before = {0};
    buffer_printf(&before, "%.*s%s%.*s", (int)parts.key_start, text, key,
                  (int)(parts.value_start - parts.key_end), text + parts.key_end);
    bool ok = ini_line_entry(buffer_text(&before), value, "", &editor->new_text, error);
    buffer_free(&before);
    put_new_text(editor, (LineRange){line, 0});
    return ok;
}

/* How many of the values at the start, and then at the end, are already as they should be. */
static void count_unchanged(const Entry *const *old, size_t old_count, const StringList *values,
                            size_t *head, size_t *tail)
{
    size_t count = string_list_count(values), most = MIN_OF(count, old_count);
    *head = *tail = 0;
    while (*head < most && strcmp(old[*head]->value, string_list_at(values, *head)) == 0)
        ++*head;
    while (*head + *tail < most && strcmp(old[old_count - 1 - *tail]->value,
                                          string_list_at(values, count - 1 - *tail)) == 0)
        ++*tail;
}

/* The values that stay keep their lines, and so their comments. */
static bool replace_entries(IniEditor *editor, const Entry *const *old, size_t old_count,
                            const char *key, const StringList *values, cfa_error *error)
{
    size_t head, tail;
    count_unchanged(old, old_count, values, &head, &tail);
    size_t old_end = old_count - tail, end = string_list_count(values) - tail;
    for (size_t i = head; i < old_end; i++)
        if (!change_entry(editor, old[i], i < end ? string_list_at(values, i) : NULL, error))
            return false;

    const Section *section = editor->section;
    const Entry *neighbour = old_count > 0
                                 ? old[old_end > 0 ? old_end - 1 : 0]
                                 : section_entry(&editor->manifest, section, section->count - 1);
    int line = (neighbour ? neighbour->line : section->line) + 1;
    if (neighbour && old_count > 0 && old_end == 0)
        line = neighbour->line;
    for (size_t i = old_end; i < end; i++)
        if (!add_entry(editor, neighbour, line, key, string_list_at(values, i), error))
            return false;
    return true;
}

static bool set_values(IniEditor *editor, const char *key, const StringList *values,
                       cfa_error *error)
{
    ARRAY_OF(const Entry *) old = {0};
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(&editor->manifest, editor->section, i)) != NULL; i++)
        if (strcmp(entry->key, key) == 0)
            array_add(&old, entry);
    bool ok = array_check(&old, error) &&
              replace_entries(editor, old.items, old.count, key, values, error);
    array_free(&old);
    return ok;
}

bool ini_set(Buffer *file, SectionName section, const char *key, const StringList *values,
             cfa_error *error)
{
    IniEditor editor;
    bool ok = editor_open(&editor, file, error) && editor_select(&editor, section, error) &&
              (string_list_count(values) == 0 || check_keyword(key, error)) &&
              set_values(&editor, key, values, error);
    return editor_close(&editor, ok, file, error);
}

bool ini_set_one(Buffer *file, SectionName section, const char *key, const char *value,
                 cfa_error *error)
{
    StringList values = {0};
    if (value)
        string_list_add(&values, value);
    bool ok = array_check(&values, error) && ini_set(file, section, key, &values, error);
    array_free(&values);
    return ok;
}

/* A comment at the very top is about the file, and not about its first section. */
static LineRange lines_with_comment(IniEditor *editor, const Section *section)
{
    LineRange own = lines_of(editor, section);
    int first = own.first;
    while (first > 1 && !is_blank_line(editor, first - 1) &&
           ini_is_only_comment(line_text(editor, first - 1)))
        first--;
    return first == 1 ? own : (LineRange){first, own.count + own.first - first};
}

static bool add_section(IniEditor *editor, SectionName name, cfa_error *error)
{
    const Section *follower = *name.name ? NULL : manifest_section(&editor->manifest, 0);
    int last = line_count(editor);
    if (!follower && last > 0 && !is_blank_line(editor, last))
        buffer_add_u8(&editor->new_text, '\n');
    if (!ini_line_heading(name.kind, name.name, "", &editor->new_text, error))
        return false;
    if (follower)
        buffer_add_u8(&editor->new_text, '\n');
    int line = follower ? lines_with_comment(editor, follower).first : last + 1;
    put_new_text(editor, (LineRange){line, 0});
    return true;
}

bool ini_add_section(Buffer *file, SectionName section, cfa_error *error)
{
    IniEditor editor;
    bool ok = editor_open(&editor, file, error) && check_keyword(section.kind, error) &&
              check_name_is_free(&editor, section, error) && add_section(&editor, section, error);
    return editor_close(&editor, ok, file, error);
}

bool ini_remove_section(Buffer *file, SectionName section, cfa_error *error)
{
    IniEditor editor;
    bool ok = editor_open(&editor, file, error) && editor_select(&editor, section, error);
    if (ok) {
        LineRange range = lines_of(&editor, editor.section);
        if (range.first > 1 && is_blank_line(&editor, range.first - 1) &&
            is_blank_line(&editor, range.first + range.count))
            range = (LineRange){range.first - 1, range.count + 1};
        put_new_text(&editor, range);
    }
    return editor_close(&editor, ok, file, error);
}

/* The section's heading under a new name, and with its comment. */
static bool write_heading(IniEditor *editor, const char *name, cfa_error *error)
{
    const char *end = strchr(line_text(editor, editor->section->line), ']');
    while (end && !ini_is_only_comment(end + 1))
        end = strchr(end + 1, ']');
    if (!*name)
        return fail_argument(error, "the name is empty; type one");
    return check_name_is_free(editor, (SectionName){editor->section->kind, name}, error) &&
           ini_line_heading(editor->section->kind, name, end ? end + 1 : "", &editor->new_text,
                            error);
}

bool ini_rename_section(Buffer *file, SectionName section, const char *name, cfa_error *error)
{
    IniEditor editor;
    bool ok = editor_open(&editor, file, error) && editor_select(&editor, section, error) &&
              write_heading(&editor, name, error);
    if (ok)
        put_new_text(&editor, (LineRange){editor.section->line, 1});
    return editor_close(&editor, ok, file, error);
}

bool ini_copy_section(Buffer *file, SectionName section, const char *name, cfa_error *error)
{
    IniEditor editor;
    bool ok = editor_open(&editor, file, error) && editor_select(&editor, section, error);
    buffer_add_u8(&editor.new_text, '\n');
    if (ok)
        ok = write_heading(&editor, name, error);
    if (ok) {
        LineRange range = lines_of(&editor, editor.section);
        lines_copy(buffer_text(&editor.text), (LineRange){range.first + 1, range.count - 1},
                   &editor.new_text);
        put_new_text(&editor, (LineRange){range.first + range.count, 0});
    }
    return editor_close(&editor, ok, file, error);
}

static void copy_lines_over(IniEditor *editor, LineRange from, LineRange to)
{
    lines_copy(buffer_text(&editor->text), from, &editor->new_text);
    put_new_text(editor, to);
}

bool ini_swap_sections(Buffer *file, SectionName one, SectionName other, cfa_error *error)
{
    IniEditor editor;
    bool ok = editor_open(&editor, file, error) && editor_select(&editor, one, error);
    const Section *first = editor.section;
    if (ok)
        ok = editor_select(&editor, other, error);
    if (ok && first != editor.section) {
        LineRange upper = lines_with_comment(&editor, MIN_OF(first, editor.section));
        LineRange lower = lines_with_comment(&editor, MAX_OF(first, editor.section));
        copy_lines_over(&editor, lower, upper);
        copy_lines_over(&editor, upper, lower);
    }
    return editor_close(&editor, ok, file, error);
}

bool ini_replace_value(Buffer *file, SectionName section, const Entry *old, const char *value,
                       cfa_error *error)
{
    Manifest manifest = {0};
    StringList values = {0};
    bool ok = manifest_parse(&manifest, buffer_span(file), error), has_value = !value;
    const Section *found = ini_find_section(&manifest, section);
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(&manifest, found, i)) != NULL; i++) {
        const char *kept = strcmp(entry->value, old->value) == 0 ? value : entry->value;
        if (strcmp(entry->key, old->key) != 0 || !kept)
            continue;
        string_list_add(&values, kept);
        has_value = has_value || strcmp(kept, value) == 0;
    }
    if (!has_value)
        string_list_add(&values, value);
    ok = ok && array_check(&values, error) && ini_set(file, section, old->key, &values, error);
    array_free(&values);
    manifest_free(&manifest);
    return ok;
}
