#include "tools/convert/typeface/sheet.h"

#include "formats/files/cff_map.h"
#include "formats/support/utf8.h"
#include "tools/asset/png_file.h"

#include <png.h>
#include <string.h>

#define MAGIC "CFASHEET"

enum { VERSION = 2, VERSION_1_COLUMNS = 16, SHEET_COLUMNS_MAX = 512, MEGAPIXELS_MAX = 256 };
enum { WHITE = 255, GRID = 200, DARK_THRESHOLD = 128 };
enum {
    AT_VERSION = 8,
    AT_ROW_COUNT = 10,
    AT_LAYOUT = 12,
    AT_FULL_INK = 13,
    AT_HEADER = 14,
    AT_COLUMNS = AT_HEADER + CFF_HEADER_BYTES, /* version 1 has its rows here */
    AT_MAP_COUNT = AT_COLUMNS + 2,
    AT_ROWS = AT_MAP_COUNT + 4, /* the first code of each row of glyphs; then the map */
    MAPPING_BYTES = 6,
};

/* From the top, each glyph's box has a grid line, the cell, another line, and the advance bar. */
typedef struct {
    const CffFont *font;
    Buffer metadata; /* the bytes that the dots at the top encode; see the AT_ offsets */
    Buffer pixels;
    size_t columns, rows_at;
    size_t width, height, top;
} Sheet;

static size_t row_count(const Sheet *sheet)
{
    return get_u16(sheet->metadata.data + AT_ROW_COUNT);
}

static uint32_t code_in_box(const Sheet *sheet, size_t box)
{
    return get_u16(sheet->metadata.data + sheet->rows_at + box / sheet->columns * 2) +
           (uint32_t)(box % sheet->columns);
}

static uint8_t *pixel_in_box(const Sheet *sheet, size_t box, int x, int y)
{
    size_t left = box % sheet->columns * ((size_t)sheet->font->cell_width + 1);
    size_t top = sheet->top + box / sheet->columns * ((size_t)sheet->font->cell_height + 3);
    return sheet->pixels.data + (top + (size_t)y) * sheet->width + left + (size_t)x;
}

static void lay_out(Sheet *sheet)
{
    sheet->width = sheet->columns * ((size_t)sheet->font->cell_width + 1) + 1;
    sheet->top = (8 * sheet->metadata.size + sheet->width - 1) / sheet->width + 1;
    sheet->height = sheet->top + row_count(sheet) * ((size_t)sheet->font->cell_height + 3) + 1;
}

/* Rows that would be empty are left out. `label` may be NULL, to count them only. */
static size_t list_rows(const CffFont *font, size_t columns, Buffer *metadata)
{
    size_t count = 0;
    for (uint32_t code = font->first; code < font->end; code++) {
        if (!cff_glyph(font, code))
            continue;
        code -= code % (uint32_t)columns;
        if (metadata)
            buffer_add_u16(metadata, code);
        code += (uint32_t)columns - 1;
        count++;
    }
    return count;
}

/* Returns the number of columns that minimises the sheet's longer side. */
static size_t choose_columns(const CffFont *font)
{
    size_t best = 1, shortest = SIZE_MAX;
    for (size_t columns = 1; columns <= SHEET_COLUMNS_MAX; columns++) {
        size_t width = columns * ((size_t)font->cell_width + 1);
        size_t dots = 8 * (AT_ROWS + MAPPING_BYTES * cff_map_count(font));
        if (width >= shortest)
            break;
        size_t height =
            dots / width + list_rows(font, columns, NULL) * ((size_t)font->cell_height + 3);
        if (MAX_OF(width, height) < shortest) {
            shortest = MAX_OF(width, height);
            best = columns;
        }
    }
    return best;
}

static void write_metadata(Sheet *sheet)
{
    const CffFont *font = sheet->font;
    Buffer *metadata = &sheet->metadata;
    buffer_add(metadata, MAGIC, strlen(MAGIC));
    buffer_add_u16(metadata, VERSION);
    buffer_add_u16(metadata, (unsigned)list_rows(font, sheet->columns, NULL));
    buffer_add_u8(metadata, font->layout);
    buffer_add_u8(metadata, cff_full_ink(font));
    cff_write_header(font, metadata);
    buffer_add_u16(metadata, (unsigned)sheet->columns);
    buffer_add_u32(metadata, (uint32_t)cff_map_count(font));
    list_rows(font, sheet->columns, metadata);
    for (size_t i = 0; i < cff_map_count(font); i++) {
        buffer_add_u32(metadata, cff_map_at(font, i)->character);
        buffer_add_u16(metadata, cff_map_at(font, i)->code);
    }
    buffer_append_crc(metadata);
}

