/* Estimating how long a deploy takes to turn one build on a card into another. */
#ifndef REVIEW_UPDATE_TIME_H
#define REVIEW_UPDATE_TIME_H

#include "formats/protocol/wire.h"
#include "formats/support/bytes.h"

/* Starts zeroed. */
typedef struct {
    double seconds[LINK_COUNT];
    size_t bytes_to_write, old_index_bytes, new_index_bytes;
    bool changes_card;
} UpdateTime;

/* Call it for each file of either card. A file that one lacks has NULL data. */
void update_time_add_file(UpdateTime *time, const char *name, Span old, Span new);
/* Adds the card's index, once the files are all in. */
void update_time_finish(UpdateTime *time);

#endif
