#include "tools/base/suggest.h"

#include "formats/support/bytes.h"

#include <ctype.h>
#include <string.h>

enum { COMPARED_MAX = 48 };

static size_t copy_lower_case(char lower[COMPARED_MAX + 1], const char *name)
{
    size_t length = 0;
    for (; name[length] && length < COMPARED_MAX; length++)
        lower[length] = (char)tolower((unsigned char)name[length]);
    lower[length] = '\0';
    return length;
}

/* Edit distance, ignoring case. A name that contains the other counts as two edits at most. */
static size_t name_distance(const char *typed, const char *candidate)
{
    char a[COMPARED_MAX + 1], b[COMPARED_MAX + 1];
    size_t rows = copy_lower_case(a, typed), columns = copy_lower_case(b, candidate);
    int edits[COMPARED_MAX + 1][COMPARED_MAX + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            int best = (int)(i + j);
            if (i > 0 && j > 0)
                best = MIN_OF(MIN_OF(edits[i - 1][j], edits[i][j - 1]) + 1,
                              edits[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN_OF(best, edits[i - 2][j - 2] + 1);
            edits[i][j] = best;
        }
    }
    bool contained = MIN_OF(rows, columns) >= 3 && (strstr(a, b) || strstr(b, a));
    int distance = contained ? MIN_OF(edits[rows][columns], 2) : edits[rows][columns];
    /* Break ties by a matching first letter, and then by the uncapped edit distance. */
    return ((size_t)distance * 2 + (a[0] == b[0] ? 0 : 1)) * 2 * COMPARED_MAX +
           (size_t)edits[rows][columns];
}

void suggestion_consider(Suggestion *suggestion, const char *candidate)
{
    size_t distance = name_distance(suggestion->typed, candidate);
    if (!suggestion->best || distance < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
