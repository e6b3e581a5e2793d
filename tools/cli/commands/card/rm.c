#include "tools/cli/common.h"

static bool run(void *port, const StringList *names, cfa_error *error)
{
    cfa_module *module = connect_one(port, error);
    bool ok = module != NULL;
    for (size_t i = 0;
         module && i < string_list_count(names) && (ok || error->module_code == CODE_NOT_FOUND);
         i++) {
        const char *argument = string_list_at(names, i), *name = card_name_in(argument);
        cfa_error reason;
        if (cfa_remove(module, name ? name : argument, &reason))
            continue;
        if (!ok)
            console_error(error->message);
        *error = reason;
        ok = false;
    }
    cfa_close(module);
    return ok;
}

static const OptionGroup groups[] = {{&port_option_table, 0}, {0}};

const Command rm_command = {
    .name = "rm",
    .usage = "NAME...",
    .summary = "Delete files from the card",
    .details = "A missing file is an error, but does not stop the others.",
    .options = groups,
    .settings_size = sizeof(PortSettings),
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
