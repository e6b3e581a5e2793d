#include "tools/sim/commands/execute.h"

#include "tools/sim/commands/handlers.h"
#include "tools/sim/device/pixels.h"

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

/* Turns `reply` into an error reply. On entry its only data is the subcommand, if any. */
static void make_error_reply(const Device *device, ModuleCode code, Packet *reply)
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
        make_error_reply(device, code, reply);
    }
    return !device->stream.running;
}

void device_abandon_stream(Device *device, Packet *reply)
{
    device->stream.running = false;
    flush_if_automatic(device);
    *reply = PACKET(COMMAND_GRAPHICS, GRAPHICS_STREAM);
    make_error_reply(device, CODE_STREAM_TIMEOUT, reply);
}
