#include "tools/base/output.h"
#include "tools/cli/common.h"
#include "tools/ports/port_files.h"

#include <stdlib.h>

typedef struct {
    const char *output;
    PortSettings port;
} Settings;

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    const char *argument = string_list_at(arguments, 0);
    const char *name = card_name_in(argument) ? card_name_in(argument) : argument;
    if (!require_output(settings->output, error) ||
        !port_check_output(&settings->port, name, settings->output, error))
        return false;
    cfa_module *module = connect_one(&settings->port, error);
    void *data = NULL;
    size_t size = 0;
    bool ok = module;
    if (ok)
        ok = cfa_get(module, name, &data, &size, error);
    if (ok)
        ok = output_write(settings->output, &(Buffer){.data = data, .size = size}, error);
    free(data);
    cfa_close(module);
    return ok;
}

static const OptionGroup groups[] = {{&output_option_table, offsetof(Settings, output)},
                                     {&port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command get_command = {
    .name = "get",
    .usage = "NAME -o FILE",
    .summary = "Copy a file from the card",
    .details =
        "The card ignores case, and cannot list its files.\n\n  cfa get logo.bmp -o copy.bmp",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
