/* Drawing on a CFA835, and reading back what is there. */
#ifndef DISPLAY_CANVAS_H
#define DISPLAY_CANVAS_H

#include "formats/files/drawing.h"
#include "libcfa/module/exchange.h"

/*
 * Switches the module to manual flush, so that what is drawn appears only at canvas_flush() or
 * canvas_end_batch().
 */
bool canvas_begin_batch(cfa_module *module, cfa_error *error);
bool canvas_flush(cfa_module *module, cfa_error *error);

/*
 * Flushes if `ok`, the result so far, is true, and returns to automatic flush either way. Returns
 * false if `ok` was false, and then keeps the earlier error.
 */
bool canvas_end_batch(cfa_module *module, bool ok, cfa_error *error);

/*
 * Sends a drawing. A stream that is too long for the module's deadline on this link is split into
 * tiles (bands of rows), and each tile gets up to `attempts` tries.
 */
bool canvas_draw(cfa_module *module, const Drawing *drawing, int attempts, cfa_error *error);

/* Whether canvas_draw() is certain to send this many bytes without splitting them into tiles. */
bool canvas_takes_whole(const cfa_module *module, size_t bytes);

/* Whether a failed drawing could succeed if it were sent again. */
bool canvas_may_retry(const cfa_module *module, const cfa_error *error);

/* Reads an area's ink into packed rows, by whichever way is quicker. */
bool canvas_read(cfa_module *module, Rect area, uint8_t *ink, cfa_error *error);

#endif
