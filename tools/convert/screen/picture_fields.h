/* For the kinds of field that show pictures: turning their sources into pixels. */
#ifndef SCREEN_PICTURE_FIELDS_H
#define SCREEN_PICTURE_FIELDS_H

#include "formats/screen/picture_drawing.h"
#include "tools/convert/screen/builder.h"
#include "tools/convert/video/settings.h"

typedef struct {
    FieldKeys keys;
    StringList sources;  /* as they are written */
    VideoSettings video; /* still pictures use only its `picture` */
} PictureFieldSettings;

void picture_field_set_defaults(void *settings, const PictureSettings *background);

/* Adds a picture for each source, or with `is_video` for each frame. False after listing a mistake.
 */
bool picture_field_build(ScreenBuilder *builder, const FieldPlan *plan, bool is_video,
                         ScreenField *field);

#endif
