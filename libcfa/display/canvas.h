/* Drawing on a CFA835, and reading back what is there. */
#ifndef DISPLAY_CANVAS_H
#define DISPLAY_CANVAS_H

#include "formats/files/drawing.h"
#include "libcfa/module/exchange.h"

/* Holds back what is drawn until canvas_flush() or canvas_release(). */
bool canvas_hold(cfa_module *module, cfa_error *error);
bool canvas_flush(cfa_module *module, cfa_error *error);

/* Flushes, and returns to automatic flush even if `ok` is false. An earlier error is kept. */
bool canvas_release(cfa_module *module, bool ok, cfa_error *error);

/* Sends a drawing, in tiles if the link needs them. Each gets up to `attempts` tries. */
bool canvas_draw(cfa_module *module, const Drawing *drawing, int attempts, cfa_error *error);

/* Whether commands of this length are sure to go without being cut into tiles. */
bool canvas_takes_whole(const cfa_module *module, size_t bytes);

/* Whether a failed drawing could succeed if it were sent again. */
bool canvas_may_retry(const cfa_module *module, const cfa_error *error);

/* Reads an area's ink into packed rows, by whichever way is quicker. */
bool canvas_read(cfa_module *module, Rect area, uint8_t *ink, cfa_error *error);

#endif
