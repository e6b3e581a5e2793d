/* A .ui's languages. The first is the original text, whose name is empty. Separate screens have
 * only that. */
#ifndef UI_LANGUAGES_H
#define UI_LANGUAGES_H

#include "libcfa/ui/ui.h"

int ui_language_count(const cfa_ui *ui);
const char *ui_language_name(const cfa_ui *ui, int language);
/* UI_NONE if there is none of that name. */
int ui_find_language(const cfa_ui *ui, const char *name);

/* Every field keeps its value. */
void ui_switch_language(cfa_ui *ui, int language);

#endif
