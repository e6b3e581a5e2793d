#include "tools/sim/device/storage.h"

#include "formats/protocol/card_name.h"

#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SECTOR_BYTES = 512, FAILING_CARD_PERIOD = 1000 };

void storage_start(Storage *storage, const char *folder, const SimSettings *settings)
{
    *storage = (Storage){.folder = path_format("%s", folder),
                         .settings = settings,
                         .is_open = settings->left_open,
                         .fd = -1};
}

static ModuleCode storage_check(const Storage *storage)
{
    int state = storage->settings->card_state;
    return state == CARD_MISSING       ? CODE_NO_CARD
           : state == CARD_UNFORMATTED ? CODE_UNFORMATTED
                                       : CODE_OK;
}

/* The folder's entry of that name in any case, or else the name as it is. */
static Path find_entry(const char *folder, const char *name)
{
    Path path = path_join(folder, name);
    DIR *entries = path_exists(path.text) ? NULL : opendir(folder);
    for (const struct dirent *entry; entries && (entry = readdir(entries)) != NULL;)
        if (card_name_compare(entry->d_name, name) == 0)
            path = path_join(folder, entry->d_name);
    if (entries)
        closedir(entries);
    return path;
}

/* No part of a name that passes card_name_check() can be "..", so nothing leaves the folder. */
static bool locate(const Storage *storage, const char *name, Path *path)
{
    bool short_only = storage->settings->quirks >> QUIRK_SHORT_NAMES & 1;
    *path = storage->folder;
    for (bool more = true; more;) {
        cfa_error ignored;
        size_t length = strcspn(name, "\\/");
        Path part = path_format("%.*s", (int)length, name);
        if (!card_name_check(part.text, &ignored) || (short_only && !card_name_is_short(part.text)))
            return false;
        *path = find_entry(path->text, part.text);
        more = name[length] != '\0';
        name += length + more;
    }
    return true;
}

static bool add_size(void *total, const char *name, const char *path, cfa_error *error)
{
    struct stat status;
    (void)name, (void)error;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
        *(int64_t *)total += status.st_size;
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

static ModuleCode check_free(const Storage *storage)
{
    return storage_check(storage) ? storage_check(storage)
           : storage->is_open     ? CODE_ALREADY_OPEN
                                  : CODE_OK;
}

static ModuleCode check_open(const Storage *storage)
{
    return storage_check(storage) ? storage_check(storage)
           : storage->is_open     ? CODE_OK
                                  : CODE_NOT_OPEN;
}

ModuleCode storage_open(Storage *storage, const char *name, unsigned mode)
{
    Path path;
    struct stat status;
    if (check_free(storage))
        return check_free(storage);
    int flags =
        mode == OPEN_READ ? O_RDONLY : O_RDWR | O_CREAT | (mode == OPEN_TRUNCATE ? O_TRUNC : 0);
    if (!locate(storage, name, &path) ||
        (stat(path.text, &status) == 0 && !S_ISREG(status.st_mode)) ||
        (storage->fd = open(path.text, flags | O_CLOEXEC, 0666)) < 0)
        return CODE_NOT_FOUND;
    storage->is_open = true;
    storage->writable = mode != OPEN_READ;
    storage->size = lseek(storage->fd, 0, SEEK_END);
    storage->position = mode == OPEN_APPEND ? storage->size : 0;
    storage->room = storage->writable ? room_for_open_file(storage) : 0;
    return CODE_OK;
}

ModuleCode storage_close(Storage *storage)
{
    ModuleCode code = check_open(storage);
    if (storage->fd >= 0)
        close(storage->fd);
    storage->fd = -1;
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
    ssize_t got = pread(storage->fd, out, *size, storage->position);
    if (got < 0)
        return CODE_READ_FAILED;
    *size = (size_t)got;
    storage->position += got;
    return CODE_OK;
}

/* Where among the next `count` bytes the card makes a mistake; outside them if it does not. */
static int64_t mistake_offset(const Storage *storage)
{
    if (storage->settings->card_state == CARD_FAILING)
        return FAILING_CARD_PERIOD - 1 - storage->position % FAILING_CARD_PERIOD;
    return storage->settings->bad_byte - storage->stored;
}

ModuleCode storage_write(Storage *storage, Span bytes)
{
    if (check_open(storage))
        return check_open(storage);
    int64_t count = (int64_t)bytes.size, mistake = mistake_offset(storage);
    if (!storage->writable || storage->position + count > storage->room ||
        pwrite(storage->fd, bytes.data, bytes.size, storage->position) != count)
        return CODE_WRITE_FAILED;
    if (mistake >= 0 && mistake < count &&
        pwrite(storage->fd, &(uint8_t){bytes.data[mistake] ^ 0x10}, 1,
               storage->position + mistake) != 1)
        return CODE_WRITE_FAILED;
    storage->stored += count;
    storage->position += count;
    storage->size = MAX_OF(storage->size, storage->position);
    return CODE_OK;
}

ModuleCode storage_delete(Storage *storage, const char *name)
{
    Path path;
    if (check_free(storage))
        return check_free(storage);
    return locate(storage, name, &path) && unlink(path.text) == 0 ? CODE_OK : CODE_NOT_FOUND;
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
    if (storage->writable &&
        ftruncate(storage->fd, storage->size / SECTOR_BYTES * SECTOR_BYTES) != 0)
        storage->size = 0;
    storage_close(storage);
}
