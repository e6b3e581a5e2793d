/* Identity, settings and restarts. Fans, sensors and the host's power are only acknowledged. */
#include "tools/sim/commands/handlers.h"
#include "tools/sim/device/power.h"

#include <string.h>

/* These are the longest times that the datasheet allows. */
enum { RESTART_MS = 3000, SENSOR_SCAN_MS = 2400 };

enum { FAN_BOARD_COUNT = 0, SENSOR_SCAN = 6 }; /* subcommands of command 37 */

static bool is_later_model(const Device *device)
{
    return device->model->abilities & CAN_SERIAL_NUMBER;
}

static ModuleCode identify(const Device *device, const Packet *command, Packet *reply)
{
    static const char *const versions[MODEL_COUNT] = {"CFA533:h1.4,u1v2", "CFA631:h2.0,v2.0",
                                                      "CFA635:h1.1,v1.6", "CFA735:h1v0,f1v0",
                                                      "CFA835:h1.0,f0.6", "CFA633:h1.5,k1.9"};
    const char *text = has_graphics(device) && device->memory.hardware
                           ? "CFA835:h2.0,f1.1"
                           : versions[device->memory.model];
    if (command->length > (is_later_model(device) ? 1 : 0) || command->data[0] > 1)
        return CODE_BAD_ARGUMENT;
    text = command->data[0] ? device->memory.serial : text;
    packet_add(reply, text, strlen(text));
    return CODE_OK;
}

static ModuleCode read_or_write_flash(Device *device, const Packet *command, Packet *reply)
{
    bool writing = command->type == COMMAND_WRITE_FLASH;
    size_t readable = has_graphics(device) ? command->data[0] : 16;
    size_t size = writing ? command->length : readable;
    if (size == 0 || size > USER_FLASH_BYTES || (!has_graphics(device) && size != 16) ||
        (!writing && command->length != has_graphics(device)))
        return CODE_BAD_ARGUMENT;
    if (writing)
        memcpy(device->memory.flash, command->data, size);
    else
        packet_add(reply, device->memory.flash, size);
    return CODE_OK;
}

static ModuleCode store_boot_state(Device *device, const Packet *command)
{
    if (command->length != 0)
        return CODE_BAD_ARGUMENT;
    if (device->has_printed)
        device_warn(device,
                    "a real module also stores text in custom fonts; that is not simulated");
    device->memory.boot = device->memory.now;
    memcpy(device->pin_modes.boot, device->pin_modes.now, GPIO_PIN_COUNT);
    return CODE_OK;
}

static bool has_magic_bytes(const Packet *command, const char magic[3])
{
    return command->length == 3 && memcmp(command->data, magic, 3) == 0;
}

static ModuleCode restart(Device *device, const Packet *command)
{
    bool to_factory = is_later_model(device) && has_magic_bytes(command, "\x0A\x08\x62");
    bool reboot =
        to_factory || (is_later_model(device) && has_magic_bytes(command, "\x08\x19\x30"));
    if (has_magic_bytes(command, "\x0C\x1C\x61") || has_magic_bytes(command, "\x03\x0B\x5F")) {
        device_warn(device, "a real module could now reset or power off its host");
        return CODE_OK;
    }
    if (!reboot && !has_magic_bytes(command, "\x08\x12\x63"))
        return CODE_BAD_ARGUMENT;
    if (to_factory) {
        device->memory.boot = factory_state(device);
        device->pin_modes = (PinModes){0};
    }
    if (reboot) {
        storage_close(&device->storage);
        device->deaf_ms = RESTART_MS;
    }
    load_boot_state(device);
    return CODE_OK;
}

/* Sets `size` bytes, each with an upper limit. Given no data, a CFA835 returns them instead. */
static ModuleCode read_or_write_setting(const Device *device, const Packet *command, Packet *reply,
                                        uint8_t *setting, size_t size, const int *limits)
{
    if (command->length == 0 && has_graphics(device)) {
        packet_add(reply, setting, size);
        return CODE_OK;
    }
    for (size_t i = 0; i < size; i++)
        if (command->length != size || command->data[i] > limits[i])
            return CODE_BAD_ARGUMENT;
    memcpy(setting, command->data, size);
    return CODE_OK;
}

