/* A loader a format. Each reads a file that can seek, from its start, and feeds a scaler. */
#ifndef STILL_LOADERS_H
#define STILL_LOADERS_H

#include "tools/convert/decode/exif.h"
#include "tools/convert/job.h"
#include "tools/convert/picture/scaler.h"

#include <stdio.h>

typedef struct Still Still;
typedef bool Loader(const Still *still, Scaler *scaler, cfa_error *error);

struct Still {
    const Job *job; /* hears of warnings, and of other files that are read */
    const char *path;
    FILE *file;
    int depth;          /* 0, or how many SVGs it is inside */
    Loader *load_inner; /* reads a picture of any kind that is inside this one */
};

Loader load_png, load_jpeg, load_bmp, load_svg, load_other;

/* Calls job_reads() for each file that an SVG links to. */
bool svg_declare_links(const Still *still, cfa_error *error);

#endif
