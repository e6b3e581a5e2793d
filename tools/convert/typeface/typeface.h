/* Finding a source font, by its path or its installed name, and reading it into memory. */
#ifndef TYPEFACE_TYPEFACE_H
#define TYPEFACE_TYPEFACE_H

#include "formats/files/cff.h"
#include "tools/base/json.h"
#include "tools/base/path.h"
#include "tools/convert/job.h"
#include "tools/convert/typeface/glyph_pictures.h"

typedef struct {
    Path path;
    long index;        /* FreeType's face index, with any named instance in the upper 16 bits */
    int weight;        /* or UNSET */
    bool is_installed; /* found by name, so fontconfig has already matched its weight */
    Buffer file;

    GlyphPictures pictures; /* a typeface that has these has nothing else */
    json_t *listed_icons;   /* names from its CSS or JSON, as icon_names() has them; or NULL */

    CffFont cff; /* has records when the source is a .cff or a sheet */
    unsigned cff_full_ink;
    int cff_baseline;
    bool keeps_codes; /* look up a compact .cff's glyphs by code, and ignore its map */
} Typeface;

/*
 * `source` is a file or a family's name, `index` chooses a font in a collection, and `weight` may
 * be UNSET. Close the typeface even on failure.
 */
bool typeface_open(Typeface *typeface, const Job *job, const char *source, int index, int weight,
                   cfa_error *error);
void typeface_close(Typeface *typeface);

/* Returns a character's glyph record in typeface->cff, or NULL if it lacks the character. */
const uint8_t *typeface_record(const Typeface *typeface, uint32_t character);

/* Fills in path, index and weight through fontconfig. Fails rather than substitute another font. */
bool typeface_find_installed(Typeface *typeface, const Job *job, const char *name,
                             cfa_error *error);

/* Appends the name of each installed family, with its NUL. A name may come more than once. */
void typeface_list_families(Buffer *names);

#endif
