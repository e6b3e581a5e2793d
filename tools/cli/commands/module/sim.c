#include "tools/base/file_guard.h"
#include "tools/cli/common.h"
#include "tools/cli/live/key_input.h"
#include "tools/sim/device/power.h"
#include "tools/sim/ports/pty_server.h"
#include "tools/sim/ports/recorder.h"
#include "tools/system/terminal.h"

#include <stdlib.h>
#include <string.h>

enum { SLICE_US = 50000, RECORDING_SLICE_US = 4000 };

typedef struct {
    const char *card, *pty, *record;
    int panel;
    SimSettings sim;
} Settings;

typedef struct {
    Look look;
    bool is_live;
    int lines; /* of the picture in the terminal */
    int64_t drawn_us;
    Bitmap drawn;
    Text lights; /* the line below it */
} View;

static void on_sim_warning(void *context, const char *message)
{
    View *view = context;
    console_print_message("cfa sim: %s", message);
    view->lines = view->drawn.width = 0; /* redraw the whole picture below the warning */
}

static Text describe_lights(const Device *device)
{
    static const char *const colours[] = {"off", "green", "red", "amber"};
    const DisplayState *state = &device->memory.now;
    Text text = text_format("Backlight %d%%", state->backlight[0]);
    for (int i = 0; device->model->abilities & CAN_LEDS && i < LED_COUNT; i++) {
        const uint8_t *duties = &state->gpio[led_green_pin(i)];
        text = text_format("%s   LED %d %-5s", text.text, i + 1,
                           colours[(duties[0] > 0) + 2 * (duties[1] > 0)]);
    }
    return text;
}

static void update_view(View *view, const Device *device, const Bitmap *picture)
{
    if (!view->is_live || monotonic_us() - view->drawn_us < SLICE_US / 2)
        return;
    Text lights = describe_lights(device);
    if (bitmap_equal(picture, &view->drawn) && strcmp(lights.text, view->lights.text) == 0)
        return;
    view->lines = console_draw_picture(&view->look, picture, view->lines) + 1;
    console_print("%s  ", lights.text); /* the spaces cover the end of a longer line */
    view->drawn = *picture;
    view->lights = lights;
    view->drawn_us = monotonic_us();
}

static bool reads_keys(const Settings *settings)
{
    return settings->sim.keys && strcmp(settings->sim.keys, "-") == 0;
}

static bool serve(const Settings *settings, Pty *pty, Cable *cable, View *view, cfa_error *error)
{
    Recorder recorder;
    Bitmap picture;
    device_picture(cable->device, &picture);
    if (settings->record && !recorder_start(&recorder, settings->record, &picture, error))
        return false;
    console_print("A virtual %s is at %s; Ctrl-C stops it.", cable->device->model->name,
                  settings->pty ? settings->pty : pty_path(pty));

    KeyInput input;
    key_input_start(&input, reads_keys(settings));
    if (input.keyboard)
        console_print("The arrow keys, Enter and Esc are its keypad.");

    bool ok = true, plugged_in = true;
    while (ok && plugged_in && !interrupted(NULL)) {
        key_input_poll(&input, cable);
        plugged_in = pty_serve(pty, cable, settings->record ? RECORDING_SLICE_US : SLICE_US);
        device_picture(cable->device, &picture);
        update_view(view, cable->device, &picture);
        if (settings->record)
            ok = recorder_see(&recorder, &picture, monotonic_us(), error);
    }
    key_input_stop(&input);
    return settings->record ? recorder_finish(&recorder, ok, monotonic_us(), error) : ok;
}

/* Stops the recording from overwriting an input. Every file on the card counts as one. */
static bool check_recording(const Settings *settings, cfa_error *error)
{
    if (!settings->record)
        return true;
    FileGuard *guard = file_guard_new(error);
    bool ok = guard && file_guard_add_output(guard, settings->pty, "the port", error) &&
              file_guard_add_output(guard, settings->record, "the recording", error);
    if (ok && settings->card)
        ok = file_guard_add_input(guard, path_join(settings->card, "*").text, error);
    if (ok && reads_keys(settings))
        ok = file_guard_add_input(guard, "-", error);
    file_guard_free(guard);
    return ok;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    (void)arguments;
    if (!check_recording(settings, error))
        return false;
    Path card = path_format("%s", settings->card ? settings->card : "");
    if (!settings->card && !disk_temporary_folder(card.text))
        return fail_errno(error, "cannot make a folder for the card");
    if (!path_make_folder(card.text, error))
        return false;
    View view = {.look = {settings->panel, SHADE_COUNT, 1}, .is_live = is_terminal(stdout)};
    Device device;
    Cable cable;
    device_start(&device, &settings->sim, card.text, (SimObserver){on_sim_warning, &view});
    cable_start(&cable, &device);
    if (reads_keys(settings))
        device.settings.keys = NULL;
    Pty *pty = cable_check_keys(&device, error) ? pty_open(settings->pty, error) : NULL;
    bool ok = pty && serve(settings, pty, &cable, &view, error);
    if (pty)
        pty_close(pty);
    cable_stop(&cable);
    device_stop(&device);
    if (!settings->card)
        path_remove_flat_folder(card.text);
    return ok;
}

static const Settings defaults = {.panel = PANEL_TFK};
static const Option options[] = {
    {"pty", OPT_PATH, offsetof(Settings, pty), "LINK", "make this symlink to the port", NO_LIMITS},
    {"card", OPT_PATH, offsetof(Settings, card), "FOLDER",
     "the card's files (default: an empty card, thrown away at the end)", NO_LIMITS},
    {"panel", OPT_CHOICE, offsetof(Settings, panel), "PANEL", "the colours in the terminal",
     ONE_OF(panel_names)},
    {"record", OPT_PATH, offsetof(Settings, record), "F.clip",
     "save all that the screen shows, from its first change", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Serving", options, defaults);
static const OptionGroup groups[] = {
    {&table, 0}, {&sim_option_table, offsetof(Settings, sim)}, {0}};

const Command sim_command = {
    .name = "sim",
    .usage = "[--model M] [--card FOLDER] [--pty LINK] [OPTION]...",
    .summary = "Simulate a module, for cfa or for any other program",
    .details = "It makes a pseudo-terminal (pty), which any program can open as a serial port, and "
               "runs until Ctrl-C. In a terminal it shows its display, and the arrow keys, Enter "
               "and Esc are its keypad. It warns of any command whose effect on a real module is "
               "unknown. Its text font is an approximation.\n\n"
               "Other commands do not need cfa sim: with --port sim:FOLDER they simulate a module "
               "themselves, and keep its card and display in FOLDER. The options under \"The "
               "virtual module\" can follow FOLDER, after commas.\n\n"
               "  cfa sim --pty lcd --link 115200\n"
               "  cfa info --port sim:old,model=cfa635",
    .options = groups,
    .settings_size = sizeof(Settings),
    .run = run,
};
