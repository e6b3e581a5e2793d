/* "Did you mean": the candidate nearest to what was typed. */
#ifndef BASE_SUGGEST_H
#define BASE_SUGGEST_H

#include "tools/base/text.h"

#include <stddef.h>

typedef struct {
    const char *typed;
    const char *best; /* NULL until a candidate has been considered */
    size_t distance;
} Suggestion;

void suggestion_consider(Suggestion *suggestion, const char *candidate);

/* "did you mean NEAREST?" if `typed` could be a slip for it, and else `otherwise`. `nearest` may be
 * NULL. */
Text suggestion_advice(const char *typed, const char *nearest, const char *otherwise);

#endif
