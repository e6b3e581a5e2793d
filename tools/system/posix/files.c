#include "tools/system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

struct FolderLock {
    int fd;
};

bool disk_make_folder(const char *path)
{
    return mkdir(path, 0777) == 0;
}

bool disk_remove_folder(const char *path)
{
    return rmdir(path) == 0;
}

bool disk_remove(const char *path)
{
    return unlink(path) == 0;
}

bool disk_replace(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

static FILE *stream_for(int fd, const char *mode)
{
    if (fd < 0)
        return NULL;
    FILE *file = fdopen(fd, mode);
    if (!file)
        close(fd);
    return file;
}

/* Not mkstemp(), whose files ignore the umask. */
FILE *disk_create_new(const char *path, const char *like)
{
    struct stat old;
    int fd = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (fd >= 0 && stat(like, &old) == 0)
        fchmod(fd, old.st_mode & 0777);
    return stream_for(fd, "w+b");
}

bool disk_copy_owner(FILE *file, const char *like)
{
    struct stat old, own;
    if (stat(like, &old) != 0 || fstat(fileno(file), &own) != 0)
        return false;
    return (old.st_uid == own.st_uid && old.st_gid == own.st_gid) ||
           fchown(fileno(file), old.st_uid, old.st_gid) == 0;
}

FILE *disk_open_device(const char *path)
{
    if (strcmp(path, "-") == 0)
        return stream_for(dup(STDOUT_FILENO), "wb");
    return stream_for(open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC), "wb");
}

FILE *disk_temporary_file(void)
{
    return tmpfile();
}

bool disk_temporary_folder(char path[PATH_BYTES])
{
    const char *parent = getenv("TMPDIR");
    snprintf(path, PATH_BYTES, "%s/cfa-XXXXXX", parent ? parent : "/tmp");
    return mkdtemp(path) != NULL;
}

bool disk_resolve(const char *path, char resolved[PATH_BYTES])
{
    char *whole = realpath(path, NULL);
    if (!whole)
        return false;
    snprintf(resolved, PATH_BYTES, "%s", whole);
    free(whole);
    return true;
}

bool disk_current_folder(char path[PATH_BYTES])
{
    return getcwd(path, PATH_BYTES) != NULL;
}

bool disk_is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

bool disk_make_link(const char *target, const char *link)
{
    return symlink(target, link) == 0;
}

/*
 * A device is identified by its inode alone, because its timestamps change as it is used. A link
 * also needs its ctime, because its inode number may be reused at once.
 */
uint64_t disk_device_identity(const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0)
        return 0;
    return S_ISLNK(status.st_mode) ? status.st_ino + (uint64_t)status.st_ctim.tv_nsec
                                   : status.st_ino;
}

DiskTime disk_time_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (DiskTime){now.tv_sec, now.tv_nsec};
}

void disk_set_date(const char *path, bool is_now)
{
    static const struct timespec long_ago[2] = {{1, 0}, {1, 0}};
    utimensat(AT_FDCWD, path, is_now ? NULL : long_ago, 0);
}

int64_t raw_read(FILE *file, void *bytes, size_t room)
{
    return read(fileno(file), bytes, room);
}

int64_t raw_seek(FILE *file, int64_t offset, int whence)
{
    return lseek(fileno(file), offset, whence);
}

bool raw_write(FILE *file, Span bytes)
{
    /* After a short write, the next write fails and sets errno. */
    while (bytes.size > 0) {
        ssize_t count = write(fileno(file), bytes.data, bytes.size);
        if (count <= 0)
            return false;
        span_take(&bytes, (size_t)count);
    }
    return true;
}

bool raw_truncate(FILE *file, int64_t size)
{
    return ftruncate(fileno(file), size) == 0;
}

bool raw_sync(FILE *file)
{
    if (fsync(fileno(file)) != 0)
        return errno == EINVAL || errno == ENOTSUP; /* a pipe, or a volume that cannot do it */
#ifdef POSIX_FADV_DONTNEED
    posix_fadvise(fileno(file), 0, 0, POSIX_FADV_DONTNEED);
#endif
    return true;
}

void disk_sync_folder(const char *folder)
{
    int fd = open(folder, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return;
    fsync(fd);
    close(fd);
}

/* Not poll(), which does not work on macOS's terminals. */
bool raw_is_ready(FILE *file, int64_t wait_us)
{
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(fileno(file), &readable);
    struct timeval wait = {(time_t)(wait_us / 1000000), (suseconds_t)(wait_us % 1000000)};
    int count = select(fileno(file) + 1, &readable, NULL, NULL, &wait);
    return count > 0 || (count < 0 && errno != EINTR);
}

bool raw_is_full(FILE *file)
{
    fd_set writable;
    FD_ZERO(&writable);
    FD_SET(fileno(file), &writable);
    return select(fileno(file) + 1, NULL, &writable, NULL, &(struct timeval){0}) == 0;
}

/* A file system that has no locks is no reason to fail. */
FolderLock *folder_lock(const char *folder)
{
    FolderLock *lock = malloc(sizeof *lock);
    if (!lock)
        return NULL;
    lock->fd = open(folder, O_RDONLY | O_CLOEXEC);
    if (flock(lock->fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        folder_unlock(lock);
        errno = EBUSY;
        return NULL;
    }
    return lock;
}

void folder_unlock(FolderLock *lock)
{
    if (lock && lock->fd >= 0)
        close(lock->fd);
    free(lock);
}
