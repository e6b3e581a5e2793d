#include "tools/cli/command.h"
#include "tools/cli/deploying/run.h"

typedef struct {
    RackSettings rack;
    PortSettings port;
} Settings;

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    DeployPlan plan = {
        .port = &settings->port, .folder = string_list_at(arguments, 0), .only_verifies = true};
    return deploy_run_and_print(&plan, &settings->rack, error);
}

static const OptionGroup groups[] = {{&rack_option_table, offsetof(Settings, rack)},
                                     {&port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command verify_command = {
    .name = "verify",
    .usage = "FOLDER|RELEASE [--port P]... [--all] [OPTION]...",
    .summary = "Check each module's card against a folder or a release",
    .details = "Every file is read back, whatever the card's index says, and nothing is written. "
               "Each file that is missing or differs is named, and the exit status is then 1.\n\n"
               "  cfa verify out --all --log checked.jsonl",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
