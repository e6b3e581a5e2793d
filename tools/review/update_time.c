#include "tools/review/update_time.h"

#include "formats/files/block_sums.h"
#include "libcfa/card/patch.h"

#include <string.h>

/* Besides its name: the entry's head, a NUL and a digest. */
enum { INDEX_ENTRY_BYTES = 11 + DIGEST_BYTES };

static void add_transfers(UpdateTime *time, size_t bytes, int count)
{
    for (size_t link = 0; link < LINK_COUNT; link++)
        time->seconds[link] += count * wire_transfer_seconds(link_bauds[link], bytes);
}

/* Returns how many bytes of the new file a deploy writes. */
static size_t add_checksums(UpdateTime *time, Span old, Span new)
{
    Buffer old_sums = {0}, new_sums = {0};
    BlockSums sums;
    Patch patch = {0};
    if (patch_may_serve(old.size, new.size)) {
        block_sums_write(old, &old_sums);
        add_transfers(time, old_sums.size, 1);
        if (block_sums_read(buffer_span(&old_sums), &sums))
            patch_find_ranges(&sums, new, &patch);
    }
    if (patch_may_serve(new.size, new.size)) {
        block_sums_write(new, &new_sums);
        add_transfers(time, new_sums.size, 2);
    }
    buffer_free(&old_sums);
    buffer_free(&new_sums);
    buffer_free(&patch.ranges);
    return patch.bytes > 0 ? patch.bytes : new.size;
}

void update_time_add_file(UpdateTime *time, const char *name, Span old, Span new)
{
    if (old.data)
        time->old_index_bytes += INDEX_ENTRY_BYTES + strlen(name);
    if (!new.data)
        return;
    time->new_index_bytes += INDEX_ENTRY_BYTES + strlen(name);
    add_transfers(time, 0, 1); /* each file's size is checked */
    if (old.data && old.size == new.size &&memcmp(old.data, new.data, new.size) == 0)
        return;
    size_t bytes = add_checksums(time, old, new);
    time->bytes_to_write += bytes;
    time->changes_card = true;
    add_transfers(time, bytes, 2); /* it is written, and read back */
}

void update_time_finish(UpdateTime *time)
{
    /* It is saved before the files and after them, each time as two copies that are read back. */
    enum { TRANSFERS_TO_SAVE = 8 };
    if (time->old_index_bytes > 0)
        add_transfers(time, time->old_index_bytes, 1);
    if (time->changes_card)
        add_transfers(time, time->new_index_bytes, TRANSFERS_TO_SAVE);
}
