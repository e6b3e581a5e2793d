#include "tools/cli/common.h"
#include "tools/cli/deploying/run.h"

typedef struct {
    bool check, prune, dry_run, wait;
    StringList keep;
    const char *splash;
} DeploySettings;

typedef struct {
    DeploySettings deploy;
    RackSettings rack;
    PortSettings port;
} Settings;

static bool check_usage(const Settings *settings, const char *folder, cfa_error *error)
{
    if (!folder && !settings->deploy.splash && !settings->rack.overlay)
        return fail_usage(error, "name a FOLDER to deploy, or a --splash");
    bool names_modules = string_list_count(&settings->port.ports) > 0 ||
                         string_list_count(&settings->port.serials) > 0;
    if (settings->deploy.wait && (!settings->rack.all || names_modules || settings->deploy.dry_run))
        return fail_usage(error, "--wait takes every module that is plugged in; give it --all, and "
                                 "no --port, --serial or --dry-run");
    return true;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    const DeploySettings *deploy = &settings->deploy;
    const char *folder = string_list_count(arguments) > 0 ? string_list_at(arguments, 0) : NULL;
    if (!check_usage(settings, folder, error))
        return false;

    Buffer splash = {0};
    bool ok = !deploy->splash || read_splash(deploy->splash, &splash, error);
    DeployPlan plan = {
        .port = &settings->port,
        .folder = folder,
        .keep = &deploy->keep,
        .splash_path = deploy->splash,
        .splash = buffer_span(&splash),
        .flags = (deploy->check ? CFA_DEPLOY_CHECK : 0U) | (deploy->prune ? CFA_DEPLOY_PRUNE : 0U) |
                 (deploy->dry_run ? CFA_DEPLOY_DRY_RUN : 0U),
    };
    RackSettings rack = settings->rack;
    rack.wait = deploy->wait;
    ok = ok && deploy_run_and_print(&plan, &rack, error);
    buffer_free(&splash);
    return ok;
}

static const DeploySettings defaults = {.check = false};

#define AT(field) offsetof(DeploySettings, field)

static const Option options[] = {
    {"check", OPT_FLAG, AT(check), NULL, "read every file back, and do not trust the card's index",
     NO_LIMITS},
    {"prune", OPT_FLAG, AT(prune), NULL,
     "delete files that cfa put on the card earlier, and that are no longer in FOLDER", NO_LIMITS},
    {"keep", OPT_TEXTS, AT(keep), "PATTERN",
     "never prune these, such as '*.cal'; may be repeated; case does not count", NO_LIMITS},
    {"dry-run", OPT_FLAG, AT(dry_run), NULL,
     "change nothing; say what would happen, and how long it would take", NO_LIMITS},
    {"splash", OPT_PATH, AT(splash), "FILE",
     "show this splash screen and store it, as cfa show --store does", NO_LIMITS},
    {"wait", OPT_FLAG, AT(wait), NULL,
     "with --all, load each module as it is plugged in, until Ctrl-C", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Deploying", options, defaults);

static const OptionGroup groups[] = {{&table, offsetof(Settings, deploy)},
                                     {&rack_option_table, offsetof(Settings, rack)},
                                     {&port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command deploy_command = {
    .name = "deploy",
    .usage = "[FOLDER|RELEASE] [--port P]... [--all] [OPTION]...",
    .summary = "Make each module's card match a folder or a release",
    .details =
        "All modules are loaded at once, and one that fails does not stop the others. Every file "
        "written is read back. It is safe to interrupt, even by pulling the plug: the next run "
        "carries on. --port and --serial may be repeated.\n\n"
        "  cfa deploy pump-1.4.zip --all --prune --json > record.json\n  cfa deploy --all --splash "
        "boot.splash\n  cfa deploy out --all --wait --overlay 'units/{serial}' --log line.jsonl",
    .options = groups,
    .settings_size = sizeof(Settings),
    .most_arguments = 1,
    .run = run,
};
