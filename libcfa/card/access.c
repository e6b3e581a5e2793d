/* The CardAccess that works through the module's command 39. */
#include "libcfa/card/access.h"

#include <string.h>

/*
 * Rewrites the error to list the possible causes, which the module's code does not tell apart.
 * Users would not think of the last one, a full root folder. Always returns false.
 */
static bool explain_not_created(const char *name, cfa_error *error)
{
    int code = error->module_code;
    if (!card_was_not_created(error) || card_path_has_folder(name))
        return false;
    error_set(error, CFA_ERROR_MODULE,
              "the module cannot create the file (module error %d)%s. If the name is a folder's, "
              "end it with /. The root folder of a FAT12 "
              "or FAT16 card is full at 512 entries, and a long name takes several; format the "
              "card as FAT32",
              code, card_name_is_short(name) ? "" : "; old firmware may need an 8.3 name");
    error->module_code = code;
    return false;
}

static bool close_file(cfa_module *module, cfa_error *error)
{
    return request(module, &PACKET(COMMAND_FILE, FILE_OPEN, OPEN_CLOSE), NULL, error) ||
           was_refused(error, CODE_NOT_OPEN);
}

static bool open_file(cfa_module *module, const char *name, unsigned mode, uint32_t *size,
                      cfa_error *error)
{
    Packet open = PACKET(COMMAND_FILE, FILE_OPEN, (uint8_t)mode), reply;
    packet_add_name(&open, name);
    if (!request(module, &open, &reply, error))
        return mode != OPEN_READ && explain_not_created(name, error);
    if (reply.length < 5) {
        close_file(module, error);
        return fail_inconsistent_replies(error);
    }
    *size = get_u32(reply.data + 1);
    return true;
}

static bool seek(cfa_module *module, size_t offset, cfa_error *error)
{
    Packet packet = PACKET(COMMAND_FILE, FILE_SEEK, 0, 0, 0, 0);
    put_u32(packet.data + 1, (uint32_t)offset);
    return request(module, &packet, NULL, error);
}

/* A read or a write moves the file's position, so it is repeated only after a seek. */
static bool transfer_chunk(cfa_module *module, const Packet *command, size_t offset, Packet *reply,
                           cfa_error *error)
{
    if (!module_check_not_cancelled(module, error))
        return false;
    for (int attempt = 1;; attempt++) {
        if (exchange(module, command, (Span){0}, reply, error)) {
            if (command->data[0] != FILE_READ || reply->length == command->data[1] + 1)
                return true;
            module->in_sync = false;
            (void)fail_inconsistent_replies(error);
        } else if (!was_lost(module, error)) {
            return false;
        }
        if (attempt == ATTEMPTS)
            exchange_explain_silence(module, error);
        if (attempt == ATTEMPTS || !seek(module, offset, error))
            return false;
    }
}

/*
 * Returns the size of the next read, avoiding a reply of 64 or 128 bytes. Such a reply exactly
 * fills its USB packets, and may be held back until more data follows. USB-to-serial bridges can do
 * the same, so this applies to every link.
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
    if (!transfer_chunk(module, &PACKET(COMMAND_FILE, FILE_READ, (uint8_t)size), offset, &reply,
                        error))
        return false;
    memcpy(out, reply.data + 1, size);
    return true;
}

static bool write_chunk(cfa_module *module, size_t offset, Span bytes, cfa_error *error)
{
    Packet write = PACKET(COMMAND_FILE, FILE_WRITE), reply;
    packet_add(&write, bytes.data, bytes.size);
    return transfer_chunk(module, &write, offset, &reply, error);
}

static bool delete_file(cfa_module *module, const char *name, cfa_error *error)
{
    Packet delete = PACKET(COMMAND_FILE, FILE_DELETE);
    packet_add_name(&delete, name);
    return request(module, &delete, NULL, error);
}

const CardAccess *card_access(const cfa_module *module)
{
    static const CardAccess by_packets = {open_file,      close_file, seek,
                                          next_read_size, read_chunk, write_chunk,
                                          delete_file,    FILE_CHUNK, false};
    return module->card_access ? module->card_access : &by_packets;
}
