#include "formats/system/windows/wide.h"

#include <errno.h>
#include <io.h>
#include <stdio.h>
#include <wchar.h>

enum { SHORT_PATH_MAX = MAX_PATH - 13 }; /* a folder must leave room for an 8.3 name */

Wide wide_text(const char *text)
{
    Wide wide;
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, wide.text, WIDE_CHARACTERS))
        wide.text[0] = 0;
    return wide;
}

Wide wide_path(const char *path)
{
    Wide given = wide_text(path), full;
    DWORD length = GetFullPathNameW(given.text, WIDE_CHARACTERS - 8, full.text, NULL);
    if (length == 0 || length >= WIDE_CHARACTERS - 8)
        return given;
    if (length < SHORT_PATH_MAX || wcsncmp(full.text, L"\\\\?\\", 4) == 0)
        return full;
    bool is_on_network = wcsncmp(full.text, L"\\\\", 2) == 0;
    Wide lifted;
    wcscpy(lifted.text, is_on_network ? L"\\\\?\\UNC" : L"\\\\?\\");
    wcscat(lifted.text, is_on_network ? full.text + 1 : full.text);
    return lifted;
}

bool wide_to_utf8(const wchar_t *wide, char *text, size_t room)
{
    if (set_errno_unless(WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, (int)room, NULL, NULL)))
        return true;
    text[0] = '\0';
    return false;
}

static int errno_of(DWORD code)
{
    switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_INVALID_NAME:
    case ERROR_NOT_READY:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
        return EACCES;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_DIR_NOT_EMPTY:
        return ENOTEMPTY;
    case ERROR_OPERATION_ABORTED:
        return EINTR;
    case ERROR_INSUFFICIENT_BUFFER:
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    default:
        return EIO;
    }
}

bool set_errno_unless(BOOL succeeded)
{
    if (!succeeded)
        errno = errno_of(GetLastError());
    return succeeded;
}

void describe_last_error(char *text, size_t room)
{
    DWORD code = GetLastError();
    wchar_t words[128];
    DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, NULL,
                                  code, 0, words, ARRAYSIZE(words), NULL);
    while (length > 0 && wcschr(L". \r\n", words[length - 1]))
        length--;
    words[length] = 0;
    if (length == 0 || !wide_to_utf8(words, text, room))
        snprintf(text, room, "Windows error %lu", code);
}

HANDLE open_for_attributes(const char *path)
{
    HANDLE handle = CreateFileW(wide_path(path).text, FILE_READ_ATTRIBUTES,
                                FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                                OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    set_errno_unless(handle != INVALID_HANDLE_VALUE);
    return handle;
}

HANDLE handle_of(FILE *file)
{
    return (HANDLE)_get_osfhandle(_fileno(file)); /* NOLINT(performance-no-int-to-ptr) */
}
