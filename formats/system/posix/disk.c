#include "formats/system/disk.h"

#include <dirent.h>
#include <string.h>
#include <sys/stat.h>

static DiskKind kind_of(mode_t mode)
{
    if (S_ISREG(mode))
        return DISK_FILE;
    if (S_ISDIR(mode))
        return DISK_FOLDER;
    return S_ISCHR(mode) ? DISK_DEVICE : DISK_OTHER;
}

static DiskEntry entry_of(const struct stat *status)
{
    return (DiskEntry){
        .kind = kind_of(status->st_mode),
        .size = status->st_size,
        .modified = {status->st_mtim.tv_sec, status->st_mtim.tv_nsec},
        .changed = {status->st_ctim.tv_sec, status->st_ctim.tv_nsec},
        .volume = (uint64_t)status->st_dev,
        .number = status->st_ino,
        .name_count = status->st_nlink,
        .is_read_only = (status->st_mode & 0222) == 0,
    };
}

DiskEntry disk_stat(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? entry_of(&status) : (DiskEntry){.kind = DISK_MISSING};
}

DiskEntry disk_fstat(FILE *file)
{
    struct stat status;
    return fstat(fileno(file), &status) == 0 ? entry_of(&status)
                                             : (DiskEntry){.kind = DISK_MISSING};
}

int64_t disk_size_of(FILE *file)
{
    struct stat status;
    if (fstat(fileno(file), &status) != 0 || !S_ISREG(status.st_mode))
        return -1;
    return status.st_size;
}

FILE *disk_open(const char *path, const char *mode)
{
    return fopen(path, mode);
}

bool disk_list(const char *folder, Buffer *names)
{
    DIR *entries = opendir(folder);
    if (!entries)
        return false;
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries))
        buffer_add_string(names, entry->d_name);
    closedir(entries);
    return true;
}

const char *disk_separators(void)
{
    return "/";
}

bool disk_is_absolute(const char *path)
{
    return path[0] == '/';
}

bool disk_ignores_case(void)
{
    return false;
}
