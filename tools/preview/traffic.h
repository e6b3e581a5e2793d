/* How much an asset sends over a link. */
#ifndef PREVIEW_TRAFFIC_H
#define PREVIEW_TRAFFIC_H

#include "formats/protocol/wire.h"

#include <stddef.h>

typedef struct {
    size_t bytes, commands;     /* to show it */
    double uploads[LINK_COUNT]; /* the seconds that it takes to put it on the card */
} Traffic;

void traffic_add_upload(Traffic *traffic, size_t bytes);

#endif
