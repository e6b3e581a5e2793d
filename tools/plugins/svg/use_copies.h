/* What a <use> shows takes its variables from that <use>, so each needs a copy of its own. */
#ifndef SVG_USE_COPIES_H
#define SVG_USE_COPIES_H

#include "tools/plugins/svg/document.h"

/* The attribute of a group that only holds a copy. No style may apply to it. */
#define WRAPPER_MARK "data-cfa-wrapper"

/* Puts a copy of its target inside each <use>, and points it there. Returns how many it made. */
unsigned use_copies_make(Document *document);

#endif
