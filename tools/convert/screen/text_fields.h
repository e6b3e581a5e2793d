/* Text and lists: their fonts, their baselines, and the strings that are known already. */
#ifndef SCREEN_TEXT_FIELDS_H
#define SCREEN_TEXT_FIELDS_H

#include "tools/convert/screen/builder.h"

/* `field` has its box. False after listing a mistake. */
bool text_field_make(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field);

#endif
