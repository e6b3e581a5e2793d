#include "tools/ports/reader.h"

#include "formats/system/disk.h"
#include "formats/system/file.h"
#include "libcfa/card/access.h"
#include "libcfa/module/open.h"
#include "tools/base/path.h"
#include "tools/system/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Path folder;
    FolderLock *lock;
    FILE *file;
    bool is_writing;
} CardReader;

static CardReader *reader_of(const cfa_module *module)
{
    return module->link.user;
}

/* In errno's words, with the code that a module would give. */
static bool fail_on_card(ModuleCode code, cfa_error *error)
{
    int number = errno;
    const char *advice = number == ENOSPC ? "; make room on the card" : "";
    if (number == EROFS)
        advice = "; is the card's lock switch on?";
    error_set(error, CFA_ERROR_MODULE, "%s%s", strerror(number), advice);
    error->module_code = (int)(number == ENOENT ? CODE_NOT_FOUND : code);
    return false;
}

static bool reader_open_file(cfa_module *module, const char *name, unsigned mode, uint32_t *size,
                             cfa_error *error)
{
    CardReader *reader = reader_of(module);
    Path path = path_on_card(reader->folder.text, name);
    DiskEntry entry = disk_stat(path.text);
    if (entry.kind > DISK_FILE || entry.size > UINT32_MAX || disk_is_link(path.text))
        return fail_data(error, "%s is not a file that a module could read; move it away",
                         path.text);
    reader->is_writing = mode != OPEN_READ;
    const char *how = mode == OPEN_APPEND && entry.kind == DISK_FILE ? "r+b" : "wb";
    reader->file = disk_open(path.text, reader->is_writing ? how : "rb");
    if (!reader->file)
        return fail_on_card(CODE_CARD_ERROR, error);
    *size = (uint32_t)disk_size_of(reader->file);
    return true;
}

static bool reader_close_file(cfa_module *module, cfa_error *error)
{
    CardReader *reader = reader_of(module);
    bool ok =
        !reader->is_writing || raw_sync(reader->file) || fail_on_card(CODE_WRITE_FAILED, error);
    fclose(reader->file);
    reader->file = NULL;
    if (reader->is_writing)
        disk_sync_folder(reader->folder.text);
    return ok;
}

static bool reader_seek(cfa_module *module, size_t offset, cfa_error *error)
{
    return raw_seek(reader_of(module)->file, (int64_t)offset, SEEK_SET) >= 0 ||
           fail_on_card(CODE_FILE_FAILED, error);
}

static size_t reader_next_read_size(size_t left)
{
    return MIN_OF(left, (size_t)CARD_CHUNK_MAX);
}

static bool reader_read(cfa_module *module, size_t offset, uint8_t *out, size_t size,
                        cfa_error *error)
{
    (void)offset;
    if (!module_check_not_cancelled(module, error))
        return false;
    errno = EIO; /* for a file that has shrunk */
    return raw_read(reader_of(module)->file, out, size) == (int64_t)size ||
           fail_on_card(CODE_READ_FAILED, error);
}

static bool reader_write(cfa_module *module, size_t offset, Span bytes, cfa_error *error)
{
    (void)offset;
    if (!module_check_not_cancelled(module, error))
        return false;
    return raw_write(reader_of(module)->file, bytes) || fail_on_card(CODE_WRITE_FAILED, error);
}

static bool reader_remove(cfa_module *module, const char *name, cfa_error *error)
{
    const CardReader *reader = reader_of(module);
    if (!disk_remove(path_on_card(reader->folder.text, name).text))
        return fail_on_card(CODE_CARD_ERROR, error);
    disk_sync_folder(reader->folder.text);
    return true;
}

static bool fail_no_module(cfa_error *error)
{
    return fail(error, CFA_ERROR_UNSUPPORTED,
                "this needs a module, and a card reader has only the files; use it with deploy, "
                "verify, ls, put, get and rm");
}

static bool refuse_write(void *user, const uint8_t *data, size_t size, cfa_error *error)
{
    (void)user, (void)data, (void)size;
    return fail_no_module(error);
}

static bool refuse_read(void *user, uint8_t *bytes, size_t *size, int64_t deadline_us,
                        cfa_error *error)
{
    (void)user, (void)deadline_us;
    memset(bytes, 0, *size);
    *size = 0;
    return fail_no_module(error);
}

static int64_t clock_us(void *user)
{
    (void)user;
    return monotonic_us();
}

static void reader_close(void *user)
{
    CardReader *reader = user;
    if (reader->file)
        fclose(reader->file);
    folder_unlock(reader->lock);
    free(reader);
}

cfa_module *reader_open(const char *folder, const char *port, const cfa_options *options,
                        cfa_error *error)
{

    static const CardAccess access = {reader_open_file,      reader_close_file, reader_seek,
                                      reader_next_read_size, reader_read,       reader_write,
                                      reader_remove,         CARD_CHUNK_MAX,    true};

    /* It is never made: that would hide a card that is not mounted. */
    if (!path_is_folder(folder)) {
        error_set(error, CFA_ERROR_PORT,
                  "%s: there is no such folder; is the card in the reader, and mounted?", port);
        return NULL;
    }
    FolderLock *lock = folder_lock(folder);
    if (!lock) {
        error_set(error, CFA_ERROR_PORT,
                  "%s: the card is busy: another cfa is using it; wait for that one to end", port);
        return NULL;
    }
    CardReader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        folder_unlock(lock);
        return null_memory(error);
    }
    *reader = (CardReader){.folder = path_format("%s", folder), .lock = lock};
    const cfa_link no_link = {.size = sizeof no_link,
                              .user = reader,
                              .write = refuse_write,
                              .read = refuse_read,
                              .now_us = clock_us,
                              .close = reader_close};
    return module_open_card(&no_link, &access, port, options, error);
}
