/* The settings of cfa image, and its conversion for callers that want the result in memory. */
#ifndef STILL_IMAGE_H
#define STILL_IMAGE_H

#include "tools/base/path.h"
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

/* Whether it is a sheet whose every tile gets a file, at image_tile_path(): walk.bmp gives
 * walk-0.bmp. */
bool image_makes_several(const char *source, const ImageSettings *settings);
Path image_tile_path(const char *output, const char *tile);

/* Converts job->source with the ImageSettings in job->settings, and writes nothing. */
bool image_convert(const Job *job, Drawing *drawing, cfa_error *error);

#endif
