#include "tools/cli/command.h"
#include "tools/deploy/rack.h"

typedef struct {
    RackSettings rack;
    PortSettings port;
} Settings;

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    DeployPlan plan = {.port = &settings->port, .rack = &settings->rack, .only_verifies = true};
    bool ok = deploy_plan_open(&plan, string_list_at(arguments, 0), error);
    if (ok)
        ok = rack_run(&plan, error);
    deploy_plan_close(&plan);
    return ok;
}

static const OptionGroup groups[] = {{&rack_option_table, offsetof(Settings, rack)},
                                     {&port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command verify_command = {
    "verify",
    "FOLDER [--port P]... [--all] [OPTION]...",
    "Check each module's card against a folder",
    "Every file is read back, whatever the card's index says, and nothing is written. Each file "
    "that is missing or differs is named, and the exit status is then 1.\n\n"
    "  cfa verify out --all --log checked.jsonl",
    groups,
    sizeof(Settings),
    1,
    1,
    run,
};
