/* "Did you mean": the candidate nearest to what was typed. */
#ifndef BASE_SUGGEST_H
#define BASE_SUGGEST_H

#include <stddef.h>

typedef struct {
    const char *typed;
    const char *best; /* NULL until something is offered */
    size_t distance;
} Suggestion;

/* Edits apart, ignoring case. A name is near to any longer one that contains it. */
size_t name_distance(const char *typed, const char *candidate);
void suggestion_offer(Suggestion *suggestion, const char *candidate);

#endif
