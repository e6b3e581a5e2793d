#include "tools/cli/command.h"
#include "tools/cli/common.h"
#include "tools/cli/live/events.h"
#include "tools/ports/ports.h"

#include <limits.h>

enum { WAIT_MS = 1000 };

typedef struct {
    int count;
    bool json;
    PortSettings port;
} Settings;

static bool print_keys(const Settings *settings, cfa_module *module, cfa_error *error)
{
    for (int64_t printed = 0; settings->count == UNSET || printed < settings->count;) {
        cfa_key key;
        bool pressed;
        if (!cfa_next_key(module, WAIT_MS, &key, &pressed, error))
            return false;
        if (key == CFA_KEY_NONE)
            continue;
        if (!event_key((EventOutput){.as_json = settings->json}, key, pressed, error))
            return false;
        printed++;
    }
    return true;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    (void)arguments;
    cfa_module *module = connect_one(&settings->port, error);
    bool ok = module && print_keys(settings, module, error);
    cfa_close(module);
    return ok;
}

static const Settings defaults = {.count = UNSET};
static const Option options[] = {
    {"count", OPT_INT, offsetof(Settings, count), "N",
     "stop after this many lines (default: at Ctrl-C)", BETWEEN(1, INT_MAX)},
    {"json", OPT_FLAG, offsetof(Settings, json), NULL, "print each event as a line of JSON",
     NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Keys", options, defaults);
static const OptionGroup groups[] = {
    {&table, 0}, {&port_option_table, offsetof(Settings, port)}, {0}};

const Command keys_command = {
    .name = "keys",
    .usage = "[--count N] [--json]",
    .summary = "Print each key as it is pressed and released",
    .details =
        "A line is \"pressed KEY\" or \"released KEY\". The keys are up, down, left, right, enter "
        "and exit; a CFA631's are upper-left, upper-right, lower-left and lower-right. Key reports "
        "that are turned off are turned on, and off again at the end.",
    .options = groups,
    .settings_size = sizeof(Settings),
    .run = run,
};
