#include "formats/draw/text_layout.h"
#include "tools/asset/asset.h"
#include "tools/cli/common.h"

typedef struct {
    const char *font;
    Point at;
    int align, slot;
    bool clear;
    PortSettings port;
} Settings;

static bool load_font(cfa_module *module, const Settings *settings, cfa_error *error)
{
    const char *name =
        card_name_in(settings->font) ? card_name_in(settings->font) : path_basename(settings->font);
    if (cfa_load_font(module, settings->slot, name, 0, error))
        return true;
    cfa_error reason = *error;
    if (reason.module_code != CODE_NOT_FOUND)
        return false;
    return fail(error, reason.status, "%s; send it first, with cfa put", reason.message);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    static const unsigned flags[] = {
        [ALIGN_CENTRE] = CFA_PRINT_CENTRE, [ALIGN_RIGHT] = CFA_PRINT_RIGHT};
    const Settings *settings = context;
    cfa_module *module = connect_one(&settings->port, error);
    bool ok = module;
    if (ok && settings->font)
        ok = load_font(module, settings, error);
    if (ok && settings->clear)
        ok = cfa_clear(module, error);
    if (ok)
        ok = cfa_print(module, settings->font ? settings->slot : CFA_ROM_FONT,
                       string_list_at(arguments, 0), settings->at.x, settings->at.y,
                       flags[settings->align], error);
    cfa_close(module);
    return ok;
}

static const Settings defaults = {.slot = SLOT_COUNT - 1};
static const Option options[] = {
    {"font", OPT_PATH, offsetof(Settings, font), "NAME",
     "a .cff on the card (default: the built-in font, on any model)", NO_LIMITS},
    {"at", OPT_POINT, offsetof(Settings, at), "X,Y",
     "the top left corner: in pixels with --font, else column and row", BETWEEN(0, 65535)},
    {"align", OPT_CHOICE, offsetof(Settings, align), "WHERE",
     "between X and the right edge (default left)", ONE_OF(text_align_names)},
    {"clear", OPT_FLAG, offsetof(Settings, clear), NULL, "blank the screen first", NO_LIMITS},
    {"slot", OPT_INT, offsetof(Settings, slot), "N",
     "which of the module's four font slots to use (default 3)", BETWEEN(0, SLOT_COUNT - 1)},
};
static const OptionTable table = OPTION_TABLE("Text", options, defaults);
static const OptionGroup groups[] = {
    {&table, 0}, {&port_option_table, offsetof(Settings, port)}, {0}};

const Command print_command = {
    "print",
    "TEXT [--font NAME] [--at X,Y] [OPTION]...",
    "Print text",
    "TEXT is UTF-8. It wraps at the right edge and at each newline; text that would run off the "
    "bottom is refused.\n\n"
    "  cfa print \"21.5 °C\" --font title.cff --at 0,20 --align centre",
    groups,
    sizeof(Settings),
    1,
    1,
    run,
};
