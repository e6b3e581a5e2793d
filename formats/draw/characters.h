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

#define CANNOT_SHAPE                                                                               \
    "%s will come out wrong: a .cff cannot shape or reorder text, but a screen can; see cfa "      \
    "screen"

/* What to draw for a character that a font lacks, out of those that it `has`; or NULL. */
typedef bool HasCharacter(const void *font, uint32_t character);
const char *character_lookalike(uint32_t character, HasCharacter *has, const void *font);

enum { CHARACTER_REPLACEMENT = 0xFFFD };

typedef struct {
    HasCharacter *has;
    const void *font;
    Buffer missing;     /* the characters that something stands in for, once each */
    const char *script; /* a complex one that the text has, or NULL */
} Substitution;

/*
 * Appends the text with a look-alike for each character that the font lacks, or else "?". A font
 * without even that gets U+FFFD, and a space stays a space. Newlines stay; what is invisible goes.
 */
void text_substitute(const char *text, Substitution *substitution, Buffer *result);

/* What to tell of the last substitution; empty if nothing. */
void substitution_describe(const Substitution *substitution, const char *font_name,
                           Buffer *message);

#endif
