#include "tools/text/ini_edit.h"

#include "formats/support/utf8.h"
#include "tools/text/ini_line.h"
#include "tools/text/ini_value.h"
#include "tools/text/line_edit.h"
#include "tools/text/text_file.h"

#include <string.h>

/* The file as it was before the edit. Its lines keep their numbers if edits go from the end up. */
typedef struct {
    Manifest manifest;
    const Section *section;
    Buffer text;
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
    return text_decode(buffer_span(file), &editor->text, &guessed_line, error) &&
           manifest_parse(&editor->manifest, buffer_span(file), error);
}

static bool editor_select(IniEditor *editor, SectionName name, cfa_error *error)
{
    editor->section = ini_find_section(&editor->manifest, name);
    return editor->section || fail_argument(error, "[%s%s%s] is no longer there", name.kind,
                                            *name.name ? " " : "", name.name);
}

static void editor_close(IniEditor *editor)
{
    manifest_free(&editor->manifest);
    buffer_free(&editor->text);
    buffer_free(&editor->line);
    buffer_free(&editor->new_text);
}

/* Without its line end. It lasts until the next call. */
static const char *line_text(IniEditor *editor, int line)
{
    buffer_truncate(&editor->line, 0);
    lines_copy(buffer_text(&editor->text), (LineRange){line, 1}, &editor->line);
    buffer_truncate(&editor->line, strcspn(buffer_text(&editor->line), "\n"));
    return buffer_text(&editor->line);
}

static bool is_blank_line(IniEditor *editor, int line)
{
    return !*text_skip_blanks(line_text(editor, line));
}

static bool put_new_text(IniEditor *editor, Buffer *file, LineRange range, cfa_error *error)
{
    bool ok = buffer_check(&editor->new_text, error) &&
              lines_replace(file, range, buffer_text(&editor->new_text), error);
    buffer_truncate(&editor->new_text, 0);
    return ok;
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
static bool change_entry(IniEditor *editor, Buffer *file, const Entry *entry, const char *value,
                         cfa_error *error)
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
    return ok && put_new_text(editor, file, (LineRange){entry->line, 1}, error);
}

/* Adds the values from `first` on after `neighbour`, with its indent and its separator. */
static bool add_entries(IniEditor *editor, Buffer *file, const Entry *neighbour, const char *key,
                        const StringList *values, size_t first, cfa_error *error)
{
    const char *model = neighbour ? line_text(editor, neighbour->line) : "key = value";
    EntryParts parts = manifest_entry_parts(model);
    Buffer before = {0};
    buffer_printf(&before, "%.*s%s%.*s", (int)parts.key_start, model, key,
                  (int)(parts.value_start - parts.key_end), model + parts.key_end);
    bool ok = true;
    for (size_t i = first; ok && i < string_list_count(values); i++)
        ok = ini_line_entry(buffer_text(&before), string_list_at(values, i), "", &editor->new_text,
                            error);
    buffer_free(&before);
    int after = neighbour ? neighbour->line : editor->section->line;
    return ok && put_new_text(editor, file, (LineRange){after + 1, 0}, error);
}

static bool set_values(IniEditor *editor, Buffer *file, const char *key, const StringList *values,
                       cfa_error *error)
{
    const Section *section = editor->section;
    const Entry *neighbour = section_entry(&editor->manifest, section, section->count - 1), *entry;
    size_t old_count = 0, count = string_list_count(values);
    for (size_t i = 0; (entry = section_entry(&editor->manifest, section, i)) != NULL; i++) {
        if (strcmp(entry->key, key) == 0) {
            neighbour = entry;
            old_count++;
        }
    }
    if (count > old_count && !add_entries(editor, file, neighbour, key, values, old_count, error))
        return false;
    for (size_t i = section->count; i-- > 0;) {
        entry = section_entry(&editor->manifest, section, i);
        if (strcmp(entry->key, key) != 0)
            continue;
        old_count--;
        if (!change_entry(editor, file, entry,
                          old_count < count ? string_list_at(values, old_count) : NULL, error))
            return false;
    }
    return true;
}

bool ini_set(Buffer *file, SectionName section, const char *key, const StringList *values,
             cfa_error *error)
{
    IniEditor editor;
    bool ok = editor_open(&editor, file, error) && editor_select(&editor, section, error) &&
              (string_list_count(values) == 0 || check_keyword(key, error)) &&
              set_values(&editor, file, key, values, error);
    editor_close(&editor);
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

static bool add_section(IniEditor *editor, Buffer *file, SectionName name, cfa_error *error)
{
    const Section *follower = *name.name ? NULL : manifest_section(&editor->manifest, 0);
    int last = lines_count(buffer_text(&editor->text));
    if (!follower && last > 0 && !is_blank_line(editor, last))
        buffer_add_u8(&editor->new_text, '\n');
    if (!ini_line_heading(name.kind, name.name, "", &editor->new_text, error))
        return false;
    if (follower)
        buffer_add_u8(&editor->new_text, '\n');
    int line = follower ? lines_with_comment(editor, follower).first : last + 1;
    return put_new_text(editor, file, (LineRange){line, 0}, error);
}

bool ini_add_section(Buffer *file, SectionName section, cfa_error *error)
{
    IniEditor editor;
    bool ok = editor_open(&editor, file, error) && check_keyword(section.kind, error) &&
              check_name_is_free(&editor, section, error) &&
              add_section(&editor, file, section, error);
    editor_close(&editor);
    return ok;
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
        ok = put_new_text(&editor, file, range, error);
    }
    editor_close(&editor);
    return ok;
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
              write_heading(&editor, name, error) &&
              put_new_text(&editor, file, (LineRange){editor.section->line, 1}, error);
    editor_close(&editor);
    return ok;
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
        ok = put_new_text(&editor, file, (LineRange){range.first + range.count, 0}, error);
    }
    editor_close(&editor);
    return ok;
}

static bool copy_lines_over(IniEditor *editor, Buffer *file, LineRange from, LineRange to,
                            cfa_error *error)
{
    lines_copy(buffer_text(&editor->text), from, &editor->new_text);
    return put_new_text(editor, file, to, error);
}

bool ini_swap_sections(Buffer *file, SectionName one, SectionName other, cfa_error *error)
{
    IniEditor editor;
    bool ok = editor_open(&editor, file, error) && editor_select(&editor, one, error);
    const Section *first = editor.section;
    if (ok)
        ok = editor_select(&editor, other, error);
    if (ok) {
        LineRange upper = lines_with_comment(&editor, MIN_OF(first, editor.section));
        LineRange lower = lines_with_comment(&editor, MAX_OF(first, editor.section));
        ok = copy_lines_over(&editor, file, upper, lower, error) &&
             copy_lines_over(&editor, file, lower, upper, error);
    }
    editor_close(&editor);
    return ok;
}
