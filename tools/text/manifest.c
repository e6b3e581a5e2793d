#include "tools/text/manifest.h"

#include "formats/support/utf8.h"
#include "tools/text/ini_value.h"
#include "tools/text/text_file.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* No INI library will do: they cut long lines short, know no quotes, or stop at a first mistake. */
enum { MISTAKES_MAX = 1000 };

#define BLANKS " \t"

typedef struct {
    Manifest *manifest;
    const char *text;
    int line;
    size_t earlier_sections; /* how many came from other files */
} ManifestLine;

const char *manifest_copy_string(Manifest *manifest, const char *text, size_t length)
{
    char *copy = calloc(length + 1, 1);
    if (copy)
        memcpy(copy, text, length);
    array_add(&manifest->strings, copy);
    if (copy && !manifest->strings.failed)
        return copy;
    free(copy);
    manifest->strings.failed = true;
    return "";
}

void manifest_mistake(Manifest *manifest, int line, const char *format, ...)
{
    char message[1100];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    size_t place = 0, count = manifest->mistakes.count;
    for (const Mistake *old;
         (old = manifest_mistake_at(manifest, place)) != NULL && old->line <= line; place++)
        if (old->line == line && strcmp(old->message, message) == 0)
            return;
    if (count == MISTAKES_MAX)
        return;
    array_add(&manifest->mistakes, (Mistake){0});
    if (manifest->mistakes.failed)
        return;
    Mistake *mistakes = manifest->mistakes.items;
    memmove(mistakes + place + 1, mistakes + place, (count - place) * sizeof *mistakes);
    mistakes[place] = (Mistake){line, manifest_copy_string(manifest, message, strlen(message))};
}

void manifest_warning(Manifest *manifest, int line, const char *message)
{
    if (manifest->warnings.count == MISTAKES_MAX)
        return;
    Mistake warning = {line, manifest_copy_string(manifest, message, strlen(message))};
    array_add(&manifest->warnings, warning);
}

void manifest_check_format(Manifest *manifest, const Entry *entry, const char *kind, int version)
{
    char *end;
    double given = strtod(manifest_plain_value(manifest, entry->value), &end);
    if (given != version || *text_skip_blanks(end))
        manifest_mistake(manifest, entry->line, "this cfa reads %ss of format %d, not %s; %s", kind,
                         version, entry->value,
                         given > version ? "upgrade cfa" : "correct that, or leave the key out");
}

const Entry *section_find(const Manifest *manifest, const Section *section, const char *key)
{
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(manifest, section, i)) != NULL; i++)
        if (strcmp(entry->key, key) == 0)
            return entry;
    return NULL;
}

IncludedFile manifest_file_at(const Manifest *manifest, int line)
{
    IncludedFile found = {manifest->path, 0};
    for (size_t i = 0;
         i < manifest->included.count && manifest->included.items[i].lines_before < line; i++)
        found = manifest->included.items[i];
    return found;
}

Text manifest_name_line(const Manifest *manifest, int line, int seen_from)
{
    IncludedFile file = manifest_file_at(manifest, line);
    if (file.lines_before == manifest_file_at(manifest, seen_from).lines_before)
        return text_format("line %d", line - file.lines_before);
    return text_format("line %d of %s", line - file.lines_before, file.path);
}

Diagnostic manifest_locate(const Manifest *manifest, int line, Severity severity,
                           const char *message)
{
    IncludedFile file = manifest_file_at(manifest, line);
    Diagnostic found = {.severity = severity,
                        .message = message,
                        .file = file.path,
                        .line = line - file.lines_before,
                        .section = "",
                        .key = ""};
    int heading_line = file.lines_before;
    const Section *section;
    for (size_t i = 0; !*found.key && (section = manifest_section(manifest, i)) != NULL; i++) {
        if (section->line > heading_line && section->line <= line) {
            heading_line = section->line;
            found.section = section->name;
        }
        const Entry *entry;
        for (size_t at = 0; (entry = section_entry(manifest, section, at)) != NULL; at++) {
            if (entry->line == line) {
                found.section = section->name;
                found.key = entry->key;
            }
        }
    }
    return found;
}

static const char *keep_keyword(Manifest *manifest, const char *text, size_t length)
{
    char *word = (char *)manifest_copy_string(manifest, text, length);
    for (char *at = word; *at; at++)
        *at = (char)(*at == '_' || *at == ' ' ? '-' : tolower((unsigned char)*at));
    return strcmp(word, "color") == 0 ? "colour" : word;
}

static const char *keep_span(Manifest *manifest, Span text)
{
    return manifest_copy_string(manifest, (const char *)text.data, text.size);
}

static const char *keep_value(const ManifestLine *current, const char *text)
{
    Manifest *manifest = current->manifest;
    IniValue value = ini_value_parse(text);
    if (value.is_ambiguous) {
        Buffer message = {0};
        ini_value_explain(&value, &message);
        manifest_warning(manifest, current->line, buffer_text(&message));
        buffer_free(&message);
    }
    return keep_span(manifest, value.meant);
}

const char *manifest_plain_value(Manifest *manifest, const char *value)
{
    Buffer plain = {0};
    for (const char *at = value; *at;) {
        const char *after_blanks = text_skip_blanks(at);
        buffer_add(&plain, after_blanks > at ? " " : at, 1);
        at = MAX_OF(after_blanks, at + 1);
    }
    if (strcmp(buffer_text(&plain), value) != 0)
        value = keep_span(manifest, ini_value_parse(buffer_text(&plain)).meant);
    buffer_free(&plain);
    return value;
}

