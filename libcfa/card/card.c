#include "libcfa/card/card.h"

#include "formats/system/file.h"

#include <string.h>

enum { REWRITES = 4, STALLS_MAX = 2 };

static bool fail_nonsense(cfa_error *error)
{
    return fail(
        error, CFA_ERROR_VERIFY,
        "the module's answers about the file make no sense; restart it, and check the card");
}

/* The module's error cannot tell these causes apart, and the last is the one that nobody expects.
 */
static bool explain_not_created(const char *name, cfa_error *error)
{
    int code = error->module_code;
    if (!card_was_not_created(error))
        return false;
    error_set(error, CFA_ERROR_MODULE,
              "the module cannot create the file (module error %d)%s. The root folder of a FAT12 "
              "or FAT16 card is full at 512 entries, and a long name takes several; format the "
              "card as FAT32",
              code, card_name_is_short(name) ? "" : "; old firmware may need an 8.3 name");
    error->module_code = code;
    return false;
}

bool card_open(cfa_module *module, const char *name, unsigned mode, uint32_t *size,
               cfa_error *error)
{
    Packet open = PACKET(COMMAND_FILE, FILE_OPEN, (uint8_t)mode), reply;
    packet_add_name(&open, name);
    if (!card_name_check(name, error))
        return false;
    if (mode != OPEN_READ)
        module_file_changes(module, name);
    if (!request(module, &open, &reply, error))
        return mode != OPEN_READ && explain_not_created(name, error);
    *size = get_u32(reply.data + 1);
    return reply.length >= 5 || card_close(module, fail_nonsense(error), error);
}

bool card_close(cfa_module *module, bool ok, cfa_error *error)
{
    cfa_error closing;
    if (!ok && !module_survived(error) && !was_lost(module, error))
        return false;
    if (request(module, &PACKET(COMMAND_FILE, FILE_OPEN, OPEN_CLOSE), NULL, &closing) ||
        was_refused(&closing, CODE_NOT_OPEN) || !ok)
        return ok;
    *error = closing;
    return false;
}

static bool seek(cfa_module *module, size_t offset, cfa_error *error)
{
    Packet packet = PACKET(COMMAND_FILE, FILE_SEEK, 0, 0, 0, 0);
    put_u32(packet.data + 1, (uint32_t)offset);
    return request(module, &packet, NULL, error);
}

/* A read or a write moves the file's position, so it is repeated only after a seek. */
static bool transfer(cfa_module *module, const Packet *command, size_t offset, Packet *reply,
                     cfa_error *error)
{
    if (!module_may_go_on(module, error))
        return false;
    for (int attempt = 1;; attempt++) {
        if (exchange(module, command, (Span){0}, reply, error)) {
            if (command->data[0] != FILE_READ || reply->length == command->data[1] + 1)
                return true;
            module->in_step = false;
            fail_nonsense(error);
        } else if (!was_lost(module, error)) {
            return false;
        }
        if (attempt == ATTEMPTS)
            exchange_blames_setting(module, error);
        if (attempt == ATTEMPTS || !seek(module, offset, error))
            return false;
    }
}

/*
 * How many of the bytes that are left to read next. A reply of 64 or 128 bytes fills its USB
 * packets, and may be held back until more follows. A bridge's can too, so this holds on every
 * link.
 */
static size_t next_read_size(size_t left)
{
    size_t size = MIN_OF(left, (size_t)FILE_CHUNK);
    return (size + 1 + PACKET_FRAMING) % USB_PACKET_BYTES == 0 ? size - 1 : size;
}

static bool read_chunk(cfa_module *module, size_t offset, uint8_t *out, size_t size,
                       cfa_error *error)
{
    Packet reply;
    if (!transfer(module, &PACKET(COMMAND_FILE, FILE_READ, (uint8_t)size), offset, &reply, error))
        return false;
    memcpy(out, reply.data + 1, size);
    return true;
}

static bool read_on(cfa_module *module, size_t offset, uint8_t *out, size_t size, cfa_error *error)
{
    for (size_t done = 0; done < size; done += next_read_size(size - done))
        if (!read_chunk(module, offset + done, out + done, next_read_size(size - done), error))
            return false;
    return true;
}

bool card_read_at(cfa_module *module, uint32_t offset, uint8_t *out, size_t size, cfa_error *error)
{
    return seek(module, offset, error) && read_on(module, offset, out, size, error);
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
        size_t offset = contents->size, count = next_read_size(size - offset);
        uint8_t *out = buffer_extend(contents, count);
        if (!buffer_check(contents, error) || !read_chunk(module, offset, out, count, error))
            return false;
    }
    return true;
}

bool card_read(cfa_module *module, const char *name, Buffer *contents, cfa_error *error)
{
    for (int attempt = 0; attempt < REWRITES; attempt++) {
        uint32_t size;
        if (!card_open(module, name, OPEN_READ, &size, error))
            return false;
        unsigned strays = module->strays;
        if (!card_close(module, read_open_file(module, size, contents, error), error))
            return false;
        /* One reply too many means that some were taken for the wrong part of the file. */
        if (module->strays == strays)
            return true;
    }
    return fail_nonsense(error);
}

