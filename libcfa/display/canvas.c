#include "libcfa/display/canvas.h"

#include "formats/draw/rle.h"
#include "libcfa/module/refusal.h"

enum { SAFE_TILE_BYTES = 9600 / 10 * TILE_MS / 1000 }; /* what fits at 9600 baud */

static Packet options_packet(const cfa_module *module, unsigned flushing)
{
    unsigned gamma = module->options.module_gamma ? OPTION_GAMMA : 0;
    return PACKET(COMMAND_GRAPHICS, GRAPHICS_OPTIONS, (uint8_t)(flushing | gamma));
}

bool canvas_begin_batch(cfa_module *module, cfa_error *error)
{
    const Packet manual = options_packet(module, OPTION_MANUAL_FLUSH);
    return request(module, &manual, NULL, error);
}

bool canvas_flush(cfa_module *module, cfa_error *error)
{
    return request(module, &PACKET(COMMAND_GRAPHICS, GRAPHICS_FLUSH), NULL, error);
}

bool canvas_end_batch(cfa_module *module, bool ok, cfa_error *error)
{
    if (!ok && !module_is_reachable(error) && !was_lost(module, error))
        return false;
    if (ok)
        ok = canvas_flush(module, error);

    const Packet automatic = options_packet(module, 0);
    if (ok)
        return request(module, &automatic, NULL, error);
    cfa_error ignored;
    request(module, &automatic, NULL, &ignored);
    return false;
}

bool canvas_takes_whole(const cfa_module *module, size_t bytes)
{
    bool is_measured = module->link_timed || module->link.is_usb;
    return bytes <=
           (is_measured ? module->tile_bytes : MIN_OF(module->tile_bytes, SAFE_TILE_BYTES));
}

bool canvas_may_retry(const cfa_module *module, const cfa_error *error)
{
    if (was_lost(module, error) || was_refused(error, CODE_STREAM_TIMEOUT))
        return true;
    return was_refused(error, CODE_STREAM_RUNNING);
}

static size_t stream_size(const Drawing *drawing, int first_row, int rows)
{
    const uint8_t *pixels = &drawing->bitmap.pixels[bitmap_index(&drawing->bitmap, 0, first_row)];
    size_t count = (size_t)rows * (size_t)drawing->bitmap.width;
    return drawing->flags & DRAW_RLE ? rle_size(pixels, count) : count;
}

static int rows_that_fit(const Drawing *drawing, int first_row, size_t bytes)
{
    int rows = drawing->bitmap.height - first_row;
    while (rows > 1 && stream_size(drawing, first_row, rows) > bytes)
        rows--;
    return rows;
}

static bool send_tile(cfa_module *module, const Drawing *drawing, int first_row, int rows,
                      cfa_error *error)
{
    Buffer *wire = &module->tile;
    buffer_truncate(wire, 0);
    wire->failed = false;
    Rect area = {drawing->x, drawing->y + first_row, drawing->bitmap.width, rows};
    drawing_write_stream(wire, area, drawing->flags,
                         &drawing->bitmap.pixels[bitmap_index(&drawing->bitmap, 0, first_row)]);
    Span pixels = buffer_span(wire);
    Packet command;
    packet_decode(pixels, &command);
    span_take(&pixels, STREAM_HEADER_BYTES);
    bool ok = buffer_check(wire, error) && exchange(module, &command, pixels, NULL, error);
    if (!ok && was_refused(error, CODE_STREAM_TIMEOUT))
        module->tile_bytes =
            MIN_OF(module->tile_bytes, MAX_OF(pixels.size / 4, (size_t)4 * PANEL_WIDTH));
    return ok;
}

/*
 * Times a ping before the first long stream, to choose the tile size. A bridge or a pty may be
 * slower than its baud rate, and a stream that is too long for it blocks the link.
 */
static bool measure_link_if_needed(cfa_module *module, const Drawing *drawing, cfa_error *error)
{
    if (module->link_timed || module->link.is_usb ||
        stream_size(drawing, 0, drawing->bitmap.height) <= SAFE_TILE_BYTES)
        return true;
    int64_t time_us;
    size_t bytes;
    module->link_timed = exchange_time_ping(module, &time_us, &bytes, error);
    module->tile_bytes =
        CLAMP(bytes * TILE_MS * 1000 / (size_t)time_us, SAFE_TILE_BYTES, module->tile_bytes);
    return module->link_timed;
}

bool canvas_draw(cfa_module *module, const Drawing *drawing, int attempts, cfa_error *error)
{
    if (!check_model_has(module->model, COMMAND_GRAPHICS, error))
        return false;
    if (!rect_check_on_panel(drawing_area(drawing), error))
        return false;
    if (drawing->card_name[0]) {
        Packet show =
            drawing_bmp_packet(drawing->card_name, drawing->x, drawing->y, drawing->flags);
        if (!request(module, &show, NULL, error))
            return fail_in(error, "cannot show %s", drawing->card_name);
        return true;
    }
    if (!measure_link_if_needed(module, drawing, error))
        return false;
    for (int row = 0, failures = 0; row < drawing->bitmap.height;) {
        int rows = rows_that_fit(drawing, row, module->tile_bytes);
        if (!module_check_not_cancelled(module, error))
            return false;
        if (send_tile(module, drawing, row, rows, error)) {
            row += rows;
            failures = 0;
            continue;
        }
        failures++;
        if (failures >= attempts || !canvas_may_retry(module, error))
            return false;
    }
    return true;
}
