#include "tools/system/files.h"

#include "formats/support/digest.h"
#include "formats/system/clock.h"
#include "formats/system/windows/wide.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { REPLACE_TRIES = 20, REPLACE_WAIT_MS = 50, NAME_TRIES = 100 };

struct FolderLock {
    HANDLE mutex;
};

bool disk_make_folder(const char *path)
{
    return set_errno_unless(CreateDirectoryW(wide_path(path).text, NULL));
}

bool disk_remove_folder(const char *path)
{
    return set_errno_unless(RemoveDirectoryW(wide_path(path).text));
}

bool disk_remove(const char *path)
{
    return set_errno_unless(DeleteFileW(wide_path(path).text));
}

/*
 * Retries, because an open file cannot be replaced, and virus scanners briefly open every new one.
 */
bool disk_replace(const char *from, const char *to)
{
    for (int attempt = 1;; attempt++) {
        if (set_errno_unless(
                MoveFileExW(wide_path(from).text, wide_path(to).text, MOVEFILE_REPLACE_EXISTING)))
            return true;
        if (errno != EACCES || attempt == REPLACE_TRIES)
            return false;
        Sleep(REPLACE_WAIT_MS);
    }
}

static FILE *stream_for(int fd, const char *mode)
{
    if (fd < 0)
        return NULL;
    FILE *file = _fdopen(fd, mode);
    if (!file)
        _close(fd);
    return file;
}

static FILE *create(const char *path, int flags)
{
    return stream_for(_wopen(wide_path(path).text,
                             _O_RDWR | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT | flags,
                             _S_IREAD | _S_IWRITE),
                      "w+b");
}

/* Permissions come from the folder. */
FILE *disk_create_new(const char *path, const char *like)
{
    (void)like;
    return create(path, 0);
}

bool disk_copy_owner(FILE *file, const char *like)
{
    (void)file, (void)like;
    return true;
}

FILE *disk_open_device(const char *path)
{
    if (strcmp(path, "-") == 0)
        return stream_for(_dup(_fileno(stdout)), "wb");
    return stream_for(_wopen(wide_path(path).text, _O_WRONLY | _O_BINARY), "wb");
}

static bool name_temporary(char path[PATH_BYTES])
{
    Wide wide;
    if (!set_errno_unless(GetTempPathW(MAX_PATH + 1, wide.text) > 0) ||
        !wide_to_utf8(wide.text, path, PATH_BYTES / 2))
        return false;
    snprintf(path + strlen(path), PATH_BYTES / 2, "cfa-%lx-%llx", GetCurrentThreadId(),
             (unsigned long long)monotonic_us());
    return true;
}

/* Not tmpfile(), which wants to write in the drive's root. */
FILE *disk_temporary_file(void)
{
    char path[PATH_BYTES];
    FILE *file = NULL;
    for (int attempt = 0; !file && attempt < NAME_TRIES && name_temporary(path); attempt++)
        file = create(path, _O_TEMPORARY);
    return file;
}

bool disk_temporary_folder(char path[PATH_BYTES])
{
    for (int attempt = 0; attempt < NAME_TRIES && name_temporary(path); attempt++)
        if (disk_make_folder(path))
            return true;
    return false;
}

/*
 * Removes any \\?\ prefix and changes to forward slashes, which Windows accepts too, and which need
 * no escaping in Make or JSON.
 */
static bool to_plain_path(wchar_t *wide, char path[PATH_BYTES])
{
    if (wcsncmp(wide, L"\\\\?\\UNC\\", 8) == 0) {
        wide += 6;
        wide[0] = L'\\';
    } else if (wcsncmp(wide, L"\\\\?\\", 4) == 0) {
        wide += 4;
    }
    for (wchar_t *slash = wcschr(wide, L'\\'); slash; slash = wcschr(slash, L'\\'))
        *slash = L'/';
    return wide_to_utf8(wide, path, PATH_BYTES);
}

bool disk_resolve(const char *path, char resolved[PATH_BYTES])
{
    HANDLE handle = open_for_attributes(path);
    if (handle == INVALID_HANDLE_VALUE)
        return false;
    Wide wide;
    DWORD length =
        GetFinalPathNameByHandleW(handle, wide.text, WIDE_CHARACTERS, FILE_NAME_NORMALIZED);
    CloseHandle(handle);
    if (length == 0 || length >= WIDE_CHARACTERS) /* some virtual drives cannot say */
        wide = wide_path(path);
    return to_plain_path(wide.text, resolved);
}

bool disk_current_folder(char path[PATH_BYTES])
{
    return disk_resolve(".", path);
}

bool disk_is_link(const char *path)
{
    WIN32_FIND_DATAW found;
    HANDLE search = FindFirstFileW(wide_path(path).text, &found);
    if (search == INVALID_HANDLE_VALUE)
        return false;
    FindClose(search);
    /* A cloud storage placeholder is a reparse point too, but does not point to another name. */
    return found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
           IsReparseTagNameSurrogate(found.dwReserved0);
}

bool disk_make_link(const char *target, const char *link)
{
    (void)target, (void)link;
    errno = EPERM;
    return false;
}

/*
 * A COM port has no such identity. None is needed: Windows takes seconds to bring a port back, so
 * its absence is noticed.
 */
uint64_t disk_device_identity(const char *path)
{
    (void)path;
    return 1;
}

DiskTime disk_time_now(void)
{
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    return disk_time_of(
        (LARGE_INTEGER){.QuadPart = (int64_t)now.dwHighDateTime << 32 | now.dwLowDateTime});
}

void disk_set_date(const char *path, bool is_now)
{
    FILETIME date = {0xE1D58000, 0x01A8E79F}; /* 1980, where FAT's dates begin */
    if (is_now)
        GetSystemTimeAsFileTime(&date);
    HANDLE handle = CreateFileW(wide_path(path).text, FILE_WRITE_ATTRIBUTES,
                                FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_EXISTING, 0, NULL);
    if (handle == INVALID_HANDLE_VALUE)
        return;
    SetFileTime(handle, NULL, NULL, &date);
    CloseHandle(handle);
}

/* Windows syncs a folder's names with the file. */
void disk_sync_folder(const char *folder)
{
    (void)folder;
}

/*
 * Uses a named mutex, since a lock file would end up on the card. Windows deletes the mutex when
 * its last handle is closed.
 */
FolderLock *folder_lock(const char *folder)
{
    FolderLock *lock = malloc(sizeof *lock);
    if (!lock)
        return NULL;
    char path[PATH_BYTES] = "", name[96];
    disk_resolve(folder, path);
    Digest digest = text_digest(path);
    snprintf(name, sizeof name, "cfa-folder-%s", digest_to_text(&digest).text);
    lock->mutex = CreateMutexA(NULL, FALSE, name);
    if (lock->mutex && GetLastError() == ERROR_ALREADY_EXISTS) {
        folder_unlock(lock);
        errno = EBUSY;
        return NULL;
    }
    return lock;
}

void folder_unlock(FolderLock *lock)
{
    if (lock && lock->mutex)
        CloseHandle(lock->mutex);
    free(lock);
}
