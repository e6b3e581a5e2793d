#include "tools/text/ini_line.h"

#include "formats/support/utf8.h"
#include "tools/text/manifest.h"

#include <string.h>

typedef enum { READS_WRONG, READS_WITH_WARNING, READS_RIGHT } Reading;

/* The parser itself judges a line, so that this file need not know its rules. */
static Reading read_back(const char *line, const char *meant)
{
    Manifest manifest = {0};
    Buffer text = {0};
    cfa_error ignored;
    bool is_heading = *line == '[';
    buffer_printf(&text, "%s%s", is_heading ? "" : "[section]\n", line);
    bool ok =
        manifest_parse(&manifest, buffer_span(&text), &ignored) && manifest.mistakes.count == 0;
    const Section *section = manifest_section(&manifest, 0);
    const Entry *entry = section_entry(&manifest, section, 0);
    ok = ok && section && (is_heading || entry) &&
         strcmp(is_heading ? section->name : entry->value, meant) == 0;
    Reading reading = manifest.warnings.count > 0 ? READS_WITH_WARNING : READS_RIGHT;
    manifest_free(&manifest);
    buffer_free(&text);
    return ok ? reading : READS_WRONG;
}

static bool check_is_one_line(const char *text, cfa_error *error)
{
    while (*text) {
        uint32_t code = utf8_next(&text);
        if (code == UTF8_INVALID || (unicode_is_control(code) && code != '\t'))
            return fail_argument(error, "a name or a value cannot hold a line break, or any other "
                                        "control character; remove it");
    }
    return true;
}

bool ini_line_entry(const char *before, const char *value, const char *after, Buffer *line,
                    cfa_error *error)
{
    static const char *const quotes[][2] = {
        {"", ""}, {"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}};
    if (!check_is_one_line(value, error))
        return false;
    size_t start = line->size;
    for (int wanted = READS_RIGHT; wanted > READS_WRONG; wanted--) {
        for (size_t i = *value ? 0 : 1; i < COUNT_OF(quotes); i++) {
            buffer_printf(line, "%s%s%s%s%s\n", before, quotes[i][0], value, quotes[i][1], after);
            if (!buffer_check(line, error))
                return false;
            if ((int)read_back(buffer_text(line) + start, value) == wanted)
                return true;
            buffer_truncate(line, start);
        }
    }
    return fail_argument(
        error,
        "\"%s\" cannot be saved, since it mixes too many kinds of quotation mark; remove some",
        value);
}

bool ini_line_heading(const char *kind, const char *name, const char *after, Buffer *line,
                      cfa_error *error)
{
    if (!*name) {
        buffer_printf(line, "[%s]%s\n", kind, after);
        return buffer_check(line, error);
    }
    Buffer opening = {0}, closing = {0};
    buffer_printf(&opening, "[%s ", kind);
    buffer_printf(&closing, "]%s", after);
    bool ok = ini_line_entry(buffer_text(&opening), name, buffer_text(&closing), line, error);
    buffer_free(&opening);
    buffer_free(&closing);
    return ok;
}
