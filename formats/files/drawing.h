/*
 * Reading and writing drawing commands in the form that is sent to the module: a pixel stream
 * (command 40.2 and its pixels), or showing a BMP from the card (40.3). An .rle file is one
 * command, and a clip's frame is a sequence of them. The reader accepts nothing else, so an asset
 * cannot make the module run any other command.
 */
#ifndef FILES_DRAWING_H
#define FILES_DRAWING_H

#include "formats/draw/bitmap.h"
#include "formats/protocol/card_name.h"

enum { STREAM_HEADER_BYTES = PACKET_FRAMING + 6 };

typedef struct {
    int x, y;
    unsigned flags;                      /* DRAW_TRANSPARENT, DRAW_RLE */
    char card_name[PACKET_DATA_MAX + 1]; /* empty for a pixel stream */
    Bitmap bitmap;                       /* a pixel stream's pixels, low three bits cleared */
} Drawing;

static inline Rect drawing_area(const Drawing *drawing)
{
    return (Rect){drawing->x, drawing->y, drawing->bitmap.width, drawing->bitmap.height};
}

/* Whether the file starts like an .rle file. */
bool drawing_detect(Span file);

/* Decodes the first command, and advances `commands` past it. */
bool drawing_read(Span *commands, Drawing *drawing, cfa_error *error);

/* Reads an .rle file: one pixel stream and nothing after it. */
bool drawing_read_file(Span file, Drawing *drawing, cfa_error *error);

/* Paints a pixel stream, which must fit, as the module would. */
void drawing_paint(const Drawing *drawing, Bitmap *screen);

/* Appends a pixel stream for `area`, whose rows are in `pixels`. `flags` are DRAW_ flags. */
void drawing_write_stream(Buffer *out, Rect area, unsigned flags, const uint8_t *pixels);

/* Returns the command that shows a BMP file from the card. */
Packet drawing_bmp_packet(const char *name, int x, int y, unsigned flags);

#endif
