#include "tools/sim/device/storage.h"

#include "formats/protocol/card_name.h"

#include <string.h>

enum { SECTOR_BYTES = 512, FAILING_CARD_PERIOD = 1000 };

void storage_start(Storage *storage, const char *folder, const SimSettings *settings)
{
    *storage = (Storage){
        .folder = path_format("%s", folder), .settings = settings, .is_open = settings->left_open};
}

static ModuleCode storage_check(const Storage *storage)
{
    if (storage->settings->card_state == CARD_MISSING)
        return CODE_NO_CARD;
    return storage->settings->card_state == CARD_UNFORMATTED ? CODE_UNFORMATTED : CODE_OK;
}

/* No part of a name that passes card_name_check() can be "..", so nothing leaves the folder. */
static bool find_host_path(const Storage *storage, const char *name, Path *path)
{
    bool short_only = storage->settings->quirks >> QUIRK_SHORT_NAMES & 1;
    *path = storage->folder;
    for (bool more = true; more;) {
        cfa_error ignored;
        size_t length = strcspn(name, "\\/");
        Path part = path_format("%.*s", (int)length, name);
        if (!card_name_check(part.text, &ignored) || (short_only && !card_name_is_short(part.text)))
            return false;
        *path = path_on_card(path->text, part.text);
        more = name[length] != '\0';
        name += length + more;
    }
    return true;
}

static bool add_size(void *total, const char *name, const char *path, cfa_error *error)
{
    DiskEntry entry = disk_stat(path);
    (void)name, (void)error;
    if (entry.kind == DISK_FILE)
        *(int64_t *)total += entry.size;
    return true;
}

static int64_t room_for_open_file(const Storage *storage)
{
    int64_t used = 0;
    cfa_error ignored;
    if (storage->settings->card_bytes == UNSET)
        return UINT32_MAX;
    folder_visit(storage->folder.text, add_size, &used, &ignored);
    return storage->size + MAX_OF(storage->settings->card_bytes - used, 0);
}

/* A long name takes one more entry for every 13 characters. */
static int entries_for(const char *name)
{
    return card_name_is_short(name) ? 1 : 1 + ((int)strlen(name) + 12) / 13;
}

static bool add_entries(void *total, const char *name, const char *path, cfa_error *error)
{
    (void)path, (void)error;
    *(int *)total += entries_for(name);
    return true;
}

static bool has_directory_room(const Storage *storage, const char *name, const char *path)
{
    if (storage->settings->root_entries == UNSET || path_exists(path) || strpbrk(name, "\\/"))
        return true;
    int entries = entries_for(name);
    cfa_error ignored;
    folder_visit(storage->folder.text, add_entries, &entries, &ignored);
    return entries <= storage->settings->root_entries;
}

static ModuleCode check_no_file_open(const Storage *storage)
{
    if (storage_check(storage) != CODE_OK)
        return storage_check(storage);
    return storage->is_open ? CODE_ALREADY_OPEN : CODE_OK;
}

static ModuleCode check_open(const Storage *storage)
{
    if (storage_check(storage) != CODE_OK)
        return storage_check(storage);
    return storage->is_open ? CODE_OK : CODE_NOT_OPEN;
}

static FILE *open_in_mode(const char *path, unsigned mode)
{
    DiskKind kind = disk_stat(path).kind;
    if (kind != DISK_FILE && kind != DISK_MISSING)
        return NULL;
    if (mode == OPEN_READ)
        return disk_open(path, "rb");
    return disk_open(path, mode == OPEN_APPEND && kind == DISK_FILE ? "r+b" : "w+b");
}

static bool write_at(const Storage *storage, int64_t offset, Span bytes)
{
    return raw_seek(storage->file, offset, SEEK_SET) >= 0 && raw_write(storage->file, bytes);
}