static void read_heading(const ManifestLine *current)
{
    Manifest *manifest = current->manifest;
    const char *kind = current->text + 1 + strspn(current->text + 1, BLANKS),
               *end = strchr(kind, ']');
    while (end && !ini_is_only_comment(end + 1))
        end = strchr(end + 1, ']');
    if (!end) {
        manifest_mistake(manifest, current->line, "a heading ends with ], as in [image logo.bmp]");
        end = kind + strlen(kind);
    }
    size_t length = strcspn(kind, BLANKS "]");
    Section section = {
        .kind = keep_keyword(manifest, kind, length),
        .name = keep_value(
            current, manifest_copy_string(manifest, kind + length, (size_t)(end - kind) - length)),
        .line = current->line,
        .first = manifest->entries.count,
    };
    array_add(&manifest->sections, section);
}

/* The = or : after a key, or NULL. A comment may come first. */
static const char *find_separator(const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == '=' || *at == ':')
            return at;
        if (isblank((unsigned char)at[0]) && at[1] == ';')
            break;
    }
    return NULL;
}

static void read_entry(const ManifestLine *current)
{
    Manifest *manifest = current->manifest;
    const char *separator = find_separator(current->text);
    if (!separator) {
        manifest_mistake(manifest, current->line,
                         "\"%.60s\" is neither KEY = VALUE, a [heading] nor a comment",
                         current->text);
        return;
    }
    const char *key = current->text + strspn(current->text, "-"), *end = separator;
    while (end > key && isspace((unsigned char)end[-1]))
        end--;
    Entry entry = {keep_keyword(manifest, key, (size_t)(end - key)),
                   keep_value(current, separator + 1), current->line};
    if (manifest->sections.count == current->earlier_sections) {
        manifest_mistake(manifest, entry.line,
                         "\"%s\" comes before any section; start with a [heading]", entry.key);
        return;
    }
    array_add(&manifest->entries, entry);
    Section *last = &manifest->sections.items[manifest->sections.count - 1];
    if (!manifest->entries.failed)
        last->count++;
}

static void read_line(ManifestLine *current)
{
    current->text += strspn(current->text, BLANKS "\f\v");
    if (*current->text == '[')
        read_heading(current);
    else if (!ini_is_only_comment(current->text))
        read_entry(current);
}

/* Pasting from a web page leaves no-break spaces. Only within a value are they kept. */
static void blank_no_break_spaces(char *line)
{
    for (bool past_key = false; *line && (!past_key || strchr(BLANKS "\xC2", *line)); line++) {
        if (strncmp(line, "\xC2\xA0", 2) == 0)
            line[0] = line[1] = ' ';
        past_key |= *line == '=' || *line == ':';
    }
}

EntryParts manifest_entry_parts(const char *line)
{
    Buffer copy = {0};
    EntryParts parts = {0};
    buffer_printf(&copy, "%s", line);
    if (copy.data)
        blank_no_break_spaces((char *)copy.data);
    const char *text = buffer_text(&copy), *separator = find_separator(text);
    if (separator) {
        Span value = ini_value_parse(separator + 1).written;
        parts.key_start = strspn(text, BLANKS);
        parts.key_end = (size_t)(separator - text);
        while (parts.key_end > parts.key_start && isblank((unsigned char)text[parts.key_end - 1]))
            parts.key_end--;
        parts.value_start = (size_t)((const char *)value.data - text);
        parts.value_end = parts.value_start + value.size;
    }
    buffer_free(&copy);
    return parts;
}

bool manifest_parse(Manifest *manifest, Span file, cfa_error *error)
{
    Buffer text = {0};
    int guessed_line;
    bool ok = text_decode(file, &text, &guessed_line, error);
    char *next = ok ? (char *)text.data : NULL;
    size_t earlier_sections = manifest->sections.count;
    while (next) {
        char *start = next;
        next = strchr(start, '\n');
        if (next)
            *next++ = '\0';
        blank_no_break_spaces(start);
        read_line(&(ManifestLine){manifest, start, ++manifest->line_count, earlier_sections});
    }
    buffer_free(&text);
    if (!ok)
        return false;
    if (!array_check(&manifest->sections, error))
        return false;
    if (!array_check(&manifest->entries, error))
        return false;
    return array_check(&manifest->strings, error);
}

bool manifest_parse_included(Manifest *manifest, const char *path, Span file, cfa_error *error)
{
    IncludedFile included = {manifest_copy_string(manifest, path, strlen(path)),
                             manifest->line_count};
    array_add(&manifest->included, included);
    return array_check(&manifest->included, error) && manifest_parse(manifest, file, error);
}

void manifest_free(Manifest *manifest)
{
    for (size_t i = 0; i < manifest->strings.count; i++)
        free(manifest->strings.items[i]);
    array_free(&manifest->strings);
    array_free(&manifest->sections);
    array_free(&manifest->entries);
    array_free(&manifest->mistakes);
    array_free(&manifest->warnings);
    array_free(&manifest->included);
}

const Section *manifest_find_defaults(const Manifest *manifest, const Section *own)
{
    const Section *section;
    for (size_t i = 0; *own->name && (section = manifest_section(manifest, i)) != NULL; i++)
        if (!*section->name && strcmp(section->kind, own->kind) == 0)
            return section;
    return NULL;
}
