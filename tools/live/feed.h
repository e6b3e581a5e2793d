/* The input of cfa run: lines of NAME=VALUE, or of JSON. A bad line is only ever a warning. */
#ifndef LIVE_FEED_H
#define LIVE_FEED_H

#include "tools/live/screen_set.h"

enum { FEED_LINE_MAX = 65536 };

/* Starts zeroed, but for its deck. */
typedef struct {
    ScreenSet *screens;
    char line[FEED_LINE_MAX + 1];
    size_t length; /* of the line so far, even past the limit */
} Feed;

void feed_take(Feed *feed, Span bytes);

/* The last line needs no newline. */
void feed_end(Feed *feed);

#endif
