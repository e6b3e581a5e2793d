/* What is behind a screen's fields: its background, and the shades that its panel can show. */
#ifndef SCREEN_BACKDROP_H
#define SCREEN_BACKDROP_H

#include "tools/convert/screen/field_box.h"

/* Sets builder->backdrop, and measures the placeholders. A mistake is listed in the layout. */
void backdrop_add(ScreenBuilder *builder, Placeholders *placeholders);

/* Whether a shade can be told from the backdrop somewhere in the box. */
bool backdrop_contrasts_with(const ScreenBuilder *builder, Rect box, int shade);

/* `light` is 0 for black and 1 for white. */
int shade_of_light(const ScreenBuilder *builder, float light);

#endif
