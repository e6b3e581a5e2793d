/* The keys min and max, for the kinds of field that show a number on a scale. */
#ifndef SCREEN_SCALE_H
#define SCREEN_SCALE_H

#include "tools/convert/screen/builder.h"

typedef struct {
    const char *min, *max; /* NULL where the scale is not fixed */
} ScaleKeys;

/* False after listing a mistake. */
bool scale_build(ScreenBuilder *builder, const FieldPlan *plan, const ScaleKeys *scale,
                 ScaleEnds *ends);
void scale_add_facts(const ScreenFile *file, ScaleEnds ends, json_t *facts);

#endif
