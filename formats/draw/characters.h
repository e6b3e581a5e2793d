/* The little that libcfa knows of Unicode's characters. */
#ifndef DRAW_CHARACTERS_H
#define DRAW_CHARACTERS_H

#include "formats/support/utf8.h"

typedef struct {
    uint32_t character;
    const char *text; /* UTF-8 */
} Lookalike;

/* In order of preference; a character may have several. Ends with {0}. */
extern const Lookalike lookalikes[];

/* Unicode's default-ignorable characters: selectors, joiners, marks of direction. */
bool character_is_invisible(uint32_t character);

/* The name of its script, if that is right only when shaped or reordered; otherwise NULL. */
const char *character_complex_script(uint32_t character);

/* What to draw for a character that a font lacks, out of those that it `has`; or NULL. */
typedef bool HasCharacter(const void *font, uint32_t character);
const char *character_lookalike(uint32_t character, HasCharacter *has, const void *font);

#endif
