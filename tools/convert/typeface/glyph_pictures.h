/* The option "glyph": pictures that a font has as icons. */
#ifndef TYPEFACE_GLYPH_PICTURES_H
#define TYPEFACE_GLYPH_PICTURES_H

#include "tools/base/path.h"
#include "tools/convert/job.h"

enum { ICON_NAME_BYTES = 128, GLYPH_PICTURES_MAX = 2048 };

/* The pictures' characters start here, in a part of the private use area that icon fonts leave
 * free. */
enum { FIRST_PICTURE_CHARACTER = 0x10F000 };

typedef struct {
    char name[ICON_NAME_BYTES];
    Path path;
    double aspect; /* its width over its height */
} GlyphPicture;

typedef ARRAY_OF(GlyphPicture) GlyphPictures;

/* Each of `given` is NAME=FILE, a file or a wildcard. Each picture is read once, to check it. */
bool glyph_pictures_list(const Job *job, const StringList *given, GlyphPictures *pictures,
                         cfa_error *error);

/* NULL if the character is none of theirs. */
static inline const GlyphPicture *glyph_picture_of(const GlyphPictures *pictures,
                                                   uint32_t character)
{
    return array_at(pictures, (size_t)(character - FIRST_PICTURE_CHARACTER));
}

/* Gives how much of each pixel is drawn, from 0 to 255: what is dark and opaque. Any thread may
 * call it. */
bool glyph_picture_draw(const GlyphPicture *picture, int height, Bitmap *coverage,
                        cfa_error *error);

#endif