/* The bar starts on the grid line, so that even a glyph with no advance has one. */
static void paint_box(const Sheet *sheet, size_t box)
{
    const CffFont *font = sheet->font;
    const uint8_t *glyph = cff_glyph(font, code_in_box(sheet, box));
    unsigned full = sheet->metadata.data[AT_FULL_INK];
    for (int y = 0; y < font->cell_height; y++)
        for (int x = 0; x < font->cell_width; x++)
            *pixel_in_box(sheet, box, x + 1, y + 1) =
                (uint8_t)(WHITE -
                          (glyph ? (cff_pixel(font, glyph, x, y) * WHITE + full / 2) / full : 0));
    if (glyph)
        memset(pixel_in_box(sheet, box, 0, font->cell_height + 2), 0,
               1 + (size_t)MIN_OF(glyph[1], font->cell_width));
}

static bool paint_and_encode(Sheet *sheet, Buffer *file, cfa_error *error)
{
    lay_out(sheet);
    if (sheet->width * sheet->height > MEGAPIXELS_MAX * (size_t)1000000)
        return fail_argument(
            error, "the sheet would be over the limit of %d megapixels; export a %s at a time",
            MEGAPIXELS_MAX, OPTION("range"));
    if (!buffer_extend(&sheet->pixels, sheet->width * sheet->height))
        return fail_memory(error);
    memset(sheet->pixels.data, GRID, sheet->pixels.size);
    for (size_t bit = 0; bit < 8 * sheet->metadata.size; bit++)
        sheet->pixels.data[bit] = sheet->metadata.data[bit / 8] >> bit % 8 & 1 ? 0 : WHITE;
    for (size_t box = 0; box < row_count(sheet) * sheet->columns; box++)
        paint_box(sheet, box);
    return png_encode(&(Raster){(int)sheet->width, (int)sheet->height, sheet->pixels.data, NULL, 0},
                      file, error);
}

bool sheet_write(const CffFont *font, Buffer *file, cfa_error *error)
{
    Sheet sheet = {.font = font, .columns = choose_columns(font), .rows_at = AT_ROWS};
    write_metadata(&sheet);
    bool ok = buffer_check(&sheet.metadata, error) && paint_and_encode(&sheet, file, error);
    buffer_free(&sheet.metadata);
    buffer_free(&sheet.pixels);
    return ok;
}

/* Decodes to grey. Transparent pixels count as white. */
static bool decode_png(Span file, Sheet *sheet, cfa_error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    bool ok = png_image_begin_read_from_memory(&image, file.data, file.size) &&
              (uint64_t)image.width * image.height <= MEGAPIXELS_MAX * UINT64_C(1000000);
    image.format = PNG_FORMAT_GRAY;
    image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    sheet->width = image.width;
    ok = ok && buffer_extend(&sheet->pixels, (size_t)image.width * image.height) &&
         png_image_finish_read(&image, &(png_color){WHITE, WHITE, WHITE}, sheet->pixels.data, 0,
                               NULL);
    png_image_free(&image);
    if (!ok)
        return fail_data(error, "the PNG is cut off, damaged, or over the limit of %d megapixels",
                         MEGAPIXELS_MAX);
    return true;
}

static bool read_dots(Sheet *sheet, size_t bytes)
{
    buffer_truncate(&sheet->metadata, 0);
    uint8_t *metadata =
        8 * bytes <= sheet->pixels.size ? buffer_extend(&sheet->metadata, bytes) : NULL;
    if (!metadata)
        return false;
    for (size_t bit = 0; bit < 8 * bytes; bit++)
        metadata[bit / 8] |= (uint8_t)((sheet->pixels.data[bit] < DARK_THRESHOLD) << bit % 8);
    return true;
}

