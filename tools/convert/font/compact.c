#include "tools/convert/font/compact.h"

#include "formats/files/cff.h"
#include "formats/support/utf8.h"
#include "tools/base/path.h"
#include "tools/text/c_source.h"

#include <stdlib.h>

bool compact_renumber(const GlyphList *glyphs, cfa_error *error)
{
    uint32_t next = '!';
    for (size_t i = 0; i < glyph_count(glyphs); i++) {
        Glyph *glyph = glyph_at(glyphs, i);
        while (!unicode_is_printable(next))
            next++;
        glyph->code = glyph->code <= '~' ? glyph->code : next;
        next = MAX_OF(next, glyph->code + 1);
    }
    if (next > CFF_CODE_MAX + 1)
        return fail_argument(error, "a font holds at most %d characters; ask for fewer",
                             CFF_CODE_MAX);
    return true;
}

static int by_character(const void *a, const void *b)
{
    const Glyph *first = a, *second = b;
    return first->character != second->character ? (int)first->character - (int)second->character
                                                 : (int)first->code - (int)second->code;
}

static void write_json(const GlyphList *glyphs, Buffer *out)
{
    buffer_printf(out, "{\n  \"version\": 1,\n  \"characters\": [");
    for (size_t i = 0; i < glyph_count(glyphs); i++)
        buffer_printf(out, "%s\n    {\"unicode\": %u, \"code\": %u}", i ? "," : "",
                      (unsigned)glyph_at(glyphs, i)->character,
                      (unsigned)glyph_at(glyphs, i)->code);
    buffer_printf(out, "\n  ]\n}\n");
}

static void write_header(const GlyphList *glyphs, const char *name, Buffer *out)
{
    CName id = c_name(name);
    buffer_printf(
        out,
        "/* Made by cfa font: the code to print for each character, in Unicode order. */\n"
        "#ifndef %s_MAP_H\n#define %s_MAP_H\n\n#include <stdint.h>\n\n"
        "static const struct {\n    uint32_t unicode;\n    uint16_t code;\n} %s_map[%zu] = {\n",
        id.upper, id.upper, id.lower, glyph_count(glyphs));
    for (size_t i = 0; i < glyph_count(glyphs); i++)
        buffer_printf(out, "    {0x%04x, 0x%04x},\n", (unsigned)glyph_at(glyphs, i)->character,
                      (unsigned)glyph_at(glyphs, i)->code);
    buffer_printf(out, "};\n\n#endif\n");
}

bool compact_write_maps(const Job *job, const GlyphList *glyphs, cfa_error *error)
{
    Path name = path_stem(job->output);
    Path base =
        path_join(job->side_folder ? job->side_folder : path_folder(job->output).text, name.text);
    Buffer json = {0}, header = {0};
    qsort(glyph_at(glyphs, 0), glyph_count(glyphs), sizeof(Glyph), by_character);
    write_json(glyphs, &json);
    write_header(glyphs, name.text, &header);
    bool ok = job_write(job, path_format("%s.map.json", base.text).text, &json, error);
    if (ok)
        ok = job_write(job, path_format("%s.map.h", base.text).text, &header, error);
    buffer_free(&json);
    buffer_free(&header);
    return ok;
}
