/* Text that is too long pauses at its start, moves to its end, pauses there, and starts again. */
#ifndef TEXT_SCROLLING_H
#define TEXT_SCROLLING_H

#include "formats/screen/text/fitting.h"

/*
 * Measures the text that the field will show. It starts from its beginning, unless only numbers
 * differ from `before`, or a short value within a template: a reading would otherwise never be
 * seen.
 */
void scroll_set_text(Field *field, const char *before, const char *value, TextRoom room);

/* For a FieldKind. */
int64_t scroll_cycle_ms(const Field *field);
bool scroll_move(Field *field);
bool scroll_is_allowed(const Field *field);

#endif
