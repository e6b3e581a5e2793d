#include "tools/studio/studio.h"
#include "tools/cli/common.h"
#include "tools/system/program.h"

#include <string.h>

enum { POLL_MS = 200 };

typedef struct {
    bool no_open;
    int http_port;
    PortSettings port;
} Settings;

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    const char *named = string_list_count(arguments) > 0 ? string_list_at(arguments, 0) : ".";
    bool names_manifest = strcmp(path_basename(named), "cfa.ini") == 0;
    Path folder =
        names_manifest ? path_join(path_folder(named).text, ".") : path_format("%s", named);
    Studio *studio = studio_open(
        &(StudioSettings){folder.text, settings->http_port, &settings->port, console_observer()},
        error);
    if (!studio)
        return false;

    console_print("%s", studio_address(studio).text);
    fflush(stdout);
    if (settings->no_open || !program_open_browser(studio_address(studio).text))
        console_print_message("Open that address in a browser.");
    console_print_message("Ctrl-C, or the Quit button, ends the studio.");
    while (!interrupted(NULL) && !studio_was_quit(studio))
        interruptible_sleep(POLL_MS);
    interrupt_clear(); /* Ctrl-C is the normal way to stop, so it must not set the exit status */
    interruptible_sleep(POLL_MS); /* lets the answer to Quit reach the page */
    studio_close(studio);
    return true;
}

static const Settings defaults = {.http_port = 0};
static const Option options[] = {
    {"no-open", OPT_FLAG, offsetof(Settings, no_open), NULL,
     "only print the address, and do not open a browser", NO_LIMITS},
    {"http-port", OPT_INT, offsetof(Settings, http_port), "N",
     "serve the page on this port (default: any free one)", BETWEEN(0, 65535)},
};
static const OptionTable table = OPTION_TABLE("Studio", options, defaults);
static const OptionGroup groups[] = {
    {&table, 0}, {&drawing_port_option_table, offsetof(Settings, port)}, {0}};

const Command studio_command = {
    .name = "studio",
    .usage = "[FOLDER] [OPTION]...",
    .summary = "Edit a project in the browser",
    .details = "It shows each font, picture, video and screen in FOLDER as the display will, and "
               "saves every change in cfa.ini and the layouts. A folder without a cfa.ini gets a "
               "welcome page with templates. The page's address is the first line of output. Only "
               "this computer can reach it.\n\n"
               "  cfa studio my-panel",
    .options = groups,
    .settings_size = sizeof(Settings),
    .most_arguments = 1,
    .run = run,
};
