/* From text to a .cff's codes: one rule for printing, previews and measuring. */
#ifndef FILES_CFF_TEXT_H
#define FILES_CFF_TEXT_H

#include "formats/draw/characters.h"
#include "formats/files/cff_map.h"

/* No font has this code. It is drawn as an empty box, where a font has not even a "?". */
enum { CFF_CODE_BOX = 0xFFFF };

/* The caller frees it, with cff_spelling_free(). */
typedef struct {
    Buffer codes;   /* as UTF-8 */
    Buffer missing; /* the characters that something stands in for, once each */
    Buffer notice;  /* what a person should hear of; empty if nothing */
} CffSpelling;

/* `font` needs only its header and its map; `has_code` is asked about the glyphs. */
CffSpelling cff_spell(const CffFont *font, const char *font_name, const char *text,
                      HasCharacter *has_code, const void *context);
void cff_spelling_free(CffSpelling *spelling);

/* For the box, and for a space that the font lacks; negative for any other code. */
int cff_stand_in_advance(const CffFont *font, uint32_t code);

/* The box's outline, for a cell at x, y. */
Rect cff_box_at(const CffFont *font, int x, int y);

#endif
