#include "tools/cli/common.h"

typedef struct {
    bool json;
    PortSettings port;
} Settings;

static void print_info(const cfa_info *info)
{
    if (!*info->version) {
        console_print("%s is a %s, with no module to ask", info->port, info->model);
        return;
    }
    console_print("port       %s, %s", info->port, format_link(info->baud).text);
    console_print("model      %s", info->model);
    console_print("version    %s (hardware %s, firmware %s)", info->version, info->hardware,
                  info->firmware);
    if (*info->serial)
        console_print("serial     %s", info->serial);
    console_print("text       %dx%d characters", info->columns, info->rows);
    if (info->width > 0)
        console_print("graphics   %dx%d pixels in %d shades", info->width, info->height,
                      info->shades);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    (void)arguments;
    cfa_module *module = connect_one(&settings->port, error);
    if (!module)
        return false;
    cfa_release release;
    bool ok = module_read_release(module, &release, error);
    if (ok && settings->json) {
        json_t *json = module_to_json(module);
        json_object_set_new(json, "release", release_to_json(&release));
        console_json(json);
    } else if (ok) {
        print_info(cfa_get_info(module));
        if (*release.version || cfa_get_info(module)->width > 0)
            console_print("release    %s", release_describe(&release).text);
    }
    cfa_close(module);
    return ok;
}

static const OptionGroup groups[] = {{&json_option_table, offsetof(Settings, json)},
                                     {&port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command info_command = {
    .name = "info",
    .usage = "[--json]",
    .summary = "Print a module's model, version and serial number, and its release",
    .details = "A module cannot report the colours of its display, so those are not printed.\n\n"
               "  cfa info --port sim:module",
    .options = groups,
    .settings_size = sizeof(Settings),
    .run = run,
};
