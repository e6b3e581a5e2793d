/* /proc shows the open files of this user's processes, and to root those of all. */
#include "formats/system/disk.h"
#include "libcfa/link/discover.h"
#include "libcfa/link/linux/sysfs.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PROC_PATH_BYTES = 320 };

/* Whoever holds a pseudo-terminal's master is the module at the far end, and no rival. */
static bool has_port_open(long id, const char *device)
{
    char path[PROC_PATH_BYTES], target[PATH_MAX];
    snprintf(path, sizeof path, "/proc/%ld/fd", id);
    DIR *descriptors = opendir(path);
    if (!descriptors)
        return false;
    bool has_port = false, has_master = false;
    for (const struct dirent *entry; (entry = readdir(descriptors)) != NULL;) {
        snprintf(path, sizeof path, "/proc/%ld/fd/%s", id, entry->d_name);
        ssize_t length = readlink(path, target, sizeof target - 1);
        target[MAX_OF(length, 0)] = '\0';
        /* In a container, the same name may be another device. */
        has_port |= strcmp(target, device) == 0 && serial_is_same(path, device);
        has_master |= strcmp(target, "/dev/ptmx") == 0 || strcmp(target, "/dev/pts/ptmx") == 0;
    }
    closedir(descriptors);
    return has_port && !(has_master && strncmp(device, "/dev/pts/", strlen("/dev/pts/")) == 0);
}

typedef struct {
    bool is_stopped;
    long parent; /* 0 if it cannot be told */
} ProcessState;

/* The file reads "ID (NAME) STATE PARENT ...". */
static ProcessState state_of(long id)
{
    char folder[PROC_PATH_BYTES], line[ATTRIBUTE_MAX];
    snprintf(folder, sizeof folder, "/proc/%ld", id);
    const char *name_end = read_attribute(folder, "stat", line) ? strrchr(line, ')') : NULL;
    if (!name_end || strlen(name_end) <= 4)
        return (ProcessState){false, 0};
    return (ProcessState){name_end[2] == 'T', strtol(name_end + 4, NULL, 10)};
}

static bool is_ancestor(long id)
{
    long ancestor = getppid();
    while (ancestor > 1 && ancestor != id)
        ancestor = state_of(ancestor).parent;
    return ancestor == id;
}

static PortUser describe_process(long id)
{
    char folder[PROC_PATH_BYTES], name[ATTRIBUTE_MAX];
    snprintf(folder, sizeof folder, "/proc/%ld", id);
    read_attribute(folder, "comm", name);
    PortUser user = {.id = id, .is_waiting = state_of(id).is_stopped || is_ancestor(id)};
    snprintf(user.name, sizeof user.name, "%.31s", name);
    return user;
}

bool discover_other_user(const char *path, PortUser *user)
{
    char device[PATH_MAX];
    DIR *processes =
        disk_stat(path).kind == DISK_DEVICE && realpath(path, device) ? opendir("/proc") : NULL;
    if (!processes)
        return false;
    *user = (PortUser){0};
    for (const struct dirent *entry; (entry = readdir(processes)) != NULL;) {
        long id = strtol(entry->d_name, NULL, 10);
        bool is_wanted = id > 0 && id != getpid() && (user->id == 0 || user->is_waiting);
        if (is_wanted && has_port_open(id, device))
            *user = describe_process(id);
    }
    closedir(processes);
    return user->id != 0;
}
