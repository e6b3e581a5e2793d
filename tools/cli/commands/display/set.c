#include "tools/cli/common.h"
#include "tools/live/lights.h"

typedef struct {
    int contrast, backlight;
    StringList leds;
    const char *text_font;
    bool clear;
    PortSettings port;
} Settings;

static bool parse_leds(const StringList *given, Led leds[LED_COUNT], cfa_error *error)
{
    for (size_t i = 0; i < string_list_count(given); i++) {
        const char *text = string_list_at(given, i);
        int position = text[0] - '1';
        bool is_valid = position >= 0 && position < LED_COUNT && text[1] == '=';
        if (!is_valid || !led_parse(text + 2, &leds[position], error))
            return fail_usage(error,
                              "--led needs an LED from 1 to 4 and off, green, red or amber, as in "
                              "1=red; not \"%s\"",
                              text);
        if (leds[position].blinks)
            return fail_usage(error,
                              "a module cannot blink an LED by itself; send @led%d to cfa run",
                              position + 1);
    }
    return true;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    (void)arguments;
    if (settings->contrast == UNSET && settings->backlight == UNSET && !settings->text_font &&
        !settings->clear && string_list_count(&settings->leds) == 0)
        return fail_usage(error, "say what to set, with --contrast, --backlight or --led");
    Led leds[LED_COUNT] = {{0}};
    if (!parse_leds(&settings->leds, leds, error))
        return false;
    cfa_module *module = connect_one(&settings->port, error);
    bool ok = module;
    if (ok && settings->contrast != UNSET)
        ok = cfa_set_contrast(module, settings->contrast, error);
    if (ok && settings->backlight != UNSET)
        ok = cfa_set_backlight(module, settings->backlight, error);
    for (int i = 0; ok && i < LED_COUNT; i++)
        ok = !leds[i].is_set || cfa_set_led(module, i + 1, leds[i].colour, error);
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
     "higher is darker: up to 255 (254 on the CFA635 and CFA735, and 50 on the CFA533 and CFA633)",
     BETWEEN(0, 255)},
    {"backlight", OPT_INT, offsetof(Settings, backlight), "PERCENT",
     "the brightness of the display and the keypad", BETWEEN(0, 100)},
    {"led", OPT_TEXTS, offsetof(Settings, leds), "N=COLOUR",
     "set LED 1 (the top one) to 4 to off, green, red or amber; may be repeated", NO_LIMITS},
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
    .name = "set",
    .usage = "[--contrast N] [--backlight N] [--led N=COLOUR] [OPTION]...",
    .summary = "Set the contrast, the backlight and the LEDs",
    .details = "They last until the module restarts, unless a splash screen is stored after them.",
    .options = groups,
    .settings_size = sizeof(Settings),
    .run = run,
};
