#include "tools/convert/screen/screen.h"
#include "tools/cli/command.h"
#include "tools/cli/common.h"

typedef struct {
    const char *output;
    ScreenSettings screen;
} Settings;

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    return convert_one(&screen_converter, string_list_at(arguments, 0), settings->output,
                       &settings->screen, error);
}

static const OptionGroup groups[] = {{&output_option_table, offsetof(Settings, output)},
                                     {&screen_strings_option_table, offsetof(Settings, screen)},
                                     {&screen_option_table, offsetof(Settings, screen)},
                                     {0}};

const Command screen_command = {
    .name = "screen",
    .usage = "LAYOUT.ini -o F.screen [--strings FILE] [--strict]",
    .summary = "Build a screen with live values from a layout file",
    .details = "A layout is a text file such as the one below. Its [screen] section has the "
               "background and defaults. Every other section is a field: a box that shows one "
               "value. Look at the layout with cfa preview, and send it values with cfa run. With "
               "-o F.h it becomes a C header.\n\n"
               "  [screen]\n"
               "  background = status.svg\n"
               "  font = DejaVu Sans\n"
               "  size = 11\n\n"
               "  [text clock]\n"
               "  box = 180,2,62,14\n"
               "  value = 12:00\n\n"
               "  [bar tank]\n"
               "  box = #tank",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
