#include "tools/base/parallel.h"
#include "tools/cli/common.h"
#include "tools/ports/usb.h"

#include <stdlib.h>

typedef struct {
    const UsbModule *usb;
    bool has_answered;
    ModuleFacts facts;
    cfa_error error;
} ListedModule;

static void ask_module(void *list, size_t index)
{
    ListedModule *listed = (ListedModule *)list + index;
    cfa_module *module = port_open(&(PortSettings){.baud = UNSET}, listed->usb->port.text,
                                   console_observer(), &listed->error);
    listed->has_answered = module != NULL;
    if (module)
        listed->facts = module_facts_of(module);
    cfa_close(module);
}

static const char *serial_of(const ListedModule *listed)
{
    return *listed->facts.serial ? listed->facts.serial : listed->usb->usb_serial;
}

static void print_table(const ListedModule *list, size_t count, bool has_unusable)
{
    if (count == 0 && !has_unusable)
        console_print_message("There is no Crystalfontz module on USB. One on a serial cable is "
                              "reached with --port.");
    if (count > 0)
        console_print("%-16s %-7s %-9s %s", "PORT", "MODEL", "FIRMWARE", "SERIAL");
    for (const ListedModule *listed = list; listed < list + count; listed++) {
        console_print("%-16s %-7s %-9s %s", listed->usb->port.text,
                      listed->has_answered ? listed->facts.model : listed->usb->model,
                      *listed->facts.firmware ? listed->facts.firmware : "?", serial_of(listed));
        if (!listed->has_answered)
            console_warn(listed->error.message);
    }
}

static void print_json(const ListedModule *list, size_t count)
{
    json_t *array = json_array();
    for (const ListedModule *listed = list; listed < list + count; listed++) {
        const UsbModule *usb = listed->usb;
        json_t *entry = json_pack("{so ss so}", "port", json_safe(usb->port.text), "model",
                                  usb->model, "usb_serial", json_safe(usb->usb_serial));
        if (listed->has_answered)
            json_object_update_new(entry, module_facts_to_json(&listed->facts));
        else
            json_object_set_new(entry, "error", json_safe(listed->error.message));
        json_object_set_new(entry, "serial", json_safe(serial_of(listed)));
        json_array_append_new(array, entry);
    }
    console_json(array);
}

static bool list_modules(const UsbModules *usb, bool as_json, cfa_error *error)
{
    size_t count = usb->found.count;
    ListedModule *list = calloc(count + 1, sizeof *list);
    if (!list)
        return fail_memory(error);
    for (size_t i = 0; i < count; i++)
        list[i].usb = usb_module_at(usb, i);
    parallel_for(count, count, ask_module, list);
    if (as_json)
        print_json(list, count);
    else
        print_table(list, count, *usb->unusable);
    if (*usb->unusable)
        console_warn(usb->unusable);
    free(list);
    return true;
}

static bool run(void *json, const StringList *arguments, cfa_error *error)
{
    (void)arguments;
    UsbModules usb = {0};
    bool ok = usb_modules_find(&usb, error) && list_modules(&usb, *(bool *)json, error);
    array_free(&usb.found);
    return ok;
}

static const OptionGroup groups[] = {{&json_option_table, 0}, {0}};

const Command list_command = {
    .name = "list",
    .usage = "[--json]",
    .summary = "List the Crystalfontz modules on USB",
    .details = "Modules are found by their USB IDs, and each is asked for its version. Nothing is "
               "sent to any other device.",
    .options = groups,
    .settings_size = sizeof(bool),
    .run = run,
};
