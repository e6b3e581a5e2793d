#include "tools/convert/typeface/typeface.h"

#include "formats/files/cff_map.h"
#include "tools/asset/png_file.h"
#include "tools/convert/typeface/bmfont.h"
#include "tools/convert/typeface/sheet.h"

#include <ctype.h>
#include <string.h>
#include <zlib.h>

/* The format has no baseline, so it is taken from a letter that stands on it. */
static int find_baseline(const CffFont *font)
{
    for (const char *letter = "HEx1"; *letter; letter++) {
        const uint8_t *glyph = cff_glyph(font, cff_code_of(font, (uint32_t)*letter));
        for (int at = font->cell_width * font->cell_height; glyph && at-- > 0;)
            if (cff_pixel(font, glyph, at % font->cell_width, at / font->cell_width))
                return at / font->cell_width + 1;
    }
    return font->cell_height;
}

/* FreeType itself unpacks only PCF files. */
static bool gunzip(Typeface *typeface, cfa_error *error)
{
    z_stream zlib = {.next_in = typeface->file.data, .avail_in = (uInt)typeface->file.size};
    if (!span_starts_with(buffer_span(&typeface->file), "\x1F\x8B"))
        return true;
    Buffer plain = {0};
    int status = inflateInit2(&zlib, 16 + MAX_WBITS);
    while (status == Z_OK && !plain.failed && plain.size <= FILE_LIMIT_BYTES) {
        uint8_t chunk[16384];
        zlib.next_out = chunk;
        zlib.avail_out = sizeof chunk;
        status = inflate(&zlib, Z_NO_FLUSH);
        buffer_add(&plain, chunk, sizeof chunk - zlib.avail_out);
    }
    inflateEnd(&zlib);
    buffer_free(&typeface->file);
    typeface->file = plain;
    if (!buffer_check(&plain, error))
        return false;
    if (status != Z_STREAM_END)
        return fail_data(error, "%s is cut off, damaged, or unpacks to more than %d MB",
                         typeface->path.text, FILE_LIMIT_MB);
    return true;
}

static bool read_cff_or_sheet(Typeface *typeface, cfa_error *error)
{
    Span file = buffer_span(&typeface->file);
    bool is_sheet = span_starts_with(file, PNG_MAGIC);
    if (!is_sheet && !span_starts_with(file, CFF_MAGIC))
        return true;
    bool ok = is_sheet ? sheet_read(file, &typeface->cff, error)
                       : cff_read_with_map(file, &typeface->cff, error);
    if (!ok)
        return fail_in(error, "%s", typeface->path.text);
    typeface->cff_full_ink = cff_full_ink(&typeface->cff);
    typeface->cff_baseline = find_baseline(&typeface->cff);
    return true;
}

bool typeface_open(Typeface *typeface, const Job *job, const char *source, int index, int weight,
                   cfa_error *error)
{
    *typeface = (Typeface){.path = path_format("%s", source), .index = index, .weight = weight};
    typeface->is_installed =
        (!path_exists(source) || path_is_folder(source)) && path_could_be_family(source);
    if (typeface->is_installed && !typeface_find_installed(typeface, job, source, error))
        return false;
    if (!job_read(job, typeface->path.text, &typeface->file, error))
        return false;
    if (!gunzip(typeface, error))
        return false;
    if (bmfont_is(buffer_span(&typeface->file)))
        return bmfont_to_bdf(job, typeface->path.text, &typeface->file, error);
    return read_cff_or_sheet(typeface, error);
}

void typeface_close(Typeface *typeface)
{
    buffer_free(&typeface->file);
    cff_free(&typeface->cff);
    array_free(&typeface->pictures);
    json_decref(typeface->listed_icons);
}

const uint8_t *typeface_record(const Typeface *typeface, uint32_t character)
{
    const CffFont *font = &typeface->cff;
    uint32_t code = typeface->keeps_codes ? character : cff_code_of(font, character);
    return code == 0 && character != 0 ? NULL : cff_glyph(font, code);
}
