/* Giving each <use> its own copy of its target, which inherits CSS variables from that <use>. */
#ifndef SVG_USE_COPIES_H
#define SVG_USE_COPIES_H

#include "tools/plugins/svg/document.h"

/* This attribute marks a <g> that only wraps a copy. No style may apply to such a group. */
#define WRAPPER_MARK "data-cfa-wrapper"

/* Puts a copy of its target inside each <use>, and points it there. Returns how many it made. */
unsigned use_copies_make(Document *document);

#endif
