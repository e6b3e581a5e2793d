#include "tools/sim/device/device.h"

#include "formats/protocol/keys.h"
#include "formats/protocol/wire.h"
#include "tools/asset/cell_font.h"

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

void device_picture(const Device *device, Bitmap *picture)
{
    if (has_graphics(device))
        *picture = device->glass;
    else
        text_screen_render(device->model, &device->memory.now.text, picture);
}
