/* The settings of cfa image, and its conversion for callers that want the result in memory. */
#ifndef STILL_IMAGE_H
#define STILL_IMAGE_H

#include "tools/convert/job.h"
#include "tools/convert/still/load.h"

typedef struct {
    Point at;
    bool transparent, no_rle, strict;
} DrawSettings;

typedef struct {
    DrawSettings draw;
    PictureSettings picture;
} ImageSettings;

extern const OptionTable draw_option_table;

/* Converts job->source with the ImageSettings in job->settings, and writes nothing. */
bool image_convert(const Job *job, Drawing *drawing, cfa_error *error);

#endif
