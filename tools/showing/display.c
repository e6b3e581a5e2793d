#include "tools/showing/display.h"

#include "libcfa/display/text_screen.h"
#include "libcfa/live/screen.h"
#include "libcfa/ui/ui.h"
#include "tools/asset/cell_font.h"

bool display_read(cfa_module *module, Bitmap *screen, cfa_error *error)
{
    TextScreen text;
    bitmap_blank(screen, PANEL_WIDTH, PANEL_HEIGHT);
    if (module->model->abilities & CAN_GRAPHICS)
        return cfa_screenshot(module, screen->pixels, sizeof screen->pixels, error);
    if (!module_result(module, text_screen_read(module, &text, error), error))
        return false;
    text_screen_render(module->model, &text, screen);
    return true;
}

bool display_check_screen(const cfa_module *module, const cfa_screen *screen, cfa_error *error)
{
    return module_result(module, screen_check_module(screen, module, error), error);
}

bool display_check_ui(const cfa_module *module, const cfa_ui *ui, cfa_error *error)
{
    for (int i = 0; i < ui_screen_count(ui); i++)
        if (!display_check_screen(module, ui_screen_at(ui, i)->screen, error))
            return fail_in(error, "%s", ui_screen_at(ui, i)->name);
    return true;
}
