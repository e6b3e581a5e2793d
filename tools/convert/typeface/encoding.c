/* Finding a character's glyph in a font that is not in Unicode. */
#include "formats/support/utf8.h"
#include "tools/convert/typeface/rasteriser.h"
#include "tools/system/charset.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include FT_BDF_H
#include FT_WINFONTS_H

enum { SYMBOL_BASE = 0xF000, HIGH_BITS = 0x8080 };

typedef struct {
    uint32_t character;
    FT_UInt index;
} GlyphMapping;

/* How a font's codes become bytes that iconv knows. */
typedef struct {
    const char *registry; /* the start of a bitmap font's REGISTRY-ENCODING name */
    const char *encoding; /* iconv's name for it */
    const char *prefix;   /* bytes to put before each code */
    unsigned high_bits;   /* ORed into a two-byte code, since EUC sets both high bits */
} LegacyEncoding;

static const LegacyEncoding legacy_encodings[] = {
    {"jisx0201", "SHIFT_JIS", "", 0},
    {"jisx0208", "EUC-JP", "", HIGH_BITS},
    {"jisc6226", "EUC-JP", "", HIGH_BITS},
    {"jisx0212", "EUC-JP", "\x8F", HIGH_BITS},
    {"jisx0213.2000-1", "EUC-JISX0213", "", HIGH_BITS},
    {"jisx0213.2004-1", "EUC-JISX0213", "", HIGH_BITS},
    {"jisx0213.2000-2", "EUC-JISX0213", "\x8F", HIGH_BITS},
    {"ksc5601.1992-3", "JOHAB", "", 0},
    {"ksc5601", "EUC-KR", "", HIGH_BITS},
    {"ksx1001", "EUC-KR", "", HIGH_BITS},
    {"gb2312", "GB2312", "", HIGH_BITS},
    {"gb18030.2000-0", "GB18030", "", 0},
    {"gbk", "GBK", "", 0},
    {"big5hkscs", "BIG5-HKSCS", "", 0},
    {"big5", "BIG5", "", 0},
    {"cns11643.1992-1", "EUC-TW", "", HIGH_BITS},
    {"cns11643.1992-2", "EUC-TW", "\x8E\xA2", HIGH_BITS},
    {"tis620", "TIS-620", "", 0},
    {"viscii", "VISCII", "", 0},
    {"apple-roman", "MACINTOSH", "", 0},
    {"paratype-pt154", "PT154", "", 0},
};

static uint32_t decode(Charset *charset, const LegacyEncoding *legacy, FT_ULong code)
{
    uint8_t bytes[8];
    size_t size = strlen(legacy->prefix);
    memcpy(bytes, legacy->prefix, size);
    if (code > 0xFF) {
        code |= legacy->high_bits;
        bytes[size++] = (uint8_t)(code >> 8);
    }
    bytes[size++] = (uint8_t)code;

    Buffer decoded = {0};
    bool ok = code <= 0xFFFF && charset_decode(charset, (Span){bytes, size}, &decoded);
    const char *text = buffer_text(&decoded);
    uint32_t character = ok && *text ? utf8_next(&text) : 0;
    bool is_one_character = *text == '\0';
    buffer_free(&decoded);
    return is_one_character ? character : 0;
}

static int by_character(const void *a, const void *b)
{
    return (int)((const GlyphMapping *)a)->character - (int)((const GlyphMapping *)b)->character;
}

/* Converts each of the font's codes to Unicode. In the other direction iconv would approximate. */
static bool build_unicode_map(Rasteriser *rasteriser, const LegacyEncoding *legacy)
{
    Charset *charset = charset_open(legacy->encoding);
    if (!charset)
        return false;
    Buffer *table = &rasteriser->unicode_map;
    FT_UInt index;
    for (FT_ULong code = FT_Get_First_Char(rasteriser->face, &index); index;
         code = FT_Get_Next_Char(rasteriser->face, code, &index)) {
        GlyphMapping mapping = {decode(charset, legacy, code), index};
        if (mapping.character)
            buffer_add(table, &mapping, sizeof mapping);
    }
    charset_close(charset);
    if (table->size > 0)
        qsort(table->data, table->size / sizeof(GlyphMapping), sizeof(GlyphMapping), by_character);
    return table->size > 0;
}

/* Bitmap fonts name their encoding in two parts: "KOI8" and "R", or "microsoft" and "cp1251". */
static bool map_bitmap_font(Rasteriser *rasteriser, const char *registry, const char *encoding,
                            cfa_error *error)
{
    Text whole = text_format("%s-%s", registry, encoding);
    for (size_t i = 0; i < COUNT_OF(legacy_encodings); i++)
        if (strncasecmp(whole.text, legacy_encodings[i].registry,
                        strlen(legacy_encodings[i].registry)) == 0 &&
            build_unicode_map(rasteriser, &legacy_encodings[i]))
            return true;
    bool names_code_page = strncasecmp(encoding, "cp", 2) == 0;
    const Text names[] = {whole, text_format("%s", names_code_page ? encoding : whole.text),
                          text_format("cp%s", encoding)};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (build_unicode_map(rasteriser, &(LegacyEncoding){"", names[i].text, "", 0}))
            return true;
    return fail_data(error,
                     "its encoding is %s, which cannot be translated to Unicode here; use a "
                     "version of the font in ISO10646-1",
                     whole.text);
}

