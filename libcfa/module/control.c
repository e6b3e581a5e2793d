/* Single commands: settings, the raw call, and the vendor's video files. */
#include "libcfa/module/exchange.h"
#include "libcfa/module/refusal.h"

#include <string.h>

static bool send_command(cfa_module *module, const Packet *command, cfa_error *error)
{
    return module_result(module, request(module, command, NULL, error), error);
}

static bool check_range(const cfa_module *module, const char *what, long value, int max,
                        cfa_error *error)
{
    return module_result(module,
                         (value >= 0 && value <= max) ||
                             fail_argument(error, "%s on the %s is 0 to %d, not %ld", what,
                                           module->model->name, max, value),
                         error);
}

/* A raw command from the application can change settings that the library has cached. */
static void update_cached_state(cfa_module *module, const Packet *command)
{
    if (command->type == COMMAND_GRAPHICS && command->length == 2 &&
        command->data[0] == GRAPHICS_OPTIONS)
        module->options.module_gamma = command->data[1] & OPTION_GAMMA;
    if (command->type == COMMAND_RESTART)
        module->fonts[0].replaces_rom = false;
}

bool cfa_send(cfa_module *module, unsigned command, const void *data, size_t size,
              uint8_t reply[CFA_REPLY_MAX], size_t *reply_size, cfa_error *error)
{
    Packet packet = {.type = (uint8_t)command}, answer = {0};
    packet_add(&packet, data, size);
    bool ok = check_range(module, "a command", (long)command, TYPE_COMMAND_MASK, error);
    if (ok)
        ok = check_range(module, "a packet's length", (long)size, module->model->data_max, error);
    if (ok)
        ok = exchange(module, &packet, (Span){0}, &answer, error);
    /*
     * The model table is consulted only to explain a refusal: later firmware may have more
     * commands.
     */
    if (!ok && error->status == CFA_ERROR_MODULE)
        check_model_has(module->model, command, error);
    if (!ok)
        exchange_explain_silence(module, error);
    else
        update_cached_state(module, &packet);
    memcpy(reply, answer.data, answer.length);
    *reply_size = answer.length;
    return module_result(module, ok, error);
}

bool cfa_wait(cfa_module *module, unsigned milliseconds, cfa_error *error)
{
    return module_result(
        module, traffic_idle(module, module_now_us(module) + (int64_t)milliseconds * 1000, error),
        error);
}

bool cfa_clear(cfa_module *module, cfa_error *error)
{
    return send_command(module, &(Packet){.type = COMMAND_CLEAR}, error);
}

bool cfa_set_contrast(cfa_module *module, int contrast, cfa_error *error)
{
    if (!check_range(module, "contrast", contrast, module->model->contrast_max, error))
        return false;
    return send_command(module, &PACKET(COMMAND_CONTRAST, (uint8_t)contrast), error);
}

bool cfa_set_backlight(cfa_module *module, int percent, cfa_error *error)
{
    if (!check_range(module, "backlight", percent, 100, error))
        return false;
    return send_command(module, &PACKET(COMMAND_BACKLIGHT, (uint8_t)percent), error);
}

/* The pins below the LEDs' can power the host off, so the number is checked before anything is
 * sent. */
bool cfa_set_led(cfa_module *module, int led, cfa_led_colour colour, cfa_error *error)
{
    if (!(module->model->abilities & CAN_LEDS))
        return module_result(
            module, fail(error, CFA_ERROR_UNSUPPORTED, "the %s has no LEDs", module->model->name),
            error);
    if (led < 1 || led > LED_COUNT)
        return module_result(
            module, fail_argument(error, "the LEDs are 1 to %d, not %d", LED_COUNT, led), error);
    if (!check_range(module, "an LED's colour", (long)colour, CFA_LED_AMBER, error))
        return false;
    uint8_t pin = (uint8_t)led_green_pin(led - 1);
    return send_command(module, &PACKET(COMMAND_GPIO, pin, colour & CFA_LED_GREEN ? 100 : 0),
                        error) &&
           send_command(module,
                        &PACKET(COMMAND_GPIO, (uint8_t)(pin + 1), colour & CFA_LED_RED ? 100 : 0),
                        error);
}

static bool check_video_slot(const cfa_module *module, int slot, cfa_error *error)
{
    if (!module_result(module, check_model_has(module->model, COMMAND_VIDEO, error), error))
        return false;
    return check_range(module, "a video slot", slot, SLOT_COUNT - 1, error);
}

bool cfa_video_play(cfa_module *module, int slot, const char *name, int x, int y, unsigned loops,
                    cfa_error *error)
{
    if (!check_video_slot(module, slot, error) || !card_path_check(name, error) ||
        !check_range(module, "a video's number of loops", (long)loops, UINT8_MAX, error) ||
        !rect_check_on_panel((Rect){x, y, 1, 1}, error))
        return module_result(module, false, error);
    Packet load = PACKET(COMMAND_VIDEO, VIDEO_LOAD, (uint8_t)slot);
    packet_add_name(&load, name);
    Packet play = PACKET(COMMAND_VIDEO, VIDEO_CONTROL, (uint8_t)slot, VIDEO_PLAY, (uint8_t)loops,
                         (uint8_t)x, (uint8_t)y);
    if (request(module, &load, NULL, error) && request(module, &play, NULL, error))
        return true;
    return module_result(module, fail_in(error, "cannot play %s", name), error);
}

bool cfa_video_toggle_pause(cfa_module *module, int slot, cfa_error *error)
{
    /* Sent only once: a repeat could undo it. */
    Packet toggle = PACKET(COMMAND_VIDEO, VIDEO_CONTROL, (uint8_t)slot, VIDEO_TOGGLE_PAUSE);
    if (!check_video_slot(module, slot, error))
        return false;
    return module_result(module, exchange(module, &toggle, (Span){0}, NULL, error), error);
}

bool cfa_video_stop(cfa_module *module, int slot, cfa_error *error)
{
    if (!check_video_slot(module, slot, error))
        return false;
    return send_command(module, &PACKET(COMMAND_VIDEO, VIDEO_CONTROL, (uint8_t)slot, VIDEO_STOP),
                        error);
}
