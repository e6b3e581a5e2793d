/* Parses the input of cfa run: lines of NAME=VALUE or JSON. A bad line causes only a warning. */
#ifndef LIVE_FEED_H
#define LIVE_FEED_H

#include "tools/live/screen_set.h"

enum { FEED_LINE_MAX = 65536 };

/* Zero-initialize it, then set `screens`. */
typedef struct {
    ScreenSet *screens;
    char line[FEED_LINE_MAX + 1];
    size_t length; /* bytes in `line`; FEED_LINE_MAX + 1 means that the line is too long */
} Feed;

void feed_take(Feed *feed, Span bytes);

/* Applies the buffered line. Call it at the end of input, in case the last newline is missing. */
void feed_end(Feed *feed);

#endif
