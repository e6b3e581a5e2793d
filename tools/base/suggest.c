#include "tools/base/suggest.h"

#include "formats/support/bytes.h"

#include <ctype.h>
#include <string.h>

enum { COMPARED_MAX = 48 };

static size_t copy_folded(char folded[COMPARED_MAX + 1], const char *name)
{
    size_t length = 0;
    for (; name[length] && length < COMPARED_MAX; length++)
        folded[length] = (char)tolower((unsigned char)name[length]);
    folded[length] = '\0';
    return length;
}

/* Edits apart, ignoring case. A name is near to any longer one that contains it. */
static size_t name_distance(const char *typed, const char *candidate)
{
    char a[COMPARED_MAX + 1], b[COMPARED_MAX + 1];
    size_t rows = copy_folded(a, typed), columns = copy_folded(b, candidate);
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
    /* Of equally near names, the one that starts alike, and then the shorter way there. */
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
