#include "tools/cli/console.h"

#include "formats/support/utf8.h"
#include "formats/system/clock.h"
#include "tools/system/files.h"
#include "tools/system/interrupt.h"
#include "tools/system/terminal.h"

#include <stdarg.h>
#include <string.h>

enum { LOG_PROGRESS_US = 5000000, STATUS_PROGRESS_US = 100000 };

/* These are global because the process has only one terminal. */
static int status_lines;
static int64_t last_progress_us;
static bool never_waits;

static Point terminal_size(FILE *stream)
{
    Point size = {PANEL_WIDTH, 1000};
    terminal_measure(stream, &size.x, &size.y);
    return size;
}

static void erase_status(void)
{
    if (status_lines > 0)
        fprintf(stderr, "\033[%dA\033[J", status_lines);
    status_lines = 0;
}

__attribute__((format(printf, 2, 0))) static void write_line(FILE *stream, const char *format,
                                                             va_list arguments)
{
    char line[8192];
    vsnprintf(line, sizeof line, format, arguments);
    utf8_make_safe(line);
    terminal_lock();
    if (stream != stderr || !never_waits || !raw_is_full(stderr)) {
        erase_status();
        fprintf(stream, "%s\n", line);
        fflush(stream);
    }
    terminal_unlock();
}

void console_never_wait(void)
{
    never_waits = true;
}

void console_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(stdout, format, arguments);
    va_end(arguments);
}

void console_print_message(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(stderr, format, arguments);
    va_end(arguments);
}

void console_json(json_t *json)
{
    Buffer text = {0};
    json_append(json, true, &text);
    console_status("");
    fputs(buffer_text(&text), stdout);
    buffer_free(&text);
    json_decref(json);
}

void console_warn(const char *message)
{
    console_print_message("cfa: warning: %s", message_spell(message, SPELL_AS_FLAG).text);
}

void console_error(const char *message)
{
    console_print_message("cfa: %s", message_spell(message, SPELL_AS_FLAG).text);
}

bool console_has_status(void)
{
    return is_terminal(stderr);
}

void console_status(const char *lines)
{
    if (!console_has_status())
        return;
    /* Clip the lines to the terminal, since one that wrapped or scrolled could not be erased. */
    Point size = terminal_size(stderr);
    terminal_lock();
    erase_status();
    for (; *lines && status_lines < size.y - 1; status_lines++) {
        char line[512];
        size_t length = strcspn(lines, "\n");
        snprintf(line, sizeof line, "%.*s", (int)MIN_OF(length, (size_t)size.x - 1), lines);
        utf8_make_safe(line);
        fprintf(stderr, "%s\n", line);
        lines = text_after_separator(lines, length);
    }
    terminal_unlock();
}

int console_draw_picture(const Look *look, const Bitmap *screen, int lines)
{
    Buffer text = {0};
    if (lines > 0)
        buffer_printf(&text, "\033[%dA", lines);
    Point size = terminal_size(stdout);
    int columns_for_height = MAX_OF(size.y - 3, 1) * 2 * screen->width / screen->height;
    lines = glass_to_terminal(look, screen, MIN_OF(size.x, columns_for_height), &text);
    fputs(buffer_text(&text), stdout);
    fflush(stdout);
    buffer_free(&text);
    return lines;
}

static void on_progress(void *unused, double done, double total)
{
    char line[80];
    int64_t now_us = monotonic_us();
    (void)unused;
    last_progress_us = last_progress_us ? last_progress_us : now_us;
    if (now_us - last_progress_us < (console_has_status() ? STATUS_PROGRESS_US : LOG_PROGRESS_US))
        return;
    last_progress_us = now_us;
    if (total >= done)
        snprintf(line, sizeof line, "encoding: %.1f of %.1f s (%.0f%%)", done, total,
                 100 * done / total);
    else
        snprintf(line, sizeof line, "encoding: %.1f s", done);
    if (console_has_status())
        console_status(line);
    else
        console_print_message("%s", line);
}

static void on_diagnostic(void *unused, const Diagnostic *diagnostic)
{
    (void)unused;
    if (diagnostic->severity != SEVERITY_ERROR)
        console_warn(diagnostic_format(diagnostic).text);
    else if (!diagnostic->is_returned)
        console_error(diagnostic_format(diagnostic).text);
}

static void on_trace(void *unused, const char *line)
{
    (void)unused;
    console_print_message("%s", line);
}

Observer console_observer(void)
{
    return (Observer){.diagnostics = {.receive = on_diagnostic},
                      .progress = on_progress,
                      .cancelled = interrupted,
                      .trace = on_trace};
}
