/* Converting between cfa's UTF-8 and errno, and Windows' UTF-16 and error codes. */
#ifndef WINDOWS_WIDE_H
#define WINDOWS_WIDE_H

#include "formats/system/disk.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <windows.h>

enum { WIDE_CHARACTERS = 4096 };

typedef struct {
    wchar_t text[WIDE_CHARACTERS];
} Wide;

/* Converts to UTF-16. Text that is too long or not UTF-8 gives "", which cannot be opened. */
Wide wide_text(const char *text);

/*
 * Like wide_text(), but makes the path absolute, and adds the \\?\ prefix if it needs that to get
 * past the limit of 260 characters.
 */
Wide wide_path(const char *path);
bool wide_to_utf8(const wchar_t *wide, char *text, size_t room);

/* Sets errno from GetLastError() unless `succeeded`, which it returns. */
bool set_errno_unless(BOOL succeeded);

/* Writes the system's message for GetLastError(). */
void describe_last_error(char *text, size_t room);

/* Opens a file or folder only to read its attributes, without locking other programs out. */
HANDLE open_for_attributes(const char *path);

HANDLE handle_of(FILE *file);

/* Converts a time in Windows' form, which counts tenths of microseconds since 1601. */
DiskTime disk_time_of(LARGE_INTEGER ticks);

#endif
