/* Reading a module's contrast and lights, and setting its two lights apart. */
#ifndef MODULE_LEVELS_H
#define MODULE_LEVELS_H

#include "formats/protocol/model.h"

#include <cfa/cfa.h>

/* A level is -1 if the module does not tell it. These fail only if the link does. */
bool module_read_contrast(cfa_module *module, int *contrast, cfa_error *error);
bool module_read_backlight(cfa_module *module, Backlight *level, cfa_error *error);

bool module_set_backlight(cfa_module *module, Backlight level, cfa_error *error);

#endif
