/* cfa image. */
#ifndef PICTURE_IMAGE_H
#define PICTURE_IMAGE_H

#include "tools/convert/job.h"
#include "tools/convert/picture/load.h"

typedef struct {
    Point at;
    bool transparent, no_rle;
} DrawSettings;

typedef struct {
    DrawSettings draw;
    PictureSettings picture;
} ImageSettings;

extern const OptionTable draw_option_table;

bool image_convert(const char *source, const ImageSettings *settings, Drawing *drawing,
                   cfa_error *error);

#endif
