#include "tools/convert/ui/ui.h"
#include "tools/cli/command.h"
#include "tools/cli/common.h"

typedef struct {
    const char *output;
    UiSettings ui;
} Settings;

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    UiSettings ui = settings->ui;
    ui.sources = *arguments;
    return convert_one(&ui_converter, NULL, settings->output, &ui, error);
}

static const OptionGroup groups[] = {{&output_option_table, offsetof(Settings, output)},
                                     {&ui_strings_option_table, offsetof(Settings, ui.strings)},
                                     {&screen_option_table, offsetof(Settings, ui.screen)},
                                     {0}};

const Command ui_command = {
    .name = "ui",
    .usage = "LAYOUT.ini... -o F.ui [--strings FILE]... [--strict]",
    .summary = "Build a whole interface: screens, menus and languages in one file",
    .details = "Each layout becomes a screen with its file's name, and the first is shown first. "
               "All must be for one display, and every key and item must lead somewhere. "
               "Run the result with cfa run. With -o F.h it becomes a C header. "
               "cfa screen --help lists the keys of a layout.\n\n"
               "  cfa ui home.ini pages/*.ini --strings de.po --strings ja.po -o front.ui",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
