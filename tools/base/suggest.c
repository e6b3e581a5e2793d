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

static int count_edits(const char *a, const char *b)
{
    size_t rows = strlen(a), columns = strlen(b);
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
    return edits[rows][columns];
}

typedef struct {
    int edits;
    bool is_contained; /* one of the names is part of the other */
    bool starts_alike;
} Likeness;

static Likeness compare_names(const char *typed, const char *candidate)
{
    char a[COMPARED_MAX + 1], b[COMPARED_MAX + 1];
    size_t length = copy_lower_case(a, typed), other = copy_lower_case(b, candidate);
    return (Likeness){count_edits(a, b),
                      MIN_OF(length, other) >= 3 && (strstr(a, b) || strstr(b, a)), a[0] == b[0]};
}

/* A name that contains the other counts as two edits at most. Ties go to a matching first letter.
 */
static size_t name_distance(const char *typed, const char *candidate)
{
    Likeness likeness = compare_names(typed, candidate);
    int distance = likeness.is_contained ? MIN_OF(likeness.edits, 2) : likeness.edits;
    return ((size_t)distance * 2 + (likeness.starts_alike ? 0 : 1)) * 2 * COMPARED_MAX +
           (size_t)likeness.edits;
}

void suggestion_consider(Suggestion *suggestion, const char *candidate)
{
    size_t distance = name_distance(suggestion->typed, candidate);
    if (!suggestion->best || distance < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

Text suggestion_advice(const char *typed, const char *nearest, const char *otherwise)
{
    Likeness likeness = compare_names(typed, nearest ? nearest : "");
    bool is_close = nearest && (likeness.is_contained ||
                                likeness.edits <= MAX_OF(((int)strlen(typed) + 1) / 3, 1));
    return is_close ? text_format("did you mean %s?", nearest) : text_format("%s", otherwise);
}
