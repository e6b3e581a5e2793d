/* Showing a picture or a splash screen. A picture appears only once all of it has been sent. */
#include "formats/files/bmp.h"
#include "libcfa/display/canvas.h"
#include "libcfa/display/text_screen.h"

enum { DRAW_ATTEMPTS = 3 };

static bool check_drawn(cfa_module *module, const Drawing *drawing, cfa_error *error)
{
    uint8_t found[PANEL_PIXELS];
    /* Flush first, since a module might read back the visible screen and not its buffer. */
    if (!canvas_flush(module, error) || !canvas_read(module, drawing_area(drawing), found, error))
        return false;
    unsigned shown_bits = module->info.shades == SHADE_COUNT ? INK_MASK : 0xF0;
    size_t wrong = 0;
    for (size_t i = 0; i < bitmap_size(&drawing->bitmap); i++) {
        unsigned sent = drawing->bitmap.pixels[i];
        bool was_drawn = sent != 0 || !(drawing->flags & DRAW_TRANSPARENT);
        if (was_drawn && (sent ^ found[i]) & shown_bits)
            wrong++;
    }
    if (wrong != 0)
        return fail(error, CFA_ERROR_VERIFY,
                    "%zu pixels read back wrong; check the cable, and run cfa doctor", wrong);
    return true;
}

static bool draw_checked(cfa_module *module, const Drawing *drawing, unsigned flags,
                         cfa_error *error)
{
    for (int attempt = 1; canvas_draw(module, drawing, ATTEMPTS, error); attempt++) {
        if (!(flags & CFA_SHOW_VERIFY) || check_drawn(module, drawing, error))
            return true;
        if (error->status != CFA_ERROR_VERIFY || attempt == DRAW_ATTEMPTS)
            break;
        module_notice(module, "the picture read back wrong, and is sent again");
    }
    return false;
}

static bool show_drawing(cfa_module *module, Drawing *drawing, int x, int y, unsigned flags,
                         cfa_error *error)
{
    if (flags & CFA_SHOW_STORE)
        return fail_argument(
            error,
            "only a splash screen can be stored as the boot screen; make one with cfa splash");
    drawing->x = x == CFA_AS_STORED ? drawing->x : x;
    drawing->y = y == CFA_AS_STORED ? drawing->y : y;
    drawing->flags |= flags & CFA_SHOW_TRANSPARENT ? DRAW_TRANSPARENT : 0U;
    drawing->flags &= ~(flags & CFA_SHOW_NO_RLE ? DRAW_RLE : 0U);
    for (size_t i = 0; i < bitmap_size(&drawing->bitmap); i++)
        drawing->bitmap.pixels[i] &= INK_MASK;
    if (!rect_check_on_panel(drawing_area(drawing), error))
        return false;
    if (!canvas_begin_batch(module, error))
        return false;
    return canvas_end_batch(module, draw_checked(module, drawing, flags, error), error);
}

static bool show_asset(cfa_module *module, Span asset, int x, int y, unsigned flags,
                       cfa_error *error)
{
    if (span_starts_with(asset, SPLASH_MAGIC)) {
        Splash splash;
        if (!splash_read(asset, &splash, error))
            return false;
        return splash_show(module, &splash, flags & CFA_SHOW_STORE, error);
    }
    Drawing drawing = {.flags = DRAW_RLE};
    bool ok = span_starts_with(asset, "BM") ? bmp_read(asset, &drawing.bitmap, error)
                                            : drawing_read_file(asset, &drawing, error);
    return ok && show_drawing(module, &drawing, x, y, flags, error);
}

bool cfa_show(cfa_module *module, const void *asset, size_t size, int x, int y, unsigned flags,
              cfa_error *error)
{
    return module_result(module, show_asset(module, (Span){asset, size}, x, y, flags, error),
                         error);
}

bool cfa_show_pixels(cfa_module *module, const uint8_t *ink, int x, int y, int width, int height,
                     unsigned flags, cfa_error *error)
{
    Drawing drawing = {.flags = DRAW_RLE};
    if (!rect_check_on_panel((Rect){0, 0, width, height}, error))
        return false;
    bitmap_blank(&drawing.bitmap, width, height);
    bitmap_paint(&drawing.bitmap, bitmap_rect(&drawing.bitmap), ink, false);
    return module_result(module, show_drawing(module, &drawing, x, y, flags, error), error);
}

bool cfa_show_card(cfa_module *module, const char *name, int x, int y, unsigned flags,
                   cfa_error *error)
{
    Drawing drawing = {.bitmap = {.width = 1, .height = 1}};
    if (flags & CFA_SHOW_VERIFY)
        return fail_argument(error, "a picture on the card cannot be verified on the display; use "
                                    "cfa verify to check the card's files");
    snprintf(drawing.card_name, sizeof drawing.card_name, "%s", card_path_from_root(name));
    bool ok = card_path_check(name, error) && show_drawing(module, &drawing, x, y, flags, error);
    return module_result(module, ok, error);
}

static bool draw_frame(cfa_module *module, Span commands, int x, int y, cfa_error *error)
{
    if (!rect_check_on_panel((Rect){x, y, 1, 1}, error))
        return false;
    while (commands.size > 0) {
        Drawing drawing;
        if (!drawing_read(&commands, &drawing, error))
            return false;
        drawing.x += x;
        drawing.y += y;
        if (!rect_check_on_panel(drawing_area(&drawing), error) ||
            !canvas_draw(module, &drawing, ATTEMPTS, error))
            return false;
    }
    return true;
}

bool cfa_show_frame(cfa_module *module, const void *frame, size_t size, int x, int y,
                    cfa_error *error)
{
    bool ok = canvas_begin_batch(module, error) &&
              canvas_end_batch(module, draw_frame(module, (Span){frame, size}, x, y, error), error);
    return module_result(module, ok, error);
}
