#include "libcfa/card/card.h"

#include "formats/support/deflate.h"
#include "formats/system/file.h"

#include <string.h>

enum { FILE_ATTEMPTS = 4, STALLS_MAX = 2 };

bool card_open(cfa_module *module, const char *name, unsigned mode, uint32_t *size,
               cfa_error *error)
{
    if (!card_path_check(name, error))
        return false;
    if (mode != OPEN_READ)
        module_file_changes(module, name);
    return card_access(module)->open(module, name, mode, size, error);
}

bool card_close(cfa_module *module, bool ok, cfa_error *error)
{
    cfa_error close_error;
    if (!ok && !module_is_reachable(error) && !was_lost(module, error))
        return false;
    if (card_access(module)->close(module, &close_error) || !ok)
        return ok;
    *error = close_error;
    return false;
}

bool card_read_at(cfa_module *module, uint32_t offset, uint8_t *out, size_t size, cfa_error *error)
{
    const CardAccess *access = card_access(module);
    if (!access->seek(module, offset, error))
        return false;
    for (size_t done = 0; done < size; done += access->next_read_size(size - done))
        if (!access->read(module, offset + done, out + done, access->next_read_size(size - done),
                          error))
            return false;
    return true;
}

bool card_size(cfa_module *module, const char *name, int64_t *size, cfa_error *error)
{
    uint32_t found;
    *size = CARD_ABSENT;
    if (!card_open(module, name, OPEN_READ, &found, error))
        return was_refused(error, CODE_NOT_FOUND);
    *size = found;
    return card_close(module, true, error);
}

static bool read_open_file(cfa_module *module, size_t size, Buffer *contents, cfa_error *error)
{
    if (size > FILE_LIMIT_BYTES)
        return fail_data(error, "it is over the limit of %d MB for a file; use a card reader",
                         FILE_LIMIT_MB);
    buffer_truncate(contents, 0);
    while (contents->size < size) {
        size_t offset = contents->size, count = card_access(module)->next_read_size(size - offset);
        uint8_t *out = buffer_extend(contents, count);
        if (!buffer_check(contents, error) ||
            !card_access(module)->read(module, offset, out, count, error))
            return false;
    }
    return true;
}

bool card_read(cfa_module *module, const char *name, Buffer *contents, cfa_error *error)
{
    for (int attempt = 0; attempt < FILE_ATTEMPTS; attempt++) {
        uint32_t size;
        if (!card_open(module, name, OPEN_READ, &size, error))
            return false;
        unsigned stray_replies = module->stray_replies;
        if (!card_close(module, read_open_file(module, size, contents, error), error))
            return false;
        /* After a stray reply, some chunks may have been matched to the wrong offsets. */
        if (module->stray_replies == stray_replies)
            return true;
    }
    return fail_inconsistent_replies(error);
}

static void report_progress(const CardProgress *meter, size_t bytes)
{
    if (meter)
        meter->moved(meter->context, bytes);
}

bool card_checksum(cfa_module *module, const char *name, const CardProgress *meter, uint32_t *crc,
                   Digest *digest, cfa_error *error)
{
    uint32_t size;
    if (!card_open(module, name, OPEN_READ, &size, error))
        return false;
    const CardAccess *access = card_access(module);
    bool ok = true;
    Hasher hasher = hasher_start();
    *crc = 0;
    for (size_t offset = 0, count; ok && offset < size; offset += count) {
        uint8_t chunk[CARD_CHUNK_MAX];
        count = access->next_read_size(size - offset);
        ok = access->read(module, offset, chunk, count, error);
        if (ok) {
            *crc = crc32_continue(*crc, (Span){chunk, count});
            hasher_add(&hasher, (Span){chunk, count});
        }
        report_progress(meter, count);
    }
    *digest = hasher_finish(&hasher);
    return card_close(module, ok, error);
}

/* Advances `*equal_bytes` towards `end`, for as long as the open file equals `contents`. */
static bool read_while_equal(cfa_module *module, Span contents, size_t *equal_bytes, size_t end,
                             const CardProgress *meter, cfa_error *error)
{
    const CardAccess *access = card_access(module);
    if (*equal_bytes > 0 && !access->seek(module, *equal_bytes, error))
        return false;
    while (*equal_bytes < end) {
        uint8_t chunk[CARD_CHUNK_MAX];
        size_t count = access->next_read_size(end - *equal_bytes);
        if (!access->read(module, *equal_bytes, chunk, count, error))
            return false;
        if (memcmp(chunk, contents.data + *equal_bytes, count) != 0)
            break;
        *equal_bytes += count;
        report_progress(meter, count);
    }
    return true;
}

static bool compare_open_file(cfa_module *module, Span contents, const CardProgress *meter,
                              Comparison *comparison, cfa_error *error)
{
    size_t size = (size_t)comparison->size;
    if (size <= contents.size && size >= comparison->equal_bytes)
        return read_while_equal(module, contents, &comparison->equal_bytes, size, meter, error);
    comparison->equal_bytes = 0;
    return true;
}

