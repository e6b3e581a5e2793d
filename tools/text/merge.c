#include "tools/text/merge.h"

#include <string.h>

/* The bytes of the base from `start` to `end` are replaced. */
typedef struct {
    size_t start, end;
    Span replacement;
    bool has_heading;
} Hunk;

static bool is_line_start(Span text, size_t offset)
{
    return offset == 0 || text.data[offset - 1] == '\n';
}

static Hunk find_hunk(Span base, Span changed)
{
    size_t most = MIN_OF(base.size, changed.size), head = 0, tail = 0;
    while (head < most && base.data[head] == changed.data[head])
        head++;
    while (!is_line_start(base, head))
        head--;
    while (head + tail < most &&
           base.data[base.size - 1 - tail] == changed.data[changed.size - 1 - tail])
        tail++;
    while (tail > 0 &&
           !(is_line_start(base, base.size - tail) && is_line_start(changed, changed.size - tail)))
        tail--;
    Hunk hunk = {head, base.size - tail, {changed.data + head, changed.size - tail - head}, false};
    hunk.has_heading = memchr(base.data + head, '[', hunk.end - head) ||
                       memchr(hunk.replacement.data, '[', hunk.replacement.size);
    return hunk;
}

bool merge_changes(Span base, Span ours, Span theirs, Buffer *merged)
{
    if (base.size == 0 || ours.size == 0 || theirs.size == 0)
        return false;
    Hunk our_hunk = find_hunk(base, ours), their_hunk = find_hunk(base, theirs);
    bool is_ours_first = our_hunk.end <= their_hunk.start;
    Hunk first = is_ours_first ? our_hunk : their_hunk;
    Hunk second = is_ours_first ? their_hunk : our_hunk;
    /* A key right after a section that comes or goes would end up in another section. */
    if (first.end > second.start || (first.end == second.start && first.has_heading))
        return false;
    buffer_add(merged, base.data, first.start);
    buffer_add(merged, first.replacement.data, first.replacement.size);
    buffer_add(merged, base.data + first.end, second.start - first.end);
    buffer_add(merged, second.replacement.data, second.replacement.size);
    buffer_add(merged, base.data + second.end, base.size - second.end);
    return true;
}
