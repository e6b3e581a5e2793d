/* Checking that an interface's screens fit together. Mistakes are listed in their layouts. */
#ifndef CONVERT_UI_CHECKS_H
#define CONVERT_UI_CHECKS_H

#include "tools/convert/screen/layout.h"
#include "tools/convert/ui/parts.h"

typedef struct {
    UiParts screens, languages;
    ARRAY_OF(Layout *) layouts; /* one for each screen */
} UiSources;

/* Returns whether they are all for one display, without which they cannot be built. */
bool ui_check_displays(const UiSources *sources);

void ui_check_links(const UiSources *sources);

#endif
