#include "tools/cli/common.h"
#include "tools/convert/typeface/settings.h"

typedef struct {
    const char *output;
    FontSettings font;
} Settings;

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    return convert_one(&font_converter, string_list_at(arguments, 0), settings->output,
                       &settings->font, error);
}

static const OptionGroup groups[] = {{&output_option_table, offsetof(Settings, output)},
                                     {&font_option_table, offsetof(Settings, font)},
                                     {0}};

const Command font_command = {
    .name = "font",
    .usage = "SOURCE -o F.cff --size PX [OPTION]...",
    .summary = "Convert a font for a CFA835",
    .details =
        "SOURCE is a TTF, OTF, TTC, WOFF, WOFF2, BDF or PCF file, an installed family, or a .cff "
        "to take characters from. The result is for a CFA835's card. It has the ASCII characters, "
        "unless you choose others with --range, --chars, --text or --icon; add --range ascii to "
        "keep ASCII too. With -o F.png, cfa writes a sheet: a picture of every character, which "
        "you can edit in a paint program and then give as the SOURCE.\n\n"
        "  cfa font \"DejaVu Sans:bold\" --size 16 -o title.cff\n"
        "  cfa font Inter.ttf --weight 600 --height 24 --range latin1 --tabular -o body.cff",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
