/* The modules that the page may choose from. It can name no other port. */
#ifndef API_MODULES_H
#define API_MODULES_H

#include "tools/studio/api/common/drawing.h"

/* The page's name for the studio's own simulated module. */
#define VIRTUAL_MODULE "virtual"

/* Turns a name from api_modules() into a port. The virtual module is a `model`, or else a CFA835.
 */
bool module_find_port(const StudioState *state, const char *name, const Model *model, Path *port,
                      cfa_error *error);

/* The caller of these holds state->module_lock. */
void module_stop_mirroring(StudioState *state);
bool module_show_drawing(cfa_module *module, const TrialDrawing *drawing, cfa_error *error);

#endif
