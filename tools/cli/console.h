/* Console output. Text is sanitized here, since it may come from a file, a font or a module. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "tools/base/json.h"
#include "tools/convert/job.h"
#include "tools/preview/glass.h"

#include <stdio.h>

typedef void ConsolePrinter(const char *format, ...) PRINTF_LIKE(1);

/* A line of results, on standard output. */
void console_print(const char *format, ...) PRINTF_LIKE(1);

/* Prints the document on standard output, and releases the caller's reference to it. */
void console_json(json_t *json);

/* From now on, a line for standard error is dropped if it would wait for a reader. */
void console_never_wait(void);

/* These are lines on standard error. */
void console_print_message(const char *format, ...) PRINTF_LIKE(1);
void console_warn(const char *message);
void console_error(const char *message);

/*
 * Status lines at the bottom of a terminal. Each call replaces the previous ones. They are not
 * shown if standard error is not a terminal.
 */
bool console_has_status(void);
void console_status(const char *lines);

/*
 * Draws a screen on standard output, overwriting the last `lines` lines. Returns how many lines it
 * drew.
 */
int console_draw_picture(const Look *look, const Bitmap *screen, int lines);

/* Returns an observer that prints warnings and progress, and cancels on Ctrl-C. */
Observer console_observer(void);

#endif
