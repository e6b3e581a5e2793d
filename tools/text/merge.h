/* Combining two changes that were made to one manifest or layout. */
#ifndef TEXT_MERGE_H
#define TEXT_MERGE_H

#include "formats/support/bytes.h"

/*
 * Appends `base` with both the change that gives `ours` and the one that gives `theirs`. Each
 * change is taken as one run of lines, from the first that differs to the last. False if they
 * collide.
 */
bool merge_changes(Span base, Span ours, Span theirs, Buffer *merged);

#endif
