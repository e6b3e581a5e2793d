#include "tools/convert/font/compact.h"

#include "formats/files/cff.h"
#include "formats/files/cff_map.h"
#include "formats/support/utf8.h"
#include "tools/base/json.h"
#include "tools/base/path.h"
#include "tools/text/c_source.h"

#include <stdlib.h>

static const Icon *icon_fixed_at(const IconList *icons, uint32_t code)
{
    for (size_t i = 0; i < icons->count; i++)
        if (icons->items[i].fixed_code == code)
            return &icons->items[i];
    return NULL;
}

static uint32_t fixed_code_of(const IconList *icons, uint32_t character)
{
    for (size_t i = 0; i < icons->count; i++)
        if (icons->items[i].character == character && icons->items[i].fixed_code)
            return icons->items[i].fixed_code;
    return 0;
}

bool compact_renumber(const GlyphList *glyphs, const IconList *icons, cfa_error *error)
{
    uint32_t next = '!';
    for (size_t i = 0; i < glyph_count(glyphs); i++) {
        Glyph *glyph = glyph_at(glyphs, i);
        if (fixed_code_of(icons, glyph->character))
            continue;
        while (!unicode_is_printable(next) || icon_fixed_at(icons, next))
            next++;
        glyph->code = glyph->code <= '~' ? glyph->code : next;
        next = MAX_OF(next, glyph->code + 1);
    }
    if (next > CFF_CODE_MAX + 1)
        return fail_argument(error, "a font holds at most %d characters; ask for fewer",
                             CFF_CODE_MAX);
    return true;
}

static int by_code(const void *a, const void *b)
{
    return (int)((const Glyph *)a)->code - (int)((const Glyph *)b)->code;
}

bool compact_fix_codes(const GlyphList *glyphs, const IconList *icons, cfa_error *error)
{
    bool has_fixed_code = false;
    for (size_t i = 0; i < icons->count; i++) {
        const Icon *icon = &icons->items[i];
        has_fixed_code |= icon->fixed_code != 0;
        if (icon->fixed_code && icon->fixed_code != fixed_code_of(icons, icon->character))
            return fail_argument(error, "the %s %s is given two codes; keep one", OPTION("icon"),
                                 icon->name);
    }
    if (!has_fixed_code)
        return true;
    for (Glyph *glyph = glyphs->items; glyph < glyphs->items + glyphs->count; glyph++) {
        uint32_t code = fixed_code_of(icons, glyph->character);
        glyph->code = code ? code : glyph->code;
    }
    qsort(glyphs->items, glyphs->count, sizeof(Glyph), by_code);
    for (size_t i = 1; i < glyphs->count; i++) {
        const Glyph *glyph = &glyphs->items[i];
        const Icon *icon = glyph->code == glyph[-1].code ? icon_fixed_at(icons, glyph->code) : NULL;
        if (icon)
            return fail_argument(
                error, "the %s %s is to have the code 0x%x, but so does U+%04X; give it another",
                OPTION("icon"), icon->name, (unsigned)glyph->code,
                (unsigned)(glyph->character == icon->character ? glyph[-1].character
                                                               : glyph->character));
    }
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

/* A @ stands for the font's name in C. */
static const char encoder_source[] =
    "/*\n"
    " * Turns UTF-8 into the bytes to send for this font, and returns their number. A character "
    "that the\n"
    " * font lacks becomes '?'. It stops at the first that does not fit in `room`, and adds no "
    "NUL.\n"
    " */\n"
    "static inline size_t @_encode(const char *text, unsigned char *out, size_t room)\n"
    "{\n"
    "    const size_t count = sizeof @_map / sizeof @_map[0];\n"
    "    size_t size = 0;\n"
    "    while (*text) {\n"
    "        uint32_t character = (unsigned char)*text++;\n"
    "        int more = character >= 0xf0 ? 3 : character >= 0xe0 ? 2 : character >= 0xc0 ? 1 : "
    "0;\n"
    "        if (more > 0)\n"
    "            character &= 0x3fu >> more;\n"
    "        for (; more > 0 && ((unsigned char)*text & 0xc0) == 0x80; more--)\n"
    "            character = character << 6 | ((unsigned char)*text++ & 0x3fu);\n"
    "\n"
    "        size_t low = 0, high = count;\n"
    "        while (low < high) {\n"
    "            size_t middle = (low + high) / 2;\n"
    "            if (@_map[middle].unicode < character)\n"
    "                low = middle + 1;\n"
    "            else\n"
    "                high = middle;\n"
    "        }\n"
    "        uint32_t code = 0x3f;\n"
    "        if (more == 0 && low < count && @_map[low].unicode == character)\n"
    "            code = @_map[low].code;\n"
    "\n"
    "        size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : 3;\n"
    "        if (length > room - size)\n"
    "            break;\n"
    "        for (size_t i = length - 1; i > 0; i--, code >>= 6)\n"
    "            out[size + i] = (unsigned char)(0x80 | (code & 0x3f));\n"
    "        out[size] = (unsigned char)(code | (length == 1 ? 0u : length == 2 ? 0xc0u : "
    "0xe0u));\n"
    "        size += length;\n"
    "    }\n"
    "    return size;\n"
    "}\n\n";

static void write_encoder(const char *name, Buffer *out)
{
    for (const char *at = encoder_source; *at; at++) {
        if (*at == '@')
            buffer_printf(out, "%s", name);
        else
            buffer_add(out, at, 1);
    }
}

static void write_header(const GlyphList *glyphs, const json_t *icons, const char *name,
                         Buffer *out)
{
    CName id = c_name(name);
    buffer_printf(
        out, "/* Made by cfa font: the code to print for each character, in Unicode order. */\n");
    c_begin_guard(out, name, "MAP");
    buffer_printf(out,
                  "#include <stddef.h>\n#include <stdint.h>\n\nstatic const struct {\n    uint32_t "
                  "unicode;\n    "
                  "uint16_t code;\n} %s_map[%zu] = {\n",
                  id.lower, glyph_count(glyphs));
    for (size_t i = 0; i < glyph_count(glyphs); i++)
        buffer_printf(out, "    {0x%04x, 0x%04x},\n", (unsigned)glyph_at(glyphs, i)->character,
                      (unsigned)glyph_at(glyphs, i)->code);
    buffer_printf(out, "};\n\n");
    write_encoder(id.lower, out);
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
