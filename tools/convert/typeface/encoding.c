/* Finding a character's glyph in a font that is not in Unicode. */
#include "tools/convert/typeface/rasteriser.h"

#include FT_BDF_H

enum { SYMBOL_BASE = 0xF000 };

/* Bitmap fonts name their encoding in two parts: "KOI8" and "R", or "microsoft" and "cp1251". */
static void open_converter(Rasteriser *rasteriser)
{
    const char *encoding = NULL, *registry = NULL;
    if (FT_Get_BDF_Charset_ID(rasteriser->face, &encoding, &registry) != 0 || !encoding ||
        !registry)
        return;
    const Path names[] = {path_format("%s-%s", registry, encoding), path_format("%s", encoding)};
    for (size_t i = 0; i < COUNT_OF(names) && !rasteriser->has_converter && *encoding; i++) {
        rasteriser->converter = iconv_open(names[i].text, "UTF-32LE");
        rasteriser->has_converter = (intptr_t)rasteriser->converter != -1;
    }
}

/* FreeType chooses only a Unicode map by itself. */
void encoding_choose(Rasteriser *rasteriser)
{
    FT_Face face = rasteriser->face;
    if (!face->charmap && FT_Select_Charmap(face, FT_ENCODING_MS_SYMBOL) != 0 &&
        face->num_charmaps > 0) {
        FT_Set_Charmap(face, face->charmaps[0]);
        open_converter(rasteriser);
    }
}

static FT_UInt find_converted(const Rasteriser *rasteriser, uint32_t character)
{
    uint8_t unicode[4], code[2];
    char *in = (char *)unicode, *out = (char *)code;
    size_t in_left = sizeof unicode, out_left = sizeof code;
    put_u32(unicode, character);
    if (iconv(rasteriser->converter, &in, &in_left, &out, &out_left) != 0 ||
        out_left == sizeof code)
        return 0;
    return FT_Get_Char_Index(rasteriser->face,
                             out_left ? code[0] : (FT_ULong)code[0] << 8 | code[1]);
}

FT_UInt encoding_find(const Rasteriser *rasteriser, uint32_t character)
{
    FT_Face face = rasteriser->face;
    if (rasteriser->has_converter)
        return find_converted(rasteriser, character);
    FT_UInt index = FT_Get_Char_Index(face, character);
    bool is_symbol = face->charmap && face->charmap->encoding == FT_ENCODING_MS_SYMBOL;
    return index == 0 && is_symbol && character <= 0xFF
               ? FT_Get_Char_Index(face, SYMBOL_BASE + character)
               : index;
}
