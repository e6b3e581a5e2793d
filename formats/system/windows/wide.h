/* Between our UTF-8 and errno, and Windows' UTF-16 and error codes. */
#ifndef WINDOWS_WIDE_H
#define WINDOWS_WIDE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <windows.h>

enum { WIDE_CHARACTERS = 4096 };

typedef struct {
    wchar_t text[WIDE_CHARACTERS];
} Wide;

/* Text that is too long, or not UTF-8, comes out empty, which nothing can open. */
Wide wide_text(const char *text);
/* The same, absolute, and in the form that lifts the limit of 260 characters if it needs that. */
Wide wide_path(const char *path);
bool wide_to_utf8(const wchar_t *wide, char *text, size_t room);

/* Sets errno from GetLastError() unless `succeeded`, which it returns. */
bool note_errno(BOOL succeeded);
/* The system's words for GetLastError(). */
void describe_last_error(char *text, size_t room);

/* Opens a file or folder only to ask about it, so that it is in nobody's way. */
HANDLE open_to_ask(const char *path);

HANDLE handle_of(FILE *file);

#endif