static ModuleCode set_contrast(Device *device, const Packet *command, Packet *reply)
{
    DisplayState *panel = &device->memory.now;
    bool has_fine_contrast = device->model->abilities & CAN_FINE_CONTRAST;
    if (has_fine_contrast && command->length == 2 && command->data[1] <= 200) {
        panel->contrast = command->data[1] / 4;
        panel->contrast_quarters = command->data[1] % 4;
        return CODE_OK;
    }
    ModuleCode code = read_or_write_setting(device, command, reply, &panel->contrast, 1,
                                            &device->model->contrast_max);
    if (has_fine_contrast && code == CODE_OK)
        panel->contrast_quarters = 0;
    return code;
}

static ModuleCode set_backlight(Device *device, const Packet *command, Packet *reply)
{
    if (command->length == 2 && !(device->model->abilities & CAN_KEYPAD_LIGHT))
        return CODE_BAD_ARGUMENT;
    Packet both =
        command->length == 1 ? PACKET(command->type, command->data[0], command->data[0]) : *command;
    return read_or_write_setting(device, &both, reply, device->memory.now.backlight, 2,
                                 (int[]){100, 100});
}

static ModuleCode poll_keys(Device *device, const Packet *command, Packet *reply)
{
    if (command->length != 0)
        return CODE_BAD_ARGUMENT;
    packet_add(reply, (uint8_t[]){device->keys_held, device->keys_pressed, device->keys_released},
               3);
    device->keys_pressed = device->keys_released = 0;
    return CODE_OK;
}

static ModuleCode report_status(const Device *device, const Packet *command, Packet *reply)
{
    const DisplayState *panel = &device->memory.now;
    uint8_t status[15] = {[5] = panel->key_masks[0],
                          [6] = panel->key_masks[1],
                          [13] = panel->contrast,
                          [14] = panel->backlight[0]};
    if (device->model->abilities & CAN_FINE_CONTRAST) {
        status[9] = (uint8_t)(4 * panel->contrast + panel->contrast_quarters);
        status[10] = panel->backlight[1];
    }
    packet_add(reply, status, sizeof status);
    return valid_if(command->length == 0);
}

/* No fan board is attached. */
static ModuleCode execute_fan_board(Device *device, const Packet *command, Packet *reply)
{
    if (command->data[0] == FAN_BOARD_COUNT) {
        packet_add(reply, &(uint8_t){0}, 1);
        return valid_if(command->length == 1);
    }
    if (command->data[0] == SENSOR_SCAN)
        device->busy_ms = SENSOR_SCAN_MS;
    return CODE_NO_FAN_BOARD;
}

static ModuleCode read_or_write_interface(Device *device, const Packet *command, Packet *reply)
{
    uint8_t *baud = &device->memory.now.baud;
    if (!has_graphics(device))
        return read_or_write_setting(device, command, reply, baud, 1,
                                     &(int){is_later_model(device) ? 2 : 1});
    size_t full_length = command->data[0] == 0 ? 3 : 2;
    if (command->data[0] > 1 || (command->length != 1 && command->length != full_length) ||
        command->data[2] > 2)
        return CODE_BAD_ARGUMENT;
    uint8_t *flags = &device->interface_flags[command->data[0]];
    if (command->length == 1) {
        packet_add(reply, (uint8_t[]){command->data[0], *flags, *baud}, full_length);
        return CODE_OK;
    }
    *flags = command->data[1];
    if ((*flags & 3) != 3)
        device_warn(device, "these interface flags could lock the host out of a real module");
    *baud = command->length == 3 ? command->data[2] : *baud;
    return CODE_OK;
}

static bool has_gpio(const Device *device, unsigned index)
{
    return index < (device->model->abilities & CAN_LEDS ? GPIO_COUNT : GPIO_PIN_COUNT);
}

static ModuleCode write_gpio(Device *device, const Packet *command)
{
    enum { DRIVE_MASK = 7, RESERVED_DRIVE = 6, MODE_MAX = 15 };
    uint8_t index = command->data[0], duty = command->data[1], mode = command->data[2];
    if (command->length < 2 || command->length > 3 || !has_gpio(device, index) || duty > 100)
        return CODE_BAD_ARGUMENT;
    if (command->length == 3 && (mode > MODE_MAX || (mode & DRIVE_MASK) == RESERVED_DRIVE))
        return CODE_BAD_ARGUMENT;
    device->memory.now.gpio[index] = duty;
    if (command->length == 3 && index < GPIO_PIN_COUNT)
        device->pin_modes.now[index] = mode;
    return CODE_OK;
}