static void count_bytes(const CardMeter *meter, size_t bytes)
{
    if (meter)
        meter->moved(meter->context, bytes);
}

static bool compare_open_file(cfa_module *module, Span contents, const CardMeter *meter,
                              Comparison *comparison, cfa_error *error)
{
    size_t size = (size_t)comparison->size;
    if (size > contents.size || size < comparison->agreed) {
        comparison->agreed = 0;
        return true;
    }
    if (comparison->agreed > 0 && !seek(module, comparison->agreed, error))
        return false;
    while (comparison->agreed < size) {
        uint8_t chunk[FILE_CHUNK];
        size_t count = next_read_size(size - comparison->agreed);
        if (!read_chunk(module, comparison->agreed, chunk, count, error))
            return false;
        if (memcmp(chunk, contents.data + comparison->agreed, count) != 0)
            break;
        comparison->agreed += count;
        count_bytes(meter, count);
    }
    return true;
}

bool card_compare(cfa_module *module, const char *name, Span contents, size_t from,
                  const CardMeter *meter, Comparison *comparison, cfa_error *error)
{
    uint32_t size;
    *comparison = (Comparison){CARD_ABSENT, 0};
    if (!card_open(module, name, OPEN_READ, &size, error))
        return was_refused(error, CODE_NOT_FOUND);
    *comparison = (Comparison){size, from};
    return card_close(module, compare_open_file(module, contents, meter, comparison, error), error);
}

typedef struct {
    size_t from, to;
} Stretch;

static bool write_stretch(cfa_module *module, const char *name, Span contents, Stretch stretch,
                          const CardMeter *meter, cfa_error *error)
{
    uint32_t size;
    bool is_whole = stretch.from == 0 && stretch.to == contents.size;
    if (!card_open(module, name, is_whole ? OPEN_TRUNCATE : OPEN_APPEND, &size, error))
        return false;
    bool ok = is_whole || seek(module, stretch.from, error);
    for (size_t offset = stretch.from; ok && offset < stretch.to; offset += FILE_CHUNK) {
        size_t count = MIN_OF(stretch.to - offset, (size_t)FILE_CHUNK);
        Packet write = PACKET(COMMAND_FILE, FILE_WRITE), reply;
        packet_add(&write, contents.data + offset, count);
        ok = transfer(module, &write, offset, &reply, error);
        count_bytes(meter, count);
    }
    return card_close(module, ok, error);
}

typedef struct {
    const char *name;
    Span contents;
    const CardMeter *meter;
    Comparison found;
} Upload;

static bool write_and_compare(cfa_module *module, Upload *upload, Stretch stretch, cfa_error *error)
{
    if (!write_stretch(module, upload->name, upload->contents, stretch, upload->meter, error))
        return false;
    return card_compare(module, upload->name, upload->contents, stretch.from, upload->meter,
                        &upload->found, error);
}

/* Writes each wrong chunk again in place, for as long as that gets further. */
static bool mend(cfa_module *module, Upload *upload, size_t from, cfa_error *error)
{
    const Comparison *found = &upload->found;
    size_t size = upload->contents.size;
    int stalls = 0;
    while (found->size == (int64_t)size && found->agreed < size) {
        stalls = found->agreed > from ? 0 : stalls + 1;
        if (stalls == STALLS_MAX)
            break;
        from = found->agreed;
        if (!write_and_compare(module, upload, (Stretch){from, MIN_OF(from + FILE_CHUNK, size)},
                               error))
            return false;
    }
    return true;
}

bool card_write(cfa_module *module, const char *name, Span contents, size_t agreed,
                const CardMeter *meter, cfa_error *error)
{
    Upload upload = {name, contents, meter, {0}};
    for (int attempt = 0; attempt < REWRITES; attempt++) {
        size_t from = attempt == 0 ? agreed : 0;
        bool compared = write_and_compare(module, &upload, (Stretch){from, contents.size}, error);
        if (compared && attempt == 0 && !is_identical(&upload.found, contents))
            module_notice(module, "%s read back wrong, and is written again", name);
        if (compared)
            compared = mend(module, &upload, from, error);
        if (compared && is_identical(&upload.found, contents))
            return true;
        /* A module that has restarted has lost the open file, and is worth another try. */
        if (!compared && !was_refused(error, CODE_NOT_OPEN))
            return false;
    }
    return fail(error, CFA_ERROR_VERIFY,
                "it reads back wrong after %d tries: the card is %s; replace it", REWRITES,
                upload.found.size < (int64_t)contents.size ? "full or failing" : "failing");
}

bool card_delete(cfa_module *module, const char *name, cfa_error *error)
{
    Packet delete = PACKET(COMMAND_FILE, FILE_DELETE);
    packet_add_name(&delete, name);
    module_file_changes(module, name);
    /* When a reply is lost, the repeat finds the file gone. */
    return request(module, &delete, NULL, error) || was_refused(error, CODE_NOT_FOUND);
}

void card_discard(cfa_module *module, const char *name)
{
    cfa_error ignored;
    card_delete(module, name, &ignored);
}
