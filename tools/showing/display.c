#include "tools/showing/display.h"

#include "libcfa/display/text_screen.h"
#include "libcfa/live/screen.h"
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

bool display_check_splash(const cfa_module *module, Span file, cfa_error *error)
{
    Splash splash;
    if (module->card_access)
        return fail_argument(
            error, "a splash screen is stored in the module, not on its card; leave out --splash");
    return splash_read(file, &splash, error) && splash_check_model(module->model, &splash, error);
}

/* Two short lines, which every model has room for. */
void display_show_status(cfa_module *module, const char *word)
{
    char text[64];
    snprintf(text, sizeof text, "%s\n%.*s", word, module->info.columns, module->info.serial);
    cfa_error ignored;
    module_ignore_cancelling(module, true);
    if (cfa_clear(module, &ignored))
        cfa_print(module, CFA_ROM_FONT, text, 0, 0, 0, &ignored);
    module_ignore_cancelling(module, false);
}
