#include "tools/cli/common.h"
#include "tools/ports/port_files.h"

#include <string.h>

typedef struct {
    const char *name;
    PortSettings port;
} Settings;

static void on_result(void *unused, const cfa_file_result *result)
{
    (void)unused;
    if (result->outcome < CFA_FILE_FAILED)
        console_print("%s: %s, %s", result->name, format_bytes(result->size).text,
                      result->outcome == CFA_FILE_CHECKED ? "already there"
                                                          : "written and read back");
}

static bool ends_with_slash(const char *name)
{
    return name && *name && strchr("/\\", name[strlen(name) - 1]);
}

static bool add_file(const Settings *settings, const char *path, cfa_bundle *bundle,
                     cfa_error *error)
{
    bool keeps_name = !settings->name || ends_with_slash(settings->name);
    if (strcmp(path, "-") == 0 && keeps_name)
        return fail_usage(error, "standard input needs a --name");
    if (path_is_folder(path))
        return fail_argument(error, "%s is a folder; cfa deploy puts a whole one on the card",
                             path);
    Path name = path_format("%s%s", settings->name ? settings->name : "",
                            keeps_name ? path_basename(path) : "");
    Buffer contents = {0};
    bool ok = input_read(path, &contents, error);
    if (ok)
        ok = cfa_bundle_add(bundle, name.text, contents.data, contents.size, error);
    buffer_free(&contents);
    return ok;
}

static bool add_files(const Settings *settings, const StringList *paths, cfa_bundle *bundle,
                      cfa_error *error)
{
    if (settings->name && !ends_with_slash(settings->name) && string_list_count(paths) > 1)
        return fail_usage(error, "--name goes with one file, unless it ends in /");
    for (size_t i = 0; i < string_list_count(paths); i++)
        if (!add_file(settings, string_list_at(paths, i), bundle, error))
            return false;
    return true;
}

static bool check_no_input_is_written(const Settings *settings, const StringList *paths,
                                      const cfa_bundle *bundle, cfa_error *error)
{
    FileGuard *guard = file_guard_new(error);
    bool ok = guard != NULL;
    for (size_t i = 0; ok && i < string_list_count(paths); i++)
        ok = file_guard_add_input(guard, string_list_at(paths, i), error);
    if (ok)
        ok = port_declare_writing(&settings->port, guard, bundle, error);
    file_guard_free(guard);
    return ok;
}

static bool run(void *context, const StringList *paths, cfa_error *error)
{
    const Settings *settings = context;
    cfa_bundle *bundle = cfa_bundle_new(error);
    bool ready = bundle && add_files(settings, paths, bundle, error) &&
                 check_no_input_is_written(settings, paths, bundle, error);
    cfa_module *module = ready ? connect_one(&settings->port, error) : NULL;
    bool ok =
        module && deploy_with_progress_bar(module, bundle, CFA_DEPLOY_CHECK, on_result, error);
    cfa_close(module);
    cfa_bundle_free(bundle);
    return ok;
}

static const char *const default_name = NULL;
static const Option options[] = {
    {"name", OPT_PATH, 0, "NAME",
     "its name on the card (default: the same); a name such as ui/a.bmp, or ui/, puts it in a "
     "folder that is on the card already",
     NO_LIMITS}};
static const OptionTable table = OPTION_TABLE("File", options, default_name);
static const OptionGroup groups[] = {
    {&table, offsetof(Settings, name)}, {&port_option_table, offsetof(Settings, port)}, {0}};

const Command put_command = {
    .name = "put",
    .usage = "FILE...",
    .summary = "Copy files to the module's microSD card",
    .details = "Each is read back and compared, and recorded in the card's index.\n\n  cfa put "
               "title.cff logo.bmp",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
