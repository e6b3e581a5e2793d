/* Changing where one link of a layout leads, in the file that has it. */
#ifndef STUDIO_API_COMMON_LINK_EDIT_H
#define STUDIO_API_COMMON_LINK_EDIT_H

#include "tools/convert/screen/layout_links.h"
#include "tools/studio/state/history.h"

/* The link must name a screen. With NULL for `screen`, it is removed. */
bool link_retarget(Step *step, const Layout *layout, const LayoutLink *found, const char *screen,
                   cfa_error *error);

#endif
