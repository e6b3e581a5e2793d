/* All that cfa prints. Text is made safe here, whether it came from a file, a font or a module. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "tools/base/json.h"
#include "tools/convert/job.h"
#include "tools/preview/glass.h"

#include <stdio.h>

typedef void ConsolePrinter(const char *format, ...) PRINTF_LIKE(1);

/* A line of results, on standard output. */
void console_print(const char *format, ...) PRINTF_LIKE(1);

/* Takes over the document. */
void console_json(json_t *json);

/* These are lines on standard error. */
void console_print_message(const char *format, ...) PRINTF_LIKE(1);
void console_warn(void *unused, const char *message);
void console_error(const char *message);

/* Lines at the foot of a terminal, which the next status replaces. A log gets none. */
bool console_has_status(void);
void console_status(const char *lines);

/* Draws a screen on standard output, over the `lines` drawn before, and returns its own. */
int console_draw_picture(const Look *look, const Bitmap *screen, int lines);

/* For a conversion: warnings, progress and Ctrl-C. */
Observer console_observer(void);

#endif
