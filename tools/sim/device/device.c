/* Powering the virtual module up, and handing each command to its handler. */

#include "formats/protocol/keys.h"
#include "formats/protocol/wire.h"
#include "tools/asset/cell_font.h"
#include "tools/sim/commands/handlers.h"

#include <string.h>

static const unsigned bauds_by_code[] = {19200, 115200, 9600};

void device_warn(Device *device, const char *message)
{
    if (message != device->last_warning && device->observer.warn)
        device->observer.warn(device->observer.context, message);
    device->last_warning = message;
}

unsigned device_baud(const Device *device)
{
    bool is_serial =
        device->settings.link != UNSET && link_bauds[device->settings.link] != BAUD_USB;
    return is_serial ? bauds_by_code[device->memory.now.baud % COUNT_OF(bauds_by_code)] : BAUD_USB;
}

int device_interface(const Device *device)
{
    return device_baud(device) == BAUD_USB ? INTERFACE_USB : INTERFACE_SERIAL;
}

bool device_use_key(Device *device, int key, bool is_pressed, Packet *report)
{
    uint8_t bit = (uint8_t)key_mask_bit(key);
    if (is_pressed) {
        device->keys_held |= bit;
        device->keys_pressed |= bit;
    } else {
        device->keys_held &= (uint8_t)~bit;
        device->keys_released |= bit;
    }
    *report = PACKET(REPORT_KEY, (uint8_t)key_report_code(key, is_pressed));
    bool is_unmasked = device->memory.now.key_masks[is_pressed ? 0 : 1] & bit;
    return is_unmasked && device->interface_flags[device_interface(device)] & SENDS_REPORTS;
}

DisplayState factory_state(const Device *device)
{
    DisplayState panel = {.contrast = (uint8_t)device->model->contrast_normal,
                          .backlight = {100, 100},
                          .key_masks = {0x3F, 0x3F}};
    memset(panel.text.codes, ' ', sizeof panel.text.codes);
    unsigned baud =
        device->settings.link == UNSET ? device->model->baud : link_bauds[device->settings.link];
    for (size_t code = 0; code < COUNT_OF(bauds_by_code); code++)
        if (bauds_by_code[code] == baud)
            panel.baud = (uint8_t)code;
    return panel;
}

static int starting_flags(const SimSettings *settings)
{
    int flags = 0x0F;
    if (settings->no_errors)
        flags &= ~SENDS_OWN_ERRORS;
    if (settings->no_reports)
        flags &= ~SENDS_REPORTS;
    if (settings->foreign_errors)
        flags |= SENDS_ALL_ERRORS;
    return flags;
}

void device_start(Device *device, const SimSettings *settings, const char *card,
                  SimObserver observer)
{
    memset(device, 0, sizeof *device);
    device->settings = *settings;
    device->observer = observer;
    SavedState *memory = &device->memory;
    memory->model = (uint8_t)(settings->model == UNSET ? MODEL_INDEX_CFA835 : settings->model);
    memory->hardware = (uint8_t)MAX_OF(settings->hardware, 0);
    device->model = &models[memory->model];
    if (settings->serial)
        snprintf(memory->serial, sizeof memory->serial, "%s", settings->serial);
    else
        snprintf(memory->serial, sizeof memory->serial, "0000%03dSIM%07u",
                 device->model->number % 1000,
                 (unsigned)span_crc32((Span){(const uint8_t *)card, strlen(card)}) % 10000000);
    memset(memory->flash, 0xFF, sizeof memory->flash);
    memory->boot = factory_state(device);
    memset(device->interface_flags, starting_flags(settings), sizeof device->interface_flags);
    storage_start(&device->storage, card, &device->settings);
    load_boot_state(device);
}

void device_stop(Device *device)
{
    storage_close(&device->storage);
    for (size_t slot = 0; slot < SLOT_COUNT; slot++)
        cff_free(&device->fonts[slot]);
}

static Handler *handler_for(unsigned command)
{
    static Handler *const handlers[COMMAND_VIDEO + 1] = {
        [COMMAND_CLEAR] = execute_text,       [COMMAND_TOP_ROW] = execute_text,
        [COMMAND_BOTTOM_ROW] = execute_text,  [COMMAND_SPECIAL_CHARACTER] = execute_text,
        [COMMAND_READ_MEMORY] = execute_text, [COMMAND_TEXT] = execute_text,
        [COMMAND_READ_TEXT] = execute_text,   [COMMAND_FONT] = execute_font,
        [COMMAND_FILE] = execute_file,        [COMMAND_GRAPHICS] = execute_graphics,
        [COMMAND_VIDEO] = execute_video,
    };
    return handlers[command] ? handlers[command] : execute_system;
}

/* `reply` comes in with its subcommand, if it has one, as its only data. */
static void make_refusal(const Device *device, ModuleCode code, Packet *reply)
{
    reply->type |= TYPE_ERROR;
    if (has_graphics(device))
        packet_add(reply, (uint8_t[]){(uint8_t)device_interface(device), (uint8_t)code}, 2);
}

bool device_execute(Device *device, const Packet *command, Packet *reply)
{
    bool known = model_has_command(device->model, command->type) &&
                 !(command->type == COMMAND_TEXT && has_quirk(device, QUIRK_WHOLE_ROWS_ONLY));
    bool needs_subcommand = known && command->type >= COMMAND_FAN_BOARD;
    uint8_t echoed = needs_subcommand && command->length > 0;
    *reply =
        (Packet){.type = TYPE_REPLY | command->type, .length = echoed, .data = {command->data[0]}};

    unsigned card_uses = device->storage.uses;
    device->busy_ms = device->deaf_ms = 0;
    ModuleCode code;
    if (!known)
        code = CODE_UNKNOWN_COMMAND;
    else if (needs_subcommand && !echoed)
        code = CODE_BAD_ARGUMENT;
    else
        code = handler_for(command->type)(device, command, reply);
    if (device->storage.uses != card_uses)
        device->busy_ms += device->settings.card_delay_ms;
    if (code != CODE_OK) {
        reply->length = echoed;
        make_refusal(device, code, reply);
    }
    return !device->stream.running;
}

void device_abandon_stream(Device *device, Packet *reply)
{
    device->stream.running = false;
    flush_if_automatic(device);
    *reply = PACKET(COMMAND_GRAPHICS, GRAPHICS_STREAM);
    make_refusal(device, CODE_STREAM_TIMEOUT, reply);
}

void device_picture(const Device *device, Bitmap *picture)
{
    if (has_graphics(device))
        *picture = device->glass;
    else
        text_screen_render(device->model, &device->memory.now.text, picture);
}