ModuleCode storage_open(Storage *storage, const char *name, unsigned mode)
{
    Path path;
    if (check_no_file_open(storage))
        return check_no_file_open(storage);
    storage->uses++;
    if (find_host_path(storage, name, &path) && has_directory_room(storage, name, path.text))
        storage->file = open_in_mode(path.text, mode);
    if (!storage->file)
        return CODE_NOT_FOUND;
    storage->is_open = true;
    storage->writable = mode != OPEN_READ;
    storage->size = disk_size_of(storage->file);
    storage->position = mode == OPEN_APPEND ? storage->size : 0;
    storage->room = storage->writable ? room_for_open_file(storage) : 0;
    return CODE_OK;
}

ModuleCode storage_close(Storage *storage)
{
    ModuleCode code = check_open(storage);
    if (storage->file)
        fclose(storage->file);
    storage->file = NULL;
    storage->is_open = storage->writable = false;
    return code;
}

ModuleCode storage_seek(Storage *storage, uint32_t offset)
{
    if (check_open(storage))
        return check_open(storage);
    if (offset > storage->size)
        return CODE_FILE_FAILED;
    storage->position = offset;
    return CODE_OK;
}

ModuleCode storage_read(Storage *storage, uint8_t *out, size_t *size)
{
    if (check_open(storage))
        return check_open(storage);
    if (!storage->file || raw_seek(storage->file, storage->position, SEEK_SET) < 0)
        return CODE_READ_FAILED;
    int64_t got = raw_read(storage->file, out, *size);
    if (got < 0)
        return CODE_READ_FAILED;
    *size = (size_t)got;
    storage->position += got;
    return CODE_OK;
}

/*
 * Returns the offset, within the next write, of the byte to corrupt. If there is none, the offset
 * is outside the write.
 */
static int64_t corrupt_byte_offset(const Storage *storage)
{
    if (storage->settings->card_state == CARD_FAILING)
        return FAILING_CARD_PERIOD - 1 - storage->position % FAILING_CARD_PERIOD;
    return storage->settings->bad_byte - storage->stored;
}

ModuleCode storage_write(Storage *storage, Span bytes)
{
    if (check_open(storage))
        return check_open(storage);
    storage->uses++;
    if (storage->settings->quirks >> QUIRK_ALWAYS_APPENDS & 1)
        storage->position = storage->size;
    int64_t count = (int64_t)bytes.size, corrupt_at = corrupt_byte_offset(storage);
    if (!storage->writable || storage->position + count > storage->room)
        return CODE_WRITE_FAILED;
    if (!write_at(storage, storage->position, bytes))
        return CODE_WRITE_FAILED;
    if (corrupt_at >= 0 && corrupt_at < count)
        write_at(storage, storage->position + corrupt_at,
                 (Span){&(uint8_t){bytes.data[corrupt_at] ^ 0x10}, 1});
    storage->stored += count;
    storage->position += count;
    storage->size = MAX_OF(storage->size, storage->position);
    return CODE_OK;
}

ModuleCode storage_delete(Storage *storage, const char *name)
{
    Path path;
    if (check_no_file_open(storage))
        return check_no_file_open(storage);
    storage->uses++;
    return find_host_path(storage, name, &path) && disk_remove(path.text) ? CODE_OK
                                                                          : CODE_NOT_FOUND;
}

ModuleCode storage_load(Storage *storage, const char *name, Buffer *contents)
{
    ModuleCode code = storage_open(storage, name, OPEN_READ);
    if (code)
        return code;
    size_t size = (size_t)storage->size;
    uint8_t *room = size <= FILE_LIMIT_BYTES ? buffer_extend(contents, size) : NULL;
    code = room ? storage_read(storage, room, &size) : CODE_READ_FAILED;
    storage_close(storage);
    return code;
}

ModuleCode storage_save(Storage *storage, const char *name, Span contents)
{
    ModuleCode code = storage_open(storage, name, OPEN_TRUNCATE);
    if (code)
        return code;
    code = storage_write(storage, contents);
    storage_close(storage);
    return code;
}

void storage_lose_power(Storage *storage)
{
    if (storage->writable)
        raw_truncate(storage->file, storage->size / SECTOR_BYTES * SECTOR_BYTES);
    storage_close(storage);
}
