/* Command 39: files on the card. */
#include "tools/sim/commands/handlers.h"

static ModuleCode open_or_close(Storage *storage, const Packet *command, Packet *reply)
{
    unsigned mode = command->data[1];
    char name[PACKET_DATA_MAX + 1];
    packet_get_name(command, 2, name);
    if (command->length < (mode == OPEN_CLOSE ? 2 : 3) || mode > OPEN_APPEND)
        return CODE_BAD_ARGUMENT;
    ModuleCode code =
        mode == OPEN_CLOSE ? storage_close(storage) : storage_open(storage, name, mode);
    put_u32(reply->data + 1, (uint32_t)storage->size);
    reply->length += 4;
    return code;
}

static ModuleCode read_file(Storage *storage, const Packet *command, Packet *reply)
{
    size_t size = command->data[1];
    if (command->length != 2 || size == 0 || size > FILE_CHUNK)
        return CODE_BAD_ARGUMENT;
    ModuleCode code = storage_read(storage, reply->data + 1, &size);
    reply->length = (uint8_t)(1 + size);
    return code;
}

ModuleCode execute_file(Device *device, const Packet *command, Packet *reply)
{
    Storage *storage = &device->storage;
    char name[PACKET_DATA_MAX + 1];
    if (command->length < 2)
        return CODE_BAD_ARGUMENT;
    switch (command->data[0]) {
    case FILE_OPEN:
        return open_or_close(storage, command, reply);
    case FILE_SEEK:
        return command->length == 5 ? storage_seek(storage, get_u32(command->data + 1))
                                    : CODE_BAD_ARGUMENT;
    case FILE_READ:
        return read_file(storage, command, reply);
    case FILE_WRITE:
        return storage_write(storage, (Span){command->data + 1, command->length - 1U});
    case FILE_DELETE:
        packet_get_name(command, 1, name);
        return storage_delete(storage, name);
    default:
        return CODE_BAD_ARGUMENT;
    }
}
