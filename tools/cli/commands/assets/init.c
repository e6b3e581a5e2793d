#include "tools/base/output.h"
#include "tools/cli/common.h"
#include "tools/project/starting/first_manifest.h"
#include "tools/project/starting/templates.h"

typedef struct {
    int template;
} Settings;

static bool write_template(const char *name, const char *folder, const char *manifest,
                           cfa_error *error)
{
    if (!template_write(name, folder, error))
        return false;
    console_print("wrote %s from the %s template; next: cfa studio %s", manifest, name, folder);
    return true;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    const char *folder = string_list_count(arguments) > 0 ? string_list_at(arguments, 0) : ".";
    Path path = path_join(folder, "cfa.ini");
    if (path_exists(path.text))
        return fail_argument(error, "%s exists already; edit it, or move it away", path.text);
    if (settings->template != UNSET)
        return write_template(template_names[settings->template], folder, path.text, error);
    Buffer manifest = {0};
    size_t count = 0;
    bool ok = first_manifest_write(folder, console_observer(), &manifest, &count, error);
    if (ok)
        ok = output_write(path.text, &manifest, error);
    if (ok)
        console_print("wrote %s, with %zu asset%s; next: cfa build %s -o out", path.text, count,
                      plural(count), path.text);
    buffer_free(&manifest);
    return ok;
}

static const Settings defaults = {.template = UNSET};
static const Option options[] = {
    {"template", OPT_CHOICE, offsetof(Settings, template), "NAME",
     "start from a finished screen instead", ONE_OF(template_names)},
};
static const OptionTable table = OPTION_TABLE("Project", options, defaults);
static const OptionGroup groups[] = {{&table, 0}, {0}};

const Command init_command = {
    .name = "init",
    .usage = "[FOLDER] [--template NAME]",
    .summary = "Start a project from a folder of artwork or from a template",
    .details =
        "It writes the project's manifest, FOLDER/cfa.ini, which lists every font, picture, video "
        "and layout in FOLDER and below. Three or more pictures that are numbered in a row become "
        "one clip. What does not convert is left as a comment, with the reason.",
    .options = groups,
    .settings_size = sizeof(Settings),
    .most_arguments = 1,
    .run = run,
};