bool card_compare(cfa_module *module, const char *name, Span contents, size_t from,
                  const CardProgress *meter, Comparison *comparison, cfa_error *error)
{
    uint32_t size;
    *comparison = (Comparison){CARD_ABSENT, 0};
    if (!card_open(module, name, OPEN_READ, &size, error))
        return was_refused(error, CODE_NOT_FOUND);
    *comparison = (Comparison){size, from};
    return card_close(module, compare_open_file(module, contents, meter, comparison, error), error);
}

static bool write_range(cfa_module *module, const char *name, Span contents, ByteRange range,
                        const CardProgress *meter, cfa_error *error)
{
    uint32_t size;
    bool is_whole = range.from == 0 && range.to == contents.size;
    if (!card_open(module, name, is_whole ? OPEN_TRUNCATE : OPEN_APPEND, &size, error))
        return false;
    const CardAccess *access = card_access(module);
    bool ok = is_whole || access->seek(module, range.from, error);
    for (size_t offset = range.from; ok && offset < range.to; offset += access->write_size) {
        size_t count = MIN_OF(range.to - offset, access->write_size);
        ok = access->write(module, offset, (Span){contents.data + offset, count}, error);
        report_progress(meter, count);
    }
    return card_close(module, ok, error);
}

bool card_patch(cfa_module *module, const char *name, Span contents, ByteRange range,
                size_t size_after, const CardProgress *meter, bool *is_right, cfa_error *error)
{
    unsigned stray_replies = module->stray_replies;
    uint32_t size;
    if (!write_range(module, name, contents, range, meter, error))
        return false;
    if (!card_open(module, name, OPEN_READ, &size, error))
        return false;
    size_t equal_bytes = range.from;
    bool ok = size != size_after ||
              read_while_equal(module, contents, &equal_bytes, range.to, meter, error);
    *is_right = equal_bytes == range.to && module->stray_replies == stray_replies;
    return card_close(module, ok, error);
}

typedef struct {
    const char *name;
    Span contents;
    const CardProgress *meter;
    Comparison found;
} Upload;

static bool write_and_compare(cfa_module *module, Upload *upload, ByteRange range, cfa_error *error)
{
    if (!write_range(module, upload->name, upload->contents, range, upload->meter, error))
        return false;
    return card_compare(module, upload->name, upload->contents, range.from, upload->meter,
                        &upload->found, error);
}

/* Writes each wrong chunk again in place, for as long as the matching prefix keeps growing. */
static bool rewrite_wrong_chunks(cfa_module *module, Upload *upload, size_t from, cfa_error *error)
{
    const Comparison *found = &upload->found;
    size_t size = upload->contents.size;
    int stalls = 0;
    while (found->size == (int64_t)size && found->equal_bytes < size) {
        stalls = found->equal_bytes > from ? 0 : stalls + 1;
        if (stalls == STALLS_MAX)
            break;
        from = found->equal_bytes;
        if (!write_and_compare(
                module, upload,
                (ByteRange){from, MIN_OF(from + card_access(module)->write_size, size)}, error))
            return false;
    }
    return true;
}

bool card_write(cfa_module *module, const char *name, Span contents, size_t equal_bytes,
                const CardProgress *meter, cfa_error *error)
{
    Upload upload = {name, contents, meter, {0}};
    for (int attempt = 0; attempt < FILE_ATTEMPTS; attempt++) {
        size_t from = attempt == 0 ? equal_bytes : 0;
        bool compared = write_and_compare(module, &upload, (ByteRange){from, contents.size}, error);
        if (compared && attempt == 0 && !is_identical(&upload.found, contents))
            module_notice(module, "%s read back wrong, and is written again", name);
        if (compared)
            compared = rewrite_wrong_chunks(module, &upload, from, error);
        if (compared && is_identical(&upload.found, contents))
            return true;
        /* A module that has restarted has lost the open file, and is worth another try. */
        if (!compared && !was_refused(error, CODE_NOT_OPEN))
            return false;
    }
    return fail(error, CFA_ERROR_VERIFY,
                "it reads back wrong after %d tries: the card is %s; replace it", FILE_ATTEMPTS,
                upload.found.size < (int64_t)contents.size ? "full or failing" : "failing");
}

bool card_delete(cfa_module *module, const char *name, cfa_error *error)
{

    module_file_changes(module, name);
    /* "Not found" counts as success: after a lost reply, the retry finds the file already gone. */
    return card_access(module)->remove(module, name, error) || was_refused(error, CODE_NOT_FOUND);
}

void card_discard(cfa_module *module, const char *name)
{
    cfa_error ignored;
    card_delete(module, name, &ignored);
}
