#include "libcfa/link/linux/sysfs.h"

#include "formats/support/utf8.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

static FILE *open_attribute(const char *folder, const char *name, const char *mode)
{
    char path[PATH_MAX + 32];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return fopen(path, mode);
}

bool read_attribute(const char *folder, const char *name, char value[ATTRIBUTE_MAX])
{
    FILE *file = open_attribute(folder, name, "r");
    if (!file || !fgets(value, ATTRIBUTE_MAX, file))
        value[0] = '\0';
    if (file)
        fclose(file);
    value[strcspn(value, "\n")] = '\0';
    utf8_make_safe(value);
    return value[0] != '\0';
}

bool write_attribute(const char *folder, const char *name, const char *value)
{
    FILE *file = open_attribute(folder, name, "w");
    if (!file)
        return false;
    fprintf(file, "%s\n", value);
    return fclose(file) == 0;
}
