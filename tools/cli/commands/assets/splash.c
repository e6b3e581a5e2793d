#include "tools/cli/common.h"
#include "tools/convert/splash/builder.h"

typedef struct {
    const char *output;
    SplashSettings splash;
} Settings;

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    (void)arguments;
    return convert_one(&splash_converter, NULL, settings->output, &settings->splash, error);
}

static const OptionGroup groups[] = {{&output_option_table, offsetof(Settings, output)},
                                     {&splash_option_table, offsetof(Settings, splash)},
                                     {0}};

const Command splash_command = {
    .name = "splash",
    .usage = "-o F.splash --model MODEL [--line TEXT]... [--image SOURCE --at COL,ROW]",
    .summary = "Make a splash screen, which any model can show at power-up",
    .details =
        "A splash screen is a screen of characters that the module can show at power-up. A module "
        "has a fixed set of characters (its ROM), and eight special ones that can have any shape. "
        "Pictures, and characters that the ROM lacks, share those eight. Try the result with cfa "
        "show, and make it the boot screen with cfa show --store.\n\n"
        "  cfa splash --model cfa635 --line \"\" --line \"     Acme Router\" --image logo.png --at "
        "0,1 -o boot.splash",
    .options = groups,
    .settings_size = sizeof(Settings),
    .run = run,
};
