#include "tools/cli/live/key_input.h"

#include "formats/system/clock.h"
#include "tools/cli/console.h"

#include <string.h>

void fingers_start(Fingers *fingers, bool reads_script)
{
    *fingers =
        (Fingers){.keyboard = reads_script ? NULL : keyboard_take(), .reads_script = reads_script};
}

void fingers_stop(Fingers *fingers)
{
    keyboard_release(fingers->keyboard);
    buffer_free(&fingers->line);
}

static void press(Line *line, const char *words)
{
    cfa_error error;
    if (!key_script_add(&line->keys, line->device->model, words, monotonic_us(), &error))
        console_warn(NULL, error.message);
}

static void press_typed(Line *line, const char *typed)
{
    static const struct {
        const char *sequence, *key, *corner;
    } keys[] = {
        {"\033[A", "up", "upper-left"},
        {"\033OA", "up", "upper-left"},
        {"\033[B", "down", "lower-left"},
        {"\033OB", "down", "lower-left"},
        {"\033[D", "left", "upper-right"},
        {"\033OD", "left", "upper-right"},
        {"\033[C", "right", "lower-right"},
        {"\033OC", "right", "lower-right"},
        {"\033[", "", ""},
        {"\033", "exit", ""},
        {"\177", "exit", ""},
        {"\n", "enter", ""},
    };
    bool has_corners = line->device->model->abilities & CAN_KEY_LEGENDS;
    while (*typed) {
        size_t i = 0;
        while (i < COUNT_OF(keys) &&
               strncmp(typed, keys[i].sequence, strlen(keys[i].sequence)) != 0)
            i++;
        if (i < COUNT_OF(keys))
            press(line, has_corners ? keys[i].corner : keys[i].key);
        typed += i < COUNT_OF(keys) ? strlen(keys[i].sequence) : 1;
    }
}

static void end_line(Fingers *fingers, Line *line)
{
    press(line, buffer_text(&fingers->line));
    buffer_truncate(&fingers->line, 0);
}

void fingers_press(Fingers *fingers, Line *line)
{
    char bytes[256] = "";
    if ((!fingers->keyboard && !fingers->reads_script) || !raw_is_ready(stdin, 0))
        return;
    int64_t got = raw_read(stdin, bytes, sizeof bytes - 1);
    if (fingers->keyboard) {
        press_typed(line, bytes);
        return;
    }
    for (int64_t i = 0; i < got; i++) {
        if (bytes[i] == '\n')
            end_line(fingers, line);
        else
            buffer_add(&fingers->line, &bytes[i], 1);
    }
    if (got <= 0) {
        end_line(fingers, line);
        fingers->reads_script = false;
    }
}