/* Nothing is attached, so a pin is high if it is driven. Command 35 gives an LED no state. */
static ModuleCode read_gpio(const Device *device, const Packet *command, Packet *reply)
{
    uint8_t index = command->data[0];
    if (command->length != 1 || !has_gpio(device, index))
        return CODE_BAD_ARGUMENT;
    bool is_pin = index < GPIO_PIN_COUNT;
    uint8_t duty = device->memory.now.gpio[index], mode = is_pin ? device->pin_modes.now[index] : 0;
    bool is_high = duty > 0 && (is_pin || has_graphics(device));
    packet_add(reply, (uint8_t[]){index, is_high, duty, mode}, 4);
    return CODE_OK;
}

/* Checks the length, and answers with zeros, as a module with nothing attached might. */
static ModuleCode acknowledge(const Device *device, const Packet *command, Packet *reply)
{
    static const struct {
        uint8_t shortest, longest, reply_length;
    } lengths[COMMAND_FAN_BOARD] = {
        [16] = {1, 1, 0}, [17] = {4, 4, 0}, [18] = {1, 1, 9},   [19] = {4, 4, 0}, [20] = {2, 16, 2},
        [21] = {2, 7, 0}, [22] = {2, 2, 0}, [25] = {2, 2, 0},   [26] = {4, 4, 0}, [27] = {0, 0, 5},
        [28] = {1, 3, 0}, [29] = {1, 1, 0}, [36] = {4, 124, 2},
    };
    unsigned type = command->type;
    if (has_graphics(device) && command->length == 0 &&
        (type == COMMAND_ATX || type == COMMAND_WATCHDOG)) {
        reply->length = type == COMMAND_ATX ? 2 : 1;
        return CODE_OK;
    }
    reply->length = lengths[type].reply_length;
    return valid_if(command->length >= lengths[type].shortest &&
                    command->length <= lengths[type].longest);
}

ModuleCode execute_system(Device *device, const Packet *command, Packet *reply)
{
    const Model *model = device->model;
    DisplayState *panel = &device->memory.now;
    switch (command->type) {
    case COMMAND_PING:
        packet_add(reply, command->data, command->length);
        return valid_if(command->length <= model->ping_max);
    case COMMAND_VERSION:
        return identify(device, command, reply);
    case COMMAND_WRITE_FLASH:
    case COMMAND_READ_FLASH:
        return read_or_write_flash(device, command, reply);
    case COMMAND_STORE_BOOT_STATE:
        return store_boot_state(device, command);
    case COMMAND_RESTART:
        return restart(device, command);
    case COMMAND_CURSOR_POSITION:
        return read_or_write_setting(device, command, reply, panel->cursor, 2,
                                     (int[]){model->columns - 1, model->rows - 1});
    case COMMAND_CURSOR_STYLE:
        return read_or_write_setting(device, command, reply, &panel->cursor_style, 1,
                                     &(int){model->rom == ROM_533 ? 3 : 4});
    case COMMAND_CONTRAST:
        return set_contrast(device, command, reply);
    case COMMAND_BACKLIGHT:
        return set_backlight(device, command, reply);
    case COMMAND_KEY_MASKS:
        return read_or_write_setting(device, command, reply, panel->key_masks, 2,
                                     (int[]){0x3F, 0x3F});
    case COMMAND_POLL_KEYS:
        return poll_keys(device, command, reply);
    case COMMAND_STATUS:
        return report_status(device, command, reply);
    case COMMAND_INTERFACE:
        return read_or_write_interface(device, command, reply);
    case COMMAND_GPIO:
        if (has_graphics(device) && command->length == 1)
            return read_gpio(device, command, reply);
        return write_gpio(device, command);
    case COMMAND_READ_GPIO:
        return read_gpio(device, command, reply);
    case COMMAND_FAN_BOARD:
        return execute_fan_board(device, command, reply);
    default:
        return acknowledge(device, command, reply);
    }
}
