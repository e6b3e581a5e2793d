#include "tools/cli/live/key_input.h"

#include "formats/system/clock.h"
#include "tools/cli/console.h"

#include <string.h>

void key_input_start(KeyInput *input, bool reads_script)
{
    *input =
        (KeyInput){.keyboard = reads_script ? NULL : keyboard_take(), .reads_script = reads_script};
}

void key_input_stop(KeyInput *input)
{
    keyboard_release(input->keyboard);
    buffer_free(&input->script_line);
}

static void press(Cable *cable, const char *words)
{
    cfa_error error;
    if (!key_script_add(&cable->keys, cable->device->model, words, monotonic_us(), &error))
        console_warn(error.message);
}

static void press_typed(Cable *cable, const char *typed)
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
    bool has_corners = cable->device->model->abilities & CAN_KEY_LEGENDS;
    while (*typed) {
        size_t i = 0;
        while (i < COUNT_OF(keys) &&
               strncmp(typed, keys[i].sequence, strlen(keys[i].sequence)) != 0)
            i++;
        if (i < COUNT_OF(keys))
            press(cable, has_corners ? keys[i].corner : keys[i].key);
        typed += i < COUNT_OF(keys) ? strlen(keys[i].sequence) : 1;
    }
}

static void end_line(KeyInput *input, Cable *cable)
{
    press(cable, buffer_text(&input->script_line));
    buffer_truncate(&input->script_line, 0);
}

void key_input_poll(KeyInput *input, Cable *cable)
{
    char bytes[256] = "";
    if ((!input->keyboard && !input->reads_script) || !raw_is_ready(stdin, 0))
        return;
    int64_t got = raw_read(stdin, bytes, sizeof bytes - 1);
    if (input->keyboard) {
        press_typed(cable, bytes);
        return;
    }
    for (int64_t i = 0; i < got; i++) {
        if (bytes[i] == '\n')
            end_line(input, cable);
        else
            buffer_add(&input->script_line, &bytes[i], 1);
    }
    if (got <= 0) {
        end_line(input, cable);
        input->reads_script = false;
    }
}
