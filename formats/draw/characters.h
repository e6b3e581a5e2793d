/* Classifying Unicode characters, and substituting for those that a font lacks. */
#ifndef DRAW_CHARACTERS_H
#define DRAW_CHARACTERS_H

#include "formats/support/utf8.h"

/* Text that can be drawn in place of a character, such as "..." for an ellipsis. */
typedef struct {
    uint32_t character;
    const char *text; /* UTF-8 */
} Lookalike;

/* In order of preference; a character may have several. Ends with {0}. */
extern const Lookalike lookalikes[];

/* Whether it is default-ignorable in Unicode: a variation selector, joiner or direction mark. */
bool character_is_invisible(uint32_t character);

/* Returns the name of the character's script if that needs shaping or reordering, or else NULL. */
const char *character_complex_script(uint32_t character);

/* Returns an accented letter without its accents, such as r for ř; or 0 for any other character. */
uint32_t character_base_letter(uint32_t character);

/* Whether the two are one character to Unicode, as are the ohm sign and the capital omega. */
bool characters_are_equivalent(uint32_t a, uint32_t b);

/* A printf format, which takes the name of the script. */
#define CANNOT_SHAPE                                                                               \
    "%s will come out wrong: a .cff cannot shape or reorder text, but a screen can; see cfa "      \
    "screen"

typedef bool HasCharacter(const void *font, uint32_t character);

/* Returns the first look-alike for `character` that the font can draw, or NULL. */
const char *character_lookalike(uint32_t character, HasCharacter *has, const void *font);

enum { CHARACTER_REPLACEMENT = 0xFFFD };

/* The caller sets `has` and `font`, zeroes the rest, and frees `missing` afterwards. */
typedef struct {
    HasCharacter *has;
    const void *font;
    Buffer missing;     /* the characters that were replaced, once each, as UTF-8 */
    const char *script; /* the first complex script found in the text, or NULL */
} Substitution;

/*
 * Appends the text to `result`, replacing each character that the font lacks with a look-alike, or
 * else "?", or else U+FFFD. A missing space stays a space. Newlines are kept, and invisible
 * characters are dropped.
 */
void text_substitute(const char *text, Substitution *substitution, Buffer *result);

/* Writes a warning about what text_substitute() found. `message` stays empty if all was well. */
void substitution_describe(const Substitution *substitution, const char *font_name,
                           Buffer *message);

#endif
