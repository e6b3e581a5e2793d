/*
 * Reading, writing and drawing .cff files, the module's fonts. A file is a header, and then one
 * record of equal size for each character code in a range.
 */
#ifndef FILES_CFF_H
#define FILES_CFF_H

#include "formats/draw/bitmap.h"

#define CFF_MAGIC "CFFF"

enum {
    CFF_HEADER_BYTES = 149,
    CFF_NAME_BYTES = 128,
    CFF_RECORD_HEAD = 2,   /* the bytes before a record's pixels: flags and advance */
    CFF_CODE_MAX = 0xFFFE, /* the range's end is exclusive, and has 16 bits */
    CFF_INK_FULL = 7,      /* as in the vendor's files */
};
enum { CFF_ANTIALIASED = 1, CFF_PROPORTIONAL = 2 }; /* CffFont.flags */
enum { GLYPH_PRESENT = 1, GLYPH_EDITED = 2 };       /* a record's flags */

/* Real files have four bits a pixel; the datasheet describes a byte. */
typedef enum { CFF_NIBBLES, CFF_BYTES } CffLayout;

typedef struct {
    CffLayout layout;
    int cell_width, cell_height;
    uint32_t first, end; /* the range of codes; `end` is exclusive */
    int spacing_x, spacing_y;
    int offset_x, offset_y;
    unsigned flags;
    char name[CFF_NAME_BYTES + 1];
    uint8_t trim[4];  /* data for the vendor's font editor */
    Buffer map;       /* owned; see cff_map.h */
    uint8_t *records; /* owned, in the file's layout; NULL after cff_read_header() */
} CffFont;

/* Parses only the header. That does not record the layout, which is left as CFF_NIBBLES. */
bool cff_parse_header(Span header, CffFont *font, cfa_error *error);
void cff_write_header(const CffFont *font, Buffer *file);

/* Like cff_parse_header(), and also works out the layout from the file's size. */
bool cff_read_header(Span header, size_t file_size, CffFont *font, cfa_error *error);

/* Reads the header and copies the records. The caller frees the font with cff_free(). */
bool cff_read(Span file, CffFont *font, cfa_error *error);
void cff_write(const CffFont *font, Buffer *file);

/* Allocates the records of a font whose header is filled in, with every glyph marked absent. */
bool cff_allocate(CffFont *font, cfa_error *error);
void cff_free(CffFont *font);

size_t cff_record_size(const CffFont *font);
size_t cff_file_size(const CffFont *font);

/* Returns the code's record (flags, advance, pixels), or NULL when the font lacks the glyph. */
const uint8_t *cff_glyph(const CffFont *font, uint32_t code);

/* Marks the glyph as present and returns its record. `code` must be in the font's range. */
uint8_t *cff_add_glyph(CffFont *font, uint32_t code, int advance);
unsigned cff_pixel(const CffFont *font, const uint8_t *glyph, int x, int y);
void cff_set_pixel(const CffFont *font, uint8_t *glyph, int x, int y, unsigned value);

/* Like cff_set_pixel() for `count` pixels of a row, but faster. */
void cff_set_pixels(const CffFont *font, uint8_t *glyph, int x, int y, const uint8_t *values,
                    int count);

/* How far the pen moves, spacing included. Only the record's first two bytes are read. */
int cff_advance(const CffFont *font, const uint8_t *glyph);

static inline int cff_line_height(const CffFont *font)
{
    return font->cell_height + font->spacing_y;
}

static inline int cff_text_height(const CffFont *font, int lines)
{
    return lines * cff_line_height(font) - font->spacing_y;
}

/* The pixel value that means full ink in this font. */
unsigned cff_full_ink(const CffFont *font);

/*
 * Draws the glyph at the top left of `box`, clipped to the box and the screen. `full_ink` comes
 * from cff_full_ink().
 */
void cff_draw_glyph(const CffFont *font, const uint8_t *glyph, unsigned full_ink, Rect box,
                    Bitmap *screen);

#endif
