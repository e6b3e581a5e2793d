/* Images and videos: their sources, through the picture pipeline. */
#ifndef SCREEN_PICTURE_FIELDS_H
#define SCREEN_PICTURE_FIELDS_H

#include "tools/convert/screen/builder.h"

/* `field` has its box. An image with one picture gets that as its value. False after listing a
 * mistake. */
bool picture_field_make(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field);

#endif
