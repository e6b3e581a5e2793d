#include "tools/project/build.h"
#include "tools/cli/building.h"
#include "tools/cli/common.h"
#include "tools/deploy/result.h"
#include "tools/ports/port_files.h"
#include "tools/project/reports.h"
#include "tools/project/watch.h"
#include "tools/showing/show_asset.h"

#include <string.h>

typedef struct {
    BuildSettings build;
    bool json;
    PortSettings port;
} Settings;

static void print_result(const Settings *settings, const Build *build)
{
    const Project *project = &build->project;
    print_build_messages(build, settings->json);
    if (!build->has_started)
        return;
    if (settings->json) {
        console_json(build_report(build));
        return;
    }
    for (const char *name = NULL; (name = buffer_next_string(&build->removed, name)) != NULL;)
        console_print("removed %s", name);
    console_print("%zu built, %zu up to date, %s in all; see %s", build->rebuilt,
                  target_count(project) - build->rebuilt - build->failed,
                  format_bytes(build->bytes).text,
                  path_join(settings->build.folder, "preview.html").text);
}

static void on_result(void *unused, const cfa_file_result *result)
{
    (void)unused;
    if (result->outcome > CFA_FILE_CHECKED && result->outcome < CFA_FILE_FAILED)
        console_print_message("%s on the card: %s", deploy_outcome_name(result->outcome),
                              result->name);
}

static bool deploy_card(cfa_module *module, const Settings *settings, const Build *build,
                        cfa_error *error)
{
    cfa_bundle *bundle = cfa_bundle_new(error);
    bool ok = bundle;
    if (ok)
        ok = cfa_bundle_add_folder(bundle, path_join(settings->build.folder, "card").text, error);
    if (ok)
        ok = port_declare_writing(&settings->port, build->guard, bundle, error);
    if (ok)
        ok = deploy_with_progress_bar(module, bundle, 0, on_result, error);
    cfa_bundle_free(bundle);
    return ok;
}

static bool update_module(const Settings *settings, const Build *build, bool shows_change,
                          cfa_error *error)
{
    if (string_list_count(&settings->port.ports) + string_list_count(&settings->port.serials) == 0)
        return true;
    const Target *changed = NULL;
    if (shows_change)
        for (size_t i = 0; !changed && i < target_count(&build->project); i++)
            changed = target_at(&build->project, i)->rebuilt ? target_at(&build->project, i) : NULL;
    cfa_module *module = connect_one(&settings->port, error);
    bool ok = module;
    if (ok && cfa_get_info(module)->width != 0)
        ok = deploy_card(module, settings, build, error);
    if (ok && changed)
        ok = show_asset(module, path_join(settings->build.folder, changed->name).text, error);
    cfa_close(module);
    return ok;
}

static void watch_until_interrupted(const Settings *settings, const char *manifest)
{
    Watch watch = {
        .settings = settings->build, .manifest = manifest, .observer = console_observer()};
    while (!interrupted(NULL)) {
        WatchRound round;
        if (watch_build(&watch, &round)) {
            print_result(settings, &round.build);
            bool ok =
                round.ok && update_module(settings, &round.build, !round.is_first, &round.error);
            if (!ok && !interrupted(NULL))
                console_error(round.error.message);
            console_print_message("watching for changes; Ctrl-C stops");
        }
        build_free(&round.build);
        interruptible_sleep(WATCH_INTERVAL_MS);
    }
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    Settings *settings = context;
    Path manifest;
    if (!require_output(settings->build.folder, error) ||
        !find_manifest(arguments, &manifest, error))
        return false;
    if (settings->build.watch) {
        watch_until_interrupted(settings, manifest.text);
        return true;
    }
    Build build = {.settings = &settings->build, .observer = console_observer()};
    bool ok = build_run(&build, manifest.text, error);
    print_result(settings, &build);
    ok = ok && update_module(settings, &build, false, error);
    build_free(&build);
    return ok;
}

static const Settings defaults = {.json = false};

#define AT(field) offsetof(Settings, field)
static const Option options[] = {
    {"output", OPT_PATH, AT(build.folder), "FOLDER",
     "the folder in which to write card/, host/ and preview.html", NO_LIMITS},
    {"watch", OPT_FLAG, AT(build.watch), NULL, "build again on every save, until Ctrl-C",
     NO_LIMITS},
    {"force", OPT_FLAG, AT(build.force), NULL, "build everything, changed or not", NO_LIMITS},
    {"strict", OPT_FLAG, AT(build.strict), NULL, "fail if there is any warning, advice included",
     NO_LIMITS},
    {"jobs", OPT_INT, AT(build.jobs), "N",
     "how many assets to build at once (default: one for each processor core)", BETWEEN(1, 1024)},
    {"budget", OPT_TEXT, AT(build.budget), "SIZE", "fail if the assets take more, such as 500k",
     NO_LIMITS},
    {"header", OPT_PATH, AT(build.header), "FILE", "write a C header of asset names and sizes",
     NO_LIMITS},
    {"depfile", OPT_PATH, AT(build.depfile), "FILE",
     "write Make or Ninja dependencies for FOLDER/preview.html", NO_LIMITS},
    {"report", OPT_PATH, AT(build.report), "FILE", "write a JSON report", NO_LIMITS},
    {"json", OPT_FLAG, AT(json), NULL, "print that report", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Build", options, defaults);
static const OptionGroup groups[] = {{&table, 0}, {&drawing_port_option_table, AT(port)}, {0}};

const Command build_command = {
    .name = "build",
    .usage = "[cfa.ini] -o FOLDER [OPTION]...",
    .summary = "Convert everything that a project's cfa.ini lists",
    .details = "The manifest, cfa.ini, has a section for each file to make, whose keys are the "
               "options of cfa font, cfa image and so on. Only what has changed is built again. "
               "With --port or --serial, cfa also loads the module's card, and with --watch shows "
               "each changed asset there.\n\n"
               "  [font title.cff]\n"
               "  source = DejaVu Sans:bold\n"
               "  size = 24\n\n"
               "  [image *.bmp]\n"
               "  source = icons/*.png",
    .options = groups,
    .settings_size = sizeof(Settings),
    .most_arguments = 1,
    .run = run,
};
