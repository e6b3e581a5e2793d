/* Command 40: the pixel buffer, and pictures to and from the card. */
#include "formats/files/bmp.h"
#include "tools/sim/commands/handlers.h"
#include "tools/sim/commands/pixel_stream.h"
#include "tools/sim/device/pixels.h"

static ModuleCode set_options(Device *device, const Packet *command)
{
    if (command->length != 2 || command->data[1] > (OPTION_MANUAL_FLUSH | OPTION_GAMMA))
        return CODE_BAD_ARGUMENT;
    if (command->data[1] & OPTION_GAMMA)
        device_warn(device, "the gamma correction's curve is unknown, and is not simulated");
    device->memory.graphics_options = command->data[1];
    return CODE_OK;
}

static void apply_bmp_polarity(const Device *device, Bitmap *picture)
{
    for (size_t i = 0; has_quirk(device, QUIRK_BMP_IS_LIGHT) && i < bitmap_size(picture); i++)
        picture->pixels[i] ^= 0xFF;
}

static ModuleCode load_bmp(Device *device, const Packet *command, Bitmap *picture)
{
    char name[PACKET_DATA_MAX + 1];
    Buffer file = {0};
    cfa_error ignored;
    packet_get_name(command, 4, name);
    ModuleCode code = storage_load(&device->storage, name, &file);
    if (code == CODE_OK && !bmp_read(buffer_span(&file), picture, &ignored))
        code = CODE_BAD_HEADER;
    buffer_free(&file);
    return code;
}

static ModuleCode show_bmp(Device *device, const Packet *command)
{
    unsigned flags = command->data[1];
    Bitmap picture;
    ModuleCode code = command->length < 5 || flags > (DRAW_TRANSPARENT | DRAW_INVERT)
                          ? CODE_BAD_ARGUMENT
                          : load_bmp(device, command, &picture);
    if (code != CODE_OK)
        return code;
    Rect area = {command->data[2], command->data[3], picture.width, picture.height};
    if (!rect_fits(area, PANEL_WIDTH, PANEL_HEIGHT))
        return CODE_OFF_DISPLAY;
    apply_bmp_polarity(device, &picture);
    for (int y = 0; y < area.height; y++)
        for (int x = 0; x < area.width; x++)
            plot_flagged(device, area.x + x, area.y + y,
                         picture.pixels[bitmap_index(&picture, x, y)], flags);
    return CODE_OK;
}

static ModuleCode save_screenshot(Device *device, const Packet *command)
{
    char name[PACKET_DATA_MAX + 1];
    Buffer file = {0};
    Bitmap picture = device->buffer;
    packet_get_name(command, 1, name);
    apply_bmp_polarity(device, &picture);
    bmp_write(&picture, &file);
    ModuleCode code = command->length < 2
                          ? CODE_BAD_ARGUMENT
                          : storage_save(&device->storage, name, buffer_span(&file));
    buffer_free(&file);
    return code;
}

static ModuleCode read_or_write_pixel(Device *device, const Packet *command, Packet *reply)
{
    int x = command->data[1], y = command->data[2];
    if (command->length != 3 && command->length != 4)
        return CODE_BAD_ARGUMENT;
    if (x >= PANEL_WIDTH || y >= PANEL_HEIGHT)
        return CODE_OFF_DISPLAY;
    if (command->length == 4)
        plot(device, x, y, command->data[3]);
    else
        packet_add(reply, &device->buffer.pixels[bitmap_index(&device->buffer, x, y)], 1);
    return CODE_OK;
}

static ModuleCode execute_subcommand(Device *device, const Packet *command, Packet *reply)
{
    switch (command->data[0]) {
    case GRAPHICS_OPTIONS:
        return set_options(device, command);
    case GRAPHICS_FLUSH:
        if (command->length == 1)
            device->glass = device->buffer;
        return valid_if(command->length == 1);
    case GRAPHICS_STREAM:
        return start_stream(device, command);
    case GRAPHICS_BMP:
        return show_bmp(device, command);
    case GRAPHICS_SCREENSHOT:
        return save_screenshot(device, command);
    case GRAPHICS_PIXEL:
        return read_or_write_pixel(device, command, reply);
    default:
        return draw_shape(device, command);
    }
}

ModuleCode execute_graphics(Device *device, const Packet *command, Packet *reply)
{
    ModuleCode code = execute_subcommand(device, command, reply);
    flush_if_automatic(device);
    return code;
}
