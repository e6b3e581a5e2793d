#include "tools/sim/device/pixels.h"

void plot(Device *device, int x, int y, unsigned ink)
{
    if (rect_fits((Rect){x, y, 1, 1}, PANEL_WIDTH, PANEL_HEIGHT))
        device->buffer.pixels[bitmap_index(&device->buffer, x, y)] =
            (uint8_t)(ink & (device->memory.hardware ? 0xF0U : INK_MASK));
}

void plot_flagged(Device *device, int x, int y, unsigned ink, unsigned flags)
{
    if (flags & DRAW_TRANSPARENT && !has_quirk(device, QUIRK_NO_TRANSPARENCY)) {
        bool faint = ink > 0 && !(ink & INK_MASK);
        if (faint)
            device_warn(device, "a transparent picture has values from 1 to 7; whether a real "
                                "module draws them is unknown");
        if (flags & DRAW_INVERT)
            device_warn(device, "a picture is both transparent and inverted; what a real module "
                                "leaves undrawn is unknown");
        if (ink == 0 || (faint && has_quirk(device, QUIRK_FAINT_IS_TRANSPARENT)))
            return;
    }
    plot(device, x, y, flags & DRAW_INVERT ? ink ^ 0xFF : ink);
}

void flush_if_automatic(Device *device)
{
    if (!(device->memory.graphics_options & OPTION_MANUAL_FLUSH))
        device->glass = device->buffer;
}
