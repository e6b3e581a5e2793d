#include "tools/cli/command.h"
#include "tools/cli/common.h"
#include "tools/cli/console.h"
#include "tools/cli/live/events.h"
#include "tools/cli/live/panel_service.h"

typedef struct {
    ServiceSettings service;
    StringList values;
    const char *strings;
    PortSettings port;
} Settings;

static const ServiceSettings defaults = {.refresh = 10, .offline_after = 10};

static bool open_screens(const Settings *settings, const StringList *paths, ScreenSet *screens,
                         cfa_error *error)
{
    for (size_t i = 0; i < string_list_count(paths); i++) {
        const char *path = string_list_at(paths, i);
        if (!check_takes_strings(settings->strings, path, error) ||
            !screen_set_open(screens, path, error))
            return false;
    }
    /* The offline screen may be given as a file that is not among the others. */
    const char *offline = settings->service.offline;
    int position;
    if (offline && !screen_set_find(screens, offline, &position, error) && path_exists(offline))
        return screen_set_open(screens, offline, error);
    return true;
}

static bool run(void *context, const StringList *paths, cfa_error *error)
{
    const Settings *settings = context;
    WarningLimiter warnings = {0};
    ScreenSet screens = {.observer = console_observer(), .strings = settings->strings};
    screens.observer.diagnostics = (DiagnosticSink){warn_rate_limited, &warnings};

    if (settings->service.listen)
        console_never_wait();
    if (!settings->service.offline && settings->service.offline_after != defaults.offline_after)
        console_warn("--offline-after does nothing without --offline SCREEN");
    bool ok = open_screens(settings, paths, &screens, error);
    console_status("");
    if (ok)
        ok = apply_values(&screens, &settings->values, error) &&
             panel_service_run(&settings->service, &settings->port, &screens, error);
    screen_set_free(&screens);
    return ok;
}

#define AT(field) offsetof(ServiceSettings, field)
static const Option options[] = {
    {"listen", OPT_PATH, AT(listen), "NAME",
     "also take lines from other programs, on this socket (on Windows, a named pipe), and go on "
     "after standard input ends",
     NO_LIMITS},
    {"wait", OPT_FLAG, AT(wait), NULL, "wait for a module that is absent at the start", NO_LIMITS},
    {"offline", OPT_TEXT, AT(offline), "SCREEN",
     "the name of one of the screens, or another file, to show while no lines come, and when cfa "
     "run ends",
     NO_LIMITS},
    {"offline-after", OPT_REAL, AT(offline_after), "SECONDS",
     "show the offline screen after this long without a line (default 10)", BETWEEN(0.01, 1e8)},
    {"dim-after", OPT_REAL, AT(dim_after), "SECONDS",
     "dim the backlight when no key has been pressed for this long", BETWEEN(0, 1e8)},
    {"dim-to", OPT_INT, AT(dim_to), "PERCENT", "the brightness of the dimmed backlight (default 0)",
     BETWEEN(0, 100)},
    {"refresh", OPT_REAL, AT(refresh), "SECONDS",
     "repaint everything this often, to repair pixels that were damaged on the way (default 10; 0 "
     "never)",
     BETWEEN(0, 1e6)},
    {"json", OPT_FLAG, AT(json), NULL, "print each event as a line of JSON", NO_LIMITS},
    {"no-rle", OPT_FLAG, AT(no_rle), NULL,
     "send pixels uncompressed (use this if cfa doctor advises it)", NO_LIMITS},
    {"no-transparency", OPT_FLAG, AT(no_transparency), NULL,
     "never send unchanged pixels as transparent (use this if cfa doctor advises it)", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Running", options, defaults);
static const OptionGroup groups[] = {{&table, offsetof(Settings, service)},
                                     {&value_option_table, offsetof(Settings, values)},
                                     {&layout_option_table, offsetof(Settings, strings)},
                                     {&drawing_port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command run_command = {
    .name = "run",
    .usage = "F.ui|F.screen... [--set NAME=VALUE]... [OPTION]...",
    .summary = "Show a screen, and update it with values from standard input",
    .details = "A line of input is NAME=VALUE, or a JSON object whose members change together. "
               "LIST.items=A|B replaces a list's items. @screen=NAME, @back=, @popup=NAME and "
               "@language=de change what shows, @backlight=30 and @contrast=120 set the display, "
               "and @led1=red or @led1=red blink sets an LED. "
               "You can give a layout (.ini) in place of a .screen.\n\n"
               "A line of output is \"pressed KEY\", \"released KEY\", \"chose LIST ROW\", "
               "\"changed INPUT VALUE\", \"showing SCREEN\" or \"language NAME\". "
               "If the module goes away, cfa waits for it. At the end of input "
               "it draws the last values, and exits.\n\n"
               "  while sleep 1; do echo \"clock=$(date +%T)\"; done | cfa run status.screen",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
