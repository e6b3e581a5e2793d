/* Loading an interface, or finishing one that was put together from separate screens. */
#ifndef UI_LOAD_H
#define UI_LOAD_H

#include "libcfa/ui/ui.h"

/* Call it after adding screens. It shows the first, unless another shows already. */
void ui_start(cfa_ui *ui);

#endif
