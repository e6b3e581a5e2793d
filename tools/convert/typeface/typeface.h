/* A source of glyphs, found and read into memory. */
#ifndef TYPEFACE_TYPEFACE_H
#define TYPEFACE_TYPEFACE_H

#include "formats/files/cff.h"
#include "tools/base/path.h"
#include "tools/convert/job.h"

typedef struct {
    Path path;
    long index;        /* in FreeType's form, with any named instance in the upper half */
    int weight;        /* or UNSET */
    bool is_installed; /* found by name, and so already of the right weight if it cannot vary */
    Buffer file;

    CffFont cff; /* has records when the source is a .cff or a sheet */
    unsigned cff_full_ink;
    int cff_baseline;
    bool keeps_codes; /* a compact .cff is taken code for code, and not through its map */
} Typeface;

/* `source` is a file or a family's name. Close the typeface even on failure. */
bool typeface_open(Typeface *typeface, const Job *job, const char *source, int index, int weight,
                   cfa_error *error);
void typeface_close(Typeface *typeface);

/* Of a .cff; NULL if it lacks the character. */
const uint8_t *typeface_record(const Typeface *typeface, uint32_t character);

/* Fills in path, index and weight through fontconfig, and refuses a substitute. */
bool typeface_find_installed(Typeface *typeface, const Job *job, const char *name,
                             cfa_error *error);

#endif
