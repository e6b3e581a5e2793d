#include "tools/convert/font/compact.h"

#include "formats/files/cff.h"
#include "formats/files/cff_map.h"
#include "formats/support/utf8.h"
#include "tools/base/json.h"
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

void compact_inherit(const GlyphRenderer *renderer)
{
    const CffFont *original = glyph_renderer_source_cff(renderer);
    for (size_t i = 0;
         original && renderer->typefaces[0].keeps_codes && i < glyph_count(&renderer->glyphs);
         i++) {
        Glyph *glyph = glyph_at(&renderer->glyphs, i);
        if (glyph->verbatim)
            glyph->character = glyph->asked_code = cff_character_of(original, glyph->character);
    }
}

bool compact_embed_map(const GlyphList *glyphs, CffFont *font, cfa_error *error)
{
    for (size_t i = 0; i < glyph_count(glyphs); i++) {
        const Glyph *glyph = glyph_at(glyphs, i);
        if (glyph->code == glyph->asked_code)
            continue;
        buffer_add(&font->map, &(CffMapping){glyph->asked_code, glyph->code}, sizeof(CffMapping));
        if (glyph->character != glyph->asked_code && glyph->character > CFF_CODE_MAX)
            buffer_add(&font->map, &(CffMapping){glyph->character, glyph->code},
                       sizeof(CffMapping));
    }
    return cff_map_store(font, error);
}

/* Returns an array with each icon's "name", "unicode", "code", and the "text" that prints it. */
static json_t *describe_icons(const GlyphRenderer *renderer)
{
    json_t *icons = json_array();
    for (size_t i = 0; i < icon_count(&renderer->icons); i++) {
        const Icon *icon = icon_at(&renderer->icons, i);
        size_t at = 0, count = glyph_count(&renderer->glyphs);
        while (at < count && glyph_at(&renderer->glyphs, at)->character != icon->character)
            at++;
        if (at == count)
            continue;
        const Glyph *glyph = glyph_at(&renderer->glyphs, at);
        char text[UTF8_MAX + 1];
        utf8_encode(glyph->asked_code, text);
        json_array_append_new(icons, json_pack("{so si si ss}", "name", json_safe(icon->name),
                                               "unicode", (int)glyph->character, "code",
                                               (int)glyph->code, "text", text));
    }
    return icons;
}

static int by_character(const void *a, const void *b)
{
    const Glyph *first = a, *second = b;
    return first->character != second->character ? (int)first->character - (int)second->character
                                                 : (int)first->code - (int)second->code;
}

static void write_json(const GlyphList *glyphs, const json_t *icons, Buffer *out)
{
    buffer_printf(out, "{\n  \"version\": 1,\n  \"characters\": [");
    for (size_t i = 0; i < glyph_count(glyphs); i++)
        buffer_printf(out, "%s\n    {\"unicode\": %u, \"code\": %u}", i ? "," : "",
                      (unsigned)glyph_at(glyphs, i)->character,
                      (unsigned)glyph_at(glyphs, i)->code);
    buffer_printf(out, "\n  ],\n  \"icons\": ");
    json_append(icons, false, out);
    buffer_printf(out, "}\n");
}

static void write_header(const GlyphList *glyphs, const json_t *icons, const char *name,
                         Buffer *out)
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
    buffer_printf(out, "};\n\n");
    c_write_icons(out, id.upper, icons);
    buffer_printf(out, "#endif\n");
}

static Path map_path(const Job *job, const char *extension)
{
    Path name = path_format("%s.map%s", path_stem(job->output).text, extension);
    return path_join(job->side_folder ? job->side_folder : path_folder(job->output).text,
                     name.text);
}

bool compact_declare_maps(const Job *job, cfa_error *error)
{
    return file_guard_add_output(job->guard, map_path(job, ".json").text, "a font's map", error) &&
           file_guard_add_output(job->guard, map_path(job, ".h").text, "a font's map", error);
}

bool compact_write_maps(const GlyphRenderer *renderer, cfa_error *error)
{
    const Job *job = renderer->job;
    const GlyphList *glyphs = &renderer->glyphs;
    Path name = path_stem(job->output);

    Buffer json = {0}, header = {0};
    qsort(glyph_at(glyphs, 0), glyph_count(glyphs), sizeof(Glyph), by_character);
    json_t *icons = describe_icons(renderer);
    write_json(glyphs, icons, &json);
    write_header(glyphs, icons, name.text, &header);
    json_decref(icons);
    bool ok = job_write(job, map_path(job, ".json").text, &json, error);
    if (ok)
        ok = job_write(job, map_path(job, ".h").text, &header, error);
    buffer_free(&json);
    buffer_free(&header);
    return ok;
}
