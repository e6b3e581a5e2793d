#include "tools/base/parallel.h"
#include "tools/cli/common.h"

static void ask_module(void *list, size_t index)
{
    json_t *entry = json_array_get(list, index);
    Path port = path_format("%s", json_text_of(entry, "port"));
    cfa_error error;
    cfa_module *module = open_port(&(PortSettings){.baud = UNSET}, port.text, &error);
    json_object_update_new(entry, module ? module_facts(module)
                                         : json_pack("{so}", "error", json_safe(error.message)));
    if (!*json_text_of(entry, "serial"))
        json_object_set(entry, "serial", json_object_get(entry, "usb_serial"));
    cfa_close(module);
}

static void print_table(const json_t *list)
{
    if (json_array_size(list) == 0)
        console_print_message(
            "There is no Crystalfontz module on USB. One on a serial cable is reached "
            "with --port.");
    else
        console_print("%-16s %-7s %-9s %s", "PORT", "MODEL", "FIRMWARE", "SERIAL");
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *entry = json_array_get(list, i);
        const char *firmware = json_text_of(entry, "firmware");
        console_print("%-16s %-7s %-9s %s", json_text_of(entry, "port"),
                      json_text_of(entry, "model"), *firmware ? firmware : "?",
                      json_text_of(entry, "serial"));
        if (*json_text_of(entry, "error"))
            console_warn(NULL, json_text_of(entry, "error"));
    }
}

static bool run(void *json, const StringList *arguments, cfa_error *error)
{
    (void)arguments;
    json_t *list = usb_modules(error);
    if (!list)
        return false;
    parallel_for(json_array_size(list), json_array_size(list), ask_module, list);
    if (*(bool *)json)
        console_json(json_incref(list));
    else
        print_table(list);
    json_decref(list);
    return true;
}

static const OptionGroup groups[] = {{&json_option_table, 0}, {0}};

const Command list_command = {
    "list",
    "[--json]",
    "List the Crystalfontz modules on USB",
    "Modules are found by their USB IDs, and each is asked for its version. Nothing is sent to any "
    "other device.",
    groups,
    sizeof(bool),
    0,
    0,
    run,
};