static const char *encoding_of_table(FT_Encoding table)
{
    switch (table) {
    case FT_ENCODING_SJIS:
        return "CP932";
    case FT_ENCODING_PRC:
        return "GBK";
    case FT_ENCODING_BIG5:
        return "BIG5";
    case FT_ENCODING_WANSUNG:
        return "CP949";
    case FT_ENCODING_JOHAB:
        return "JOHAB";
    case FT_ENCODING_APPLE_ROMAN:
        return "MACINTOSH";
    default:
        return NULL;
    }
}

static const char *encoding_of_windows_charset(int charset)
{
    static const struct {
        int charset;
        const char *encoding;
    } code_pages[] = {
        {FT_WinFNT_ID_CP1252, "CP1252"}, {FT_WinFNT_ID_DEFAULT, "CP1252"},
        {FT_WinFNT_ID_MAC, "MACINTOSH"}, {FT_WinFNT_ID_CP932, "CP932"},
        {FT_WinFNT_ID_CP949, "CP949"},   {FT_WinFNT_ID_CP1361, "JOHAB"},
        {FT_WinFNT_ID_CP936, "GBK"},     {FT_WinFNT_ID_CP950, "BIG5"},
        {FT_WinFNT_ID_CP1253, "CP1253"}, {FT_WinFNT_ID_CP1254, "CP1254"},
        {FT_WinFNT_ID_CP1258, "CP1258"}, {FT_WinFNT_ID_CP1255, "CP1255"},
        {FT_WinFNT_ID_CP1256, "CP1256"}, {FT_WinFNT_ID_CP1257, "CP1257"},
        {FT_WinFNT_ID_CP1251, "CP1251"}, {FT_WinFNT_ID_CP874, "CP874"},
        {FT_WinFNT_ID_CP1250, "CP1250"}, {FT_WinFNT_ID_OEM, "CP437"},
    };
    for (size_t i = 0; i < COUNT_OF(code_pages); i++)
        if (code_pages[i].charset == charset)
            return code_pages[i].encoding;
    return NULL;
}

static bool map_named_encoding(Rasteriser *rasteriser, const char *encoding, cfa_error *error)
{
    if (build_unicode_map(rasteriser, &(LegacyEncoding){"", encoding, "", 0}))
        return true;
    return fail_data(error, "its encoding is %s, which cannot be translated to Unicode here",
                     encoding);
}

static bool map_windows_font(Rasteriser *rasteriser, int charset, cfa_error *error)
{
    const char *encoding = encoding_of_windows_charset(charset);
    rasteriser->is_font_specific = !encoding;
    rasteriser->assumes_code_page_437 = charset == FT_WinFNT_ID_OEM;
    FT_Set_Charmap(rasteriser->face, rasteriser->face->charmaps[0]);
    return !encoding || map_named_encoding(rasteriser, encoding, error);
}

/* FreeType selects a character map by itself only if it is a Unicode one. */
bool encoding_choose(Rasteriser *rasteriser, cfa_error *error)
{
    FT_Face face = rasteriser->face;
    FT_WinFNT_HeaderRec header;
    if (face->num_charmaps > 0 && FT_Get_WinFNT_Header(face, &header) == 0)
        return map_windows_font(rasteriser, header.charset, error);
    if (face->charmap || FT_Select_Charmap(face, FT_ENCODING_MS_SYMBOL) == 0 ||
        face->num_charmaps == 0)
        return true;
    FT_Set_Charmap(face, face->charmaps[0]);

    const char *encoding = NULL, *registry = NULL;
    if (FT_Get_BDF_Charset_ID(face, &encoding, &registry) == 0 && encoding && registry &&
        *registry) {
        rasteriser->is_font_specific =
            strcasecmp(encoding, "fontspecific") == 0 || strcasecmp(registry, "fontspecific") == 0;
        return rasteriser->is_font_specific ||
               map_bitmap_font(rasteriser, registry, encoding, error);
    }
    encoding = encoding_of_table(face->charmaps[0]->encoding);
    return !encoding || map_named_encoding(rasteriser, encoding, error);
}

FT_UInt encoding_find(const Rasteriser *rasteriser, uint32_t character)
{
    FT_Face face = rasteriser->face;
    const Buffer *table = &rasteriser->unicode_map;
    if (table->size > 0) {
        const GlyphMapping *found =
            bsearch(&(GlyphMapping){character, 0}, table->data, table->size / sizeof *found,
                    sizeof *found, by_character);
        return found ? found->index : 0;
    }
    FT_UInt index = FT_Get_Char_Index(face, character);
    bool is_symbol = face->charmap && face->charmap->encoding == FT_ENCODING_MS_SYMBOL;
    if (index == 0 && is_symbol && character <= 0xFF)
        return FT_Get_Char_Index(face, SYMBOL_BASE + character);
    return index;
}
