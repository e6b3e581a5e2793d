#include "tools/showing/status.h"

#include "formats/files/splash.h"
#include "formats/support/error.h"
#include "libcfa/display/text_screen.h"

#include <stdio.h>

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
