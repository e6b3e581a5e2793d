/* Warning of what a browser draws and librsvg does not. */
#ifndef SVG_OMISSIONS_H
#define SVG_OMISSIONS_H

#include "tools/plugins/svg/document.h"

/* Call it after variables_resolve(), so that it sees the values that librsvg will. */
void omissions_warn(Document *document);

#endif
