/* Converting text to a .cff font's codes. Printing, previews and measuring all share this code. */
#ifndef FILES_CFF_TEXT_H
#define FILES_CFF_TEXT_H

#include "formats/draw/characters.h"
#include "formats/files/cff_map.h"

/*
 * No font has this code. It stands for a missing character when the font also lacks "?", and is
 * drawn as an empty box.
 */
enum { CFF_CODE_BOX = 0xFFFF };

/* Text converted to a font's codes. The caller frees it with cff_encoded_text_free(). */
typedef struct {
    Buffer codes;   /* as UTF-8 */
    Buffer missing; /* the characters that were replaced, once each */
    Buffer notice;  /* a warning for the user; empty if there is none */
} CffEncodedText;

/*
 * Converts UTF-8 text to codes, applying the font's map and replacing missing characters. `font`
 * needs only its header and map, because has_code(context, code) is asked which glyphs exist.
 */
CffEncodedText cff_encode_text(const CffFont *font, const char *font_name, const char *text,
                               HasCharacter *has_code, const void *context);
void cff_encoded_text_free(CffEncodedText *spelling);

/* Returns the advance of CFF_CODE_BOX, or of a space that the font lacks; -1 for other codes. */
int cff_stand_in_advance(const CffFont *font, uint32_t code);

/* Returns the rectangle to outline for CFF_CODE_BOX, in a cell whose top left is at x, y. */
Rect cff_box_at(const CffFont *font, int x, int y);

#endif
