/* Drawing an interface, and keeping a module to it. */
#ifndef UI_UPDATE_H
#define UI_UPDATE_H

#include "libcfa/ui/ui.h"

/* The part of cfa_ui_update() that sends a contrast or a backlight that has been set. */
bool ui_send_levels(cfa_module *module, cfa_ui *ui, cfa_error *error);

#endif
