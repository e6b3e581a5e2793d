/* What a load does with the display. A release's web page runs this too, so it uses only libcfa. */
#ifndef SHOWING_STATUS_H
#define SHOWING_STATUS_H

#include "libcfa/module/module.h"

bool display_check_splash(const cfa_module *module, Span file, cfa_error *error);

/* Shows a word and the module's serial number, even after the work was cancelled. */
void display_show_status(cfa_module *module, const char *word);

#endif
