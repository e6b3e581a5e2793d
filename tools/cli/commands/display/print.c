#include "formats/draw/text_layout.h"
#include "tools/asset/asset.h"
#include "tools/cli/common.h"
#include "tools/text/unicode.h"

typedef struct {
    const char *font, *text_font;
    Point at;
    int align, slot;
    bool clear;
    PortSettings port;
} Settings;

static bool print(cfa_module *module, const Settings *settings, const char *text, cfa_error *error)
{
    static const unsigned flags[] = {
        [ALIGN_CENTRE] = CFA_PRINT_CENTRE, [ALIGN_RIGHT] = CFA_PRINT_RIGHT};
    if (settings->font && !load_card_font(module, settings->slot, settings->font, 0, error))
        return false;
    if (settings->text_font &&
        !load_card_font(module, 0, settings->text_font, CFA_FONT_FOR_TEXT, error))
        return false;
    if (settings->clear && !cfa_clear(module, error))
        return false;
    return cfa_print(module, settings->font ? settings->slot : CFA_ROM_FONT, text, settings->at.x,
                     settings->at.y, flags[settings->align], error);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    if (settings->font && settings->text_font)
        return fail_usage(error, "give either --font or --text-font");
    Buffer text = {0};
    text_compose(string_list_at(arguments, 0), &text);
    cfa_module *module = connect_one(&settings->port, error);
    bool ok = module && print(module, settings, buffer_text(&text), error);
    cfa_close(module);
    buffer_free(&text);
    return ok;
}

static const Settings defaults = {.slot = SLOT_COUNT - 1};
static const Option options[] = {
    {"font", OPT_PATH, offsetof(Settings, font), "NAME",
     "a .cff on the card (default: the built-in font, on any model)", NO_LIMITS},
    {"text-font", OPT_PATH, offsetof(Settings, text_font), "NAME",
     "a font on the card that was made with --preset text; it replaces the built-in one until the "
     "module restarts, so give it to every later print too",
     NO_LIMITS},
    {"at", OPT_POINT, offsetof(Settings, at), "X,Y",
     "the top left corner: in pixels with --font, else column and row", BETWEEN(0, 65535)},
    {"align", OPT_CHOICE, offsetof(Settings, align), "WHERE",
     "where the text goes between X and the right edge (default left)", ONE_OF(text_align_names)},
    {"clear", OPT_FLAG, offsetof(Settings, clear), NULL, "blank the screen first", NO_LIMITS},
    {"slot", OPT_INT, offsetof(Settings, slot), "N",
     "which of the module's four font slots to use (default 3)", BETWEEN(0, SLOT_COUNT - 1)},
};
static const OptionTable table = OPTION_TABLE("Text", options, defaults);
static const OptionGroup groups[] = {
    {&table, 0}, {&drawing_port_option_table, offsetof(Settings, port)}, {0}};

const Command print_command = {
    .name = "print",
    .usage = "TEXT [--font NAME] [--at X,Y] [OPTION]...",
    .summary = "Print text on the display",
    .details = "TEXT is UTF-8. It wraps at the right edge and at each newline; text that would run "
               "off the bottom is refused.\n\n"
               "  cfa print \"21.5 °C\" --font title.cff --at 0,20 --align centre",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
