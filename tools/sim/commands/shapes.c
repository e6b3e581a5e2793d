/* Lines, rectangles and circles. Which pixels a real module picks for a slope or a curve is
 * unknown. */
#include "tools/sim/commands/handlers.h"
#include "tools/sim/device/pixels.h"

#include <math.h>
#include <stdlib.h>

static ModuleCode draw_line(Device *device, const uint8_t *data)
{
    int x = data[0], y = data[1], dx = data[2] - x, dy = data[3] - y;
    if (MAX_OF(data[0], data[2]) >= PANEL_WIDTH || MAX_OF(data[1], data[3]) >= PANEL_HEIGHT)
        return CODE_OFF_DISPLAY;
    int steps = MAX_OF(abs(dx), abs(dy));
    for (int step = 0; step <= steps; step++) {
        double fraction = steps ? (double)step / steps : 0;
        plot(device, x + (int)lround(dx * fraction), y + (int)lround(dy * fraction), data[4]);
    }
    return CODE_OK;
}

static ModuleCode draw_rectangle(Device *device, const uint8_t *data)
{
    Rect area = {data[0], data[1], data[2], data[3]};
    if (!rect_fits(area, PANEL_WIDTH, PANEL_HEIGHT))
        return CODE_OFF_DISPLAY;
    for (int y = 0; y < area.height; y++) {
        for (int x = 0; x < area.width; x++) {
            bool edge = x == 0 || y == 0 || x == area.width - 1 || y == area.height - 1;
            if (edge || data[5])
                plot(device, area.x + x, area.y + y, data[edge ? 4 : 5]);
        }
    }
    return CODE_OK;
}

static ModuleCode draw_circle(Device *device, const uint8_t *data)
{
    int radius = data[2];
    if (!rect_fits((Rect){data[0] - radius, data[1] - radius, 2 * radius + 1, 2 * radius + 1},
                   PANEL_WIDTH, PANEL_HEIGHT))
        return CODE_OFF_DISPLAY;
    for (int y = -radius; y <= radius; y++) {
        for (int x = -radius; x <= radius; x++) {
            long distance = lround(hypot(x, y));
            if (distance == radius || (distance < radius && data[4]))
                plot(device, data[0] + x, data[1] + y, data[distance == radius ? 3 : 4]);
        }
    }
    return CODE_OK;
}

ModuleCode draw_shape(Device *device, const Packet *command)
{
    unsigned shape = command->data[0];
    if (shape > GRAPHICS_CIRCLE && shape <= 11)
        device_warn(device,
                    "later firmware has graphics subcommands 9 to 11, whose layouts are unknown");
    if (shape > GRAPHICS_CIRCLE || command->length != (shape == GRAPHICS_RECTANGLE ? 7 : 6))
        return CODE_BAD_ARGUMENT;
    if (shape == GRAPHICS_LINE)
        return draw_line(device, command->data + 1);
    if (shape == GRAPHICS_RECTANGLE)
        return draw_rectangle(device, command->data + 1);
    return draw_circle(device, command->data + 1);
}
