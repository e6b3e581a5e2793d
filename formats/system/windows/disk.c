#include "formats/system/disk.h"

#include "formats/system/windows/wide.h"

#include <string.h>
#include <wchar.h>

enum { TICKS_A_SECOND = 10000000, NAME_BYTES = 3 * MAX_PATH };

DiskTime disk_time_of(LARGE_INTEGER ticks)
{
    const int64_t seconds_before_1970 = 11644473600;
    return (DiskTime){ticks.QuadPart / TICKS_A_SECOND - seconds_before_1970,
                      (long)(ticks.QuadPart % TICKS_A_SECOND * 100)};
}

static DiskEntry entry_of(HANDLE handle)
{
    BY_HANDLE_FILE_INFORMATION facts = {0};
    FILE_BASIC_INFO times = {0};
    if (GetFileType(handle) != FILE_TYPE_DISK || !GetFileInformationByHandle(handle, &facts))
        return (DiskEntry){.kind = DISK_OTHER};
    GetFileInformationByHandleEx(handle, FileBasicInfo, &times, sizeof times);
    return (DiskEntry){
        .kind = facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? DISK_FOLDER : DISK_FILE,
        .size = (int64_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow,
        .modified = disk_time_of(times.LastWriteTime),
        .changed = disk_time_of(times.ChangeTime),
        .volume = facts.dwVolumeSerialNumber,
        .number = (uint64_t)facts.nFileIndexHigh << 32 | facts.nFileIndexLow,
        .name_count = facts.nNumberOfLinks,
        .is_read_only = (facts.dwFileAttributes & FILE_ATTRIBUTE_READONLY) != 0,
    };
}

DiskEntry disk_stat(const char *path)
{
    /* Devices such as NUL, COM3 and pipes are not opened, because that has side effects. */
    if (wcsncmp(wide_path(path).text, L"\\\\.\\", 4) == 0)
        return (DiskEntry){.kind = DISK_DEVICE};
    HANDLE handle = open_for_attributes(path);
    if (handle == INVALID_HANDLE_VALUE)
        return (DiskEntry){.kind = DISK_MISSING};
    DiskEntry entry = entry_of(handle);
    CloseHandle(handle);
    return entry;
}

DiskEntry disk_fstat(FILE *file)
{
    return entry_of(handle_of(file));
}

int64_t disk_size_of(FILE *file)
{
    HANDLE handle = handle_of(file);
    LARGE_INTEGER size;
    if (GetFileType(handle) != FILE_TYPE_DISK || !GetFileSizeEx(handle, &size))
        return -1;
    return size.QuadPart;
}

FILE *disk_open(const char *path, const char *mode)
{
    return _wfopen(wide_path(path).text, wide_text(mode).text);
}

bool disk_list(const char *folder, Buffer *names)
{
    Buffer pattern = {0};
    buffer_printf(&pattern, "%s/*", folder);
    WIN32_FIND_DATAW found;
    HANDLE search = FindFirstFileW(wide_path(buffer_text(&pattern)).text, &found);
    /* The root of an empty card has no entries, not even ".", so finding none is no error. */
    bool ok = search != INVALID_HANDLE_VALUE || GetLastError() == ERROR_FILE_NOT_FOUND ||
              set_errno_unless(false);
    buffer_free(&pattern);
    if (search == INVALID_HANDLE_VALUE)
        return ok;
    do {
        char name[NAME_BYTES];
        if (wide_to_utf8(found.cFileName, name, sizeof name))
            buffer_add_string(names, name);
    } while (FindNextFileW(search, &found));
    ok = set_errno_unless(GetLastError() == ERROR_NO_MORE_FILES);
    FindClose(search);
    return ok;
}

const char *disk_separators(void)
{
    return "/\\";
}

bool disk_is_absolute(const char *path)
{
    return path[0] == '/' || path[0] == '\\' || (path[0] && path[1] == ':');
}

bool disk_ignores_case(void)
{
    return true;
}
