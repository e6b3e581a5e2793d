#include "tools/sim/commands/pixel_stream.h"

#include "tools/sim/device/pixels.h"

enum { RUN_MARKER = 3 };

ModuleCode start_stream(Device *device, const Packet *command)
{
    const uint8_t *data = command->data;
    Rect area = {data[2], data[3], data[4], data[5]};
    if (command->length != 6 || data[1] > 7 || rect_area(area) == 0)
        return CODE_BAD_ARGUMENT;
    if (!rect_fits(area, PANEL_WIDTH, PANEL_HEIGHT))
        return CODE_OFF_DISPLAY;
    device->stream = (PixelStream){.running = true, .area = area, .flags = data[1]};
    return CODE_OK;
}

static void paint_run(Device *device, size_t count, unsigned ink)
{
    PixelStream *stream = &device->stream;
    size_t width = (size_t)stream->area.width, left = rect_area(stream->area) - stream->done;
    if (count == 0 || count > left)
        device_warn(
            device,
            "a run is empty, or goes past the last pixel; what a real module does then is unknown");
    if (has_quirk(device, QUIRK_RLE_STOPS_AT_ROW))
        left = width - stream->done % width;
    for (count = MIN_OF(count, left); count > 0; count--, stream->done++) {
        unsigned damage = device->pixels_received++ == device->settings.bad_pixel ? 0x80 : 0;
        plot_flagged(device, stream->area.x + (int)(stream->done % width),
                     stream->area.y + (int)(stream->done / width), ink ^ damage, stream->flags);
    }
}

bool device_take_pixel_byte(Device *device, uint8_t byte, Packet *reply)
{
    PixelStream *stream = &device->stream;
    stream->code[stream->code_size++] = byte;
    bool is_run = stream->flags & DRAW_RLE && stream->code[0] == RUN_MARKER;
    if (is_run && stream->code_size < sizeof stream->code)
        return false;
    stream->code_size = 0;
    paint_run(device,
              is_run ? stream->code[1] + (size_t)has_quirk(device, QUIRK_RLE_COUNT_PLUS_ONE) : 1,
              byte);
    if (stream->done < rect_area(stream->area))
        return false;
    stream->running = false;
    flush_if_automatic(device);
    *reply = PACKET(TYPE_REPLY | COMMAND_GRAPHICS, GRAPHICS_STREAM);
    return true;
}
