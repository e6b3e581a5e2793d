#include "tools/cli/common.h"

typedef struct {
    int contrast, backlight;
    const char *text_font;
    bool clear;
    PortSettings port;
} Settings;

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    (void)arguments;
    if (settings->contrast == UNSET && settings->backlight == UNSET && !settings->text_font &&
        !settings->clear)
        return fail_usage(error, "say what to set, with --contrast or --backlight");
    cfa_module *module = connect_one(&settings->port, error);
    bool ok = module;
    if (ok && settings->contrast != UNSET)
        ok = cfa_set_contrast(module, settings->contrast, error);
    if (ok && settings->backlight != UNSET)
        ok = cfa_set_backlight(module, settings->backlight, error);
    if (ok && settings->text_font)
        ok = load_card_font(module, 0, settings->text_font, CFA_FONT_FOR_TEXT, error);
    if (ok && settings->clear)
        ok = cfa_clear(module, error);
    cfa_close(module);
    return ok;
}

static const Settings defaults = {.contrast = UNSET, .backlight = UNSET};
static const Option options[] = {
    {"contrast", OPT_INT, offsetof(Settings, contrast), "N",
     "higher is darker: 0 to 255, but to 50 on the CFA533 and CFA633", BETWEEN(0, 255)},
    {"backlight", OPT_INT, offsetof(Settings, backlight), "PERCENT",
     "of the display and the keypad", BETWEEN(0, 100)},
    {"text-font", OPT_PATH, offsetof(Settings, text_font), "NAME",
     "a font on the card, made with --preset text, to replace a CFA835's built-in one; cfa print "
     "then needs its --text-font",
     NO_LIMITS},
    {"clear", OPT_FLAG, offsetof(Settings, clear), NULL, "blank the screen", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Settings", options, defaults);
static const OptionGroup groups[] = {
    {&table, 0}, {&port_option_table, offsetof(Settings, port)}, {0}};

const Command set_command = {
    "set",
    "[--contrast N] [--backlight N] [OPTION]...",
    "Set contrast and backlight",
    "They last until the module restarts, unless a splash screen is stored after them.",
    groups,
    sizeof(Settings),
    0,
    0,
    run,
};
