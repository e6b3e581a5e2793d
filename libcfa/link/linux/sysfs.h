/* The small text files in which Linux describes a device. */
#ifndef LINUX_SYSFS_H
#define LINUX_SYSFS_H

#include <stdbool.h>

enum { ATTRIBUTE_MAX = 128 };

bool read_attribute(const char *folder, const char *name, char value[ATTRIBUTE_MAX]);
bool write_attribute(const char *folder, const char *name, const char *value);

#endif
