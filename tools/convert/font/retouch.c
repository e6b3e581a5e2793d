#include "tools/convert/font/retouch.h"

#include "formats/files/cff_map.h"
#include "tools/convert/typeface/settings.h"
#include "tools/convert/typeface/sheet.h"

/* A sheet does not record its baseline, so its glyphs fit only cells of the same height. */
uint32_t retouch_find_code(const CffFont *sheet, uint32_t code, const CffFont *font)
{
    const uint8_t *glyph = cff_glyph(sheet, code);
    uint32_t own_code = cff_code_of(font, cff_character_of(sheet, code));
    if (!glyph || sheet->cell_height != font->cell_height || glyph[1] > font->cell_width)
        return 0;
    return cff_glyph(font, own_code) ? own_code : 0;
}

typedef struct {
    const CffFont *sheet;
    unsigned sheet_full_ink, ink_max;
    CffFont *font;
} Retouching;

static void copy_glyph(const Retouching *retouching, const uint8_t *glyph, uint32_t code)
{
    const CffFont *sheet = retouching->sheet;
    CffFont *font = retouching->font;
    unsigned full = retouching->sheet_full_ink, ink_max = retouching->ink_max;
    uint8_t *record = cff_add_glyph(font, code, glyph[1]);
    font->flags |= glyph[1] != font->cell_width ? CFF_PROPORTIONAL : 0U;
    for (int y = 0; y < font->cell_height; y++) {
        for (int x = 0; x < font->cell_width; x++) {
            unsigned ink = x < sheet->cell_width ? cff_pixel(sheet, glyph, x, y) : 0;
            ink = MIN_OF((ink * ink_max + full / 2) / full, ink_max);
            cff_set_pixel(font, record, x, y, ink);
            font->flags |= ink > 0 && ink < ink_max ? CFF_ANTIALIASED : 0U;
        }
    }
}

/* The values are copied as they are, unless some would be darker than the font's full ink. */
static unsigned sheet_full_ink(const CffFont *sheet, unsigned ink_max)
{
    unsigned full = cff_full_ink(sheet);
    return full > CFF_INK_FULL ? MAX_OF(full, ink_max) : ink_max;
}

/* Returns how many of the sheet's glyphs the font could not take. */
static size_t copy_glyphs(const CffFont *sheet, unsigned ink_max, CffFont *font)
{
    const Retouching retouching = {sheet, sheet_full_ink(sheet, ink_max), ink_max, font};
    size_t unused = 0;
    for (uint32_t code = sheet->first; code < sheet->end; code++) {
        if (!cff_glyph(sheet, code))
            continue;
        uint32_t own_code = retouch_find_code(sheet, code, font);
        if (own_code)
            copy_glyph(&retouching, cff_glyph(sheet, code), own_code);
        else
            unused++;
    }
    return unused;
}

bool retouch_apply(const Job *job, const char *sheet_path, int ink_max, CffFont *font,
                   cfa_error *error)
{
    Buffer file = {0};
    CffFont sheet = {0};
    bool ok = job_read(job, sheet_path, &file, error);
    if (ok)
        ok = sheet_read(buffer_span(&file), &sheet, error) || fail_in(error, "%s", sheet_path);
    size_t unused = ok ? copy_glyphs(&sheet, (unsigned)ink_max, font) : 0;
    if (unused > 0) {
        error_set(error, CFA_ERROR_DATA,
                  "%zu of the characters in %s are not used, since the font now lacks them or has "
                  "another size (%dx%d pixels, and not %dx%d); go back to the earlier settings, or "
                  "leave out %s",
                  unused, sheet_path, font->cell_width, font->cell_height, sheet.cell_width,
                  sheet.cell_height, OPTION("retouch"));
        ok = !((const FontSettings *)job->settings)->strict;
        if (ok)
            job_warn(job, "%s", error->message);
    }
    cff_free(&sheet);
    buffer_free(&file);
    return ok;
}
