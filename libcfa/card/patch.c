#include "libcfa/card/patch.h"

#include <stdio.h>
#include <string.h>

/* A smaller file is quick to write whole, and not worth a second entry in the root folder. */
enum { PATCHABLE_BYTES_MIN = 32768 };
enum { HASH_START = 3, HASH_END = 8, SUMS_NAME_BYTES = sizeof "CFA00000.SUM" };

/*
 * The name holds a hash of the file's name. If two files collide, the checksums describe only one
 * of them, and the other is written whole.
 */
static void make_sums_name(const char *name, char sums_name[SUMS_NAME_BYTES])
{
    uint8_t upper[CARD_NAME_MAX];
    size_t length = strnlen(name, CARD_NAME_MAX);
    for (size_t i = 0; i < length; i++)
        upper[i] = (uint8_t)(name[i] >= 'a' && name[i] <= 'z' ? name[i] - 'a' + 'A' : name[i]);
    snprintf(sums_name, SUMS_NAME_BYTES, "CFA%05X.SUM",
             (unsigned)(span_crc32((Span){upper, length}) & 0xFFFFF));
}

bool patch_is_sums_name(const char *name)
{
    if (strlen(name) != SUMS_NAME_BYTES - 1 ||
        strspn(name + HASH_START, "0123456789ABCDEFabcdef") != HASH_END - HASH_START)
        return false;
    char start[HASH_START + 1] = "";
    memcpy(start, name, HASH_START);
    return card_name_compare(start, "CFA") == 0 && card_name_compare(name + HASH_END, ".SUM") == 0;
}

/* Whether the module refused or the card's data was wrong, as opposed to the link failing. */
static bool is_recoverable(const cfa_error *error)
{
    return error->status == CFA_ERROR_MODULE || error->status == CFA_ERROR_VERIFY ||
           error->status == CFA_ERROR_DATA;
}

static void clear_patch(Patch *patch)
{
    buffer_free(&patch->ranges);
    *patch = (Patch){0};
}

bool patch_may_serve(size_t old_size, size_t new_size)
{
    /* The module cannot shorten a file. */
    return old_size >= PATCHABLE_BYTES_MIN && new_size >= old_size;
}

void patch_find_ranges(const BlockSums *sums, Span contents, Patch *patch)
{
    ByteRange range = {0, 0};
    for (size_t offset = 0; offset < contents.size; offset += sums->block_bytes) {
        if (block_sums_match(sums, contents, offset))
            continue;
        if (range.to != offset && range.to > 0)
            buffer_add(&patch->ranges, &range, sizeof range);
        if (range.to != offset)
            range.from = offset;
        range.to = MIN_OF(offset + sums->block_bytes, contents.size);
        patch->bytes += range.to - offset;
    }
    if (range.to > 0)
        buffer_add(&patch->ranges, &range, sizeof range);
    /* Each range has an overhead, so a file that has mostly changed is better written whole. */
    if (patch->ranges.failed || patch->bytes > contents.size / 4 * 3)
        clear_patch(patch);
}

bool patch_plan(cfa_module *module, const IndexEntry *entry, Span contents, Patch *patch,
                cfa_error *error)
{
    *patch = (Patch){.old_size = entry->size};
    if (entry->state != ENTRY_VERIFIED || !patch_may_serve(entry->size, contents.size))
        return true;
    int64_t size;
    if (!card_size(module, entry->name, &size, error))
        return false;
    if (size != entry->size)
        return true;

    char name[SUMS_NAME_BYTES];
    make_sums_name(entry->name, name);
    Buffer file = {0};
    BlockSums sums;
    bool ok = card_read(module, name, &file, error);
    if (ok && block_sums_read(buffer_span(&file), &sums) && sums.size == entry->size &&
        digest_equal(&sums.digest, &entry->digest))
        patch_find_ranges(&sums, contents, patch);
    buffer_free(&file);
    return ok || is_recoverable(error);
}

bool patch_apply(cfa_module *module, const char *name, Span contents, Patch *patch,
                 const CardProgress *meter, cfa_error *error)
{
    const ByteRange *ranges = (const ByteRange *)(const void *)patch->ranges.data;
    bool is_right = true;
    for (size_t i = 0; is_right && i < patch->ranges.size / sizeof *ranges; i++) {
        if (card_patch(module, name, contents, ranges[i], MAX_OF(patch->old_size, ranges[i].to),
                       meter, &is_right, error))
            continue;
        if (!is_recoverable(error))
            return false;
        is_right = false;
    }
    if (is_right)
        return true;
    module_notice(module,
                  "the changed part of %s was not stored in the right place, so the whole file is "
                  "written again; the module's firmware may only be able to append",
                  name);
    clear_patch(patch);
    return card_write(module, name, contents, 0, meter, error);
}

bool patch_save_sums(cfa_module *module, const char *name, Span contents, cfa_error *error)
{
    if (contents.size < PATCHABLE_BYTES_MIN)
        return true;
    char sums_name[SUMS_NAME_BYTES];
    make_sums_name(name, sums_name);
    Buffer file = {0};
    block_sums_write(contents, &file);
    bool ok = buffer_check(&file, error) &&
              card_write(module, sums_name, buffer_span(&file), 0, NULL, error);
    buffer_free(&file);
    if (ok || !is_recoverable(error))
        return ok;
    card_discard(module, sums_name);
    return true;
}

bool patch_drop_sums(cfa_module *module, const IndexEntry *entry, cfa_error *error)
{
    if (entry->size < PATCHABLE_BYTES_MIN)
        return true;
    char name[SUMS_NAME_BYTES];
    make_sums_name(entry->name, name);
    return card_delete(module, name, error) || is_recoverable(error);
}