static void read_map(Span mappings, CffFont *font)
{
    for (const uint8_t *bytes; (bytes = span_take(&mappings, MAPPING_BYTES)) != NULL;)
        buffer_add(&font->map,
                   &(CffMapping){MIN_OF(get_u32(bytes), UNICODE_MAX), get_u16(bytes + 4)},
                   sizeof(CffMapping));
    cff_map_erase_from_name(font);
}

static bool read_metadata(Sheet *sheet, CffFont *font, cfa_error *error)
{
    if (!read_dots(sheet, AT_ROWS) || !span_starts_with(buffer_span(&sheet->metadata), MAGIC))
        return fail_data(error, "this is a picture, not a font; only a sheet from cfa font -o "
                                "SHEET.png, at its original size, can be read as a font");
    unsigned version = get_u16(sheet->metadata.data + AT_VERSION);
    if (version != 1 && version != VERSION)
        return fail_newer(error, "sheet", version);
    sheet->columns = version == 1 ? VERSION_1_COLUMNS : get_u16(sheet->metadata.data + AT_COLUMNS);
    sheet->rows_at = version == 1 ? AT_COLUMNS : AT_ROWS;
    size_t mappings =
        version == 1 ? 0 : MIN_OF(get_u32(sheet->metadata.data + AT_MAP_COUNT), UNICODE_MAX);
    size_t map_at = sheet->rows_at + 2 * row_count(sheet);

    bool whole = read_dots(sheet, map_at + mappings * MAPPING_BYTES + 4);
    Span metadata = buffer_span(&sheet->metadata);
    if (!whole || !span_check_and_strip_crc(&metadata) || sheet->columns == 0 ||
        metadata.data[AT_FULL_INK] == 0 ||
        (metadata.data[AT_LAYOUT] == CFF_NIBBLES && metadata.data[AT_FULL_INK] > 15))
        return fail_data(error, "the dots at the top of the sheet, which hold the font's settings, "
                                "were changed; export it again, and do not paint over them");
    if (!cff_parse_header((Span){metadata.data + AT_HEADER, CFF_HEADER_BYTES}, font, error))
        return false;
    font->layout = metadata.data[AT_LAYOUT] == CFF_NIBBLES ? CFF_NIBBLES : CFF_BYTES;

    read_map((Span){metadata.data + map_at, metadata.size - map_at}, font);
    size_t width = sheet->width;
    lay_out(sheet);
    if (sheet->width != width || sheet->width * sheet->height != sheet->pixels.size)
        return fail_data(error, "the sheet was resized or cropped; it must stay %zux%zu",
                         sheet->width, sheet->height);
    /* A glyph may have been drawn into an empty box at either end. */
    uint32_t columns = (uint32_t)sheet->columns;
    font->first = font->first / columns * columns;
    font->end = MIN_OF((font->end + columns - 1) / columns * columns, CFF_CODE_MAX + 1U);
    return cff_allocate(font, error);
}

static void read_box(const Sheet *sheet, size_t box, CffFont *font)
{
    uint32_t code = code_in_box(sheet, box);
    int bar = 0;
    while (bar <= font->cell_width &&
           *pixel_in_box(sheet, box, bar, font->cell_height + 2) < DARK_THRESHOLD)
        bar++;
    if (bar == 0 || code < font->first || code >= font->end)
        return;
    uint8_t *glyph = cff_add_glyph(font, code, bar - 1);
    unsigned full = sheet->metadata.data[AT_FULL_INK];
    for (int y = 0; y < font->cell_height; y++)
        for (int x = 0; x < font->cell_width; x++)
            cff_set_pixel(
                font, glyph, x, y,
                ((unsigned)(WHITE - *pixel_in_box(sheet, box, x + 1, y + 1)) * full + WHITE / 2) /
                    WHITE);
}

bool sheet_read(Span file, CffFont *font, cfa_error *error)
{
    Sheet sheet = {.font = font};
    bool ok = decode_png(file, &sheet, error) && read_metadata(&sheet, font, error);
    for (size_t box = 0; ok && box < row_count(&sheet) * sheet.columns; box++)
        read_box(&sheet, box, font);
    buffer_free(&sheet.metadata);
    buffer_free(&sheet.pixels);
    return ok;
}
