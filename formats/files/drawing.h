/*
 * Drawing commands as they travel: a pixel stream (40.2 and its pixels) or a BMP from the card
 * (40.3). An .rle file is one of them, and a clip's frame is a row of them. The reader accepts
 * nothing else, so no asset can smuggle in another command.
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

bool drawing_detect(Span file);

/* Takes one command off the front of `commands`. */
bool drawing_read(Span *commands, Drawing *drawing, cfa_error *error);

/* Reads an .rle file: one pixel stream and nothing after it. */
bool drawing_read_file(Span file, Drawing *drawing, cfa_error *error);

/* Paints a pixel stream, which must fit, as the module would. */
void drawing_paint(const Drawing *drawing, Bitmap *screen);

void drawing_write_stream(Buffer *out, Rect area, unsigned flags, const uint8_t *pixels);
Packet drawing_bmp_packet(const char *name, int x, int y, unsigned flags);

#endif
