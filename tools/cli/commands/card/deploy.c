#include "tools/cli/common.h"
#include "tools/cli/rack/rack.h"

#include <string.h>

typedef struct {
    bool all, check, prune, dry_run, json;
    const char *splash;
    PortSettings port;
} Settings;

static int count_outcome(const json_t *record, cfa_outcome outcome)
{
    const json_t *files = json_object_get(record, "files");
    int count = 0;
    for (size_t i = 0; i < json_array_size(files); i++)
        if (strcmp(json_text_of(json_array_get(files, i), "outcome"), outcome_name(outcome)) == 0)
            count++;
    return count;
}

static const char *verdict_of(const Settings *settings, const json_t *record)
{
    if (!json_flag_of(record, "ok"))
        return "FAILED";
    if (settings->dry_run)
        return "dry run";
    return json_flag_of(record, "splash_stored") ? "ok, splash stored" : "ok";
}

static void say_table(const Settings *settings, const json_t *records)
{
    int width = 4;
    for (size_t i = 0; i < json_array_size(records); i++)
        width = MAX_OF(width, (int)strlen(json_text_of(json_array_get(records, i), "port")));
    console_say("%-*s  %-18s %8s %10s %7s %9s  %s", width, "PORT", "SERIAL",
                settings->dry_run ? "TO WRITE" : "WRITTEN", "UNCHANGED", "PRUNED",
                settings->dry_run ? "ESTIMATE" : "TIME", "RESULT");
    for (size_t i = 0; i < json_array_size(records); i++) {
        const json_t *record = json_array_get(records, i);
        console_say(
            "%-*s  %-18s %8d %10d %7d %9s  %s", width, json_text_of(record, "port"),
            json_text_of(record, "serial"),
            count_outcome(record, CFA_FILE_WRITTEN) + count_outcome(record, CFA_FILE_RESUMED),
            count_outcome(record, CFA_FILE_UNCHANGED) + count_outcome(record, CFA_FILE_CHECKED),
            count_outcome(record, CFA_FILE_PRUNED),
            say_seconds(json_number_of(record, settings->dry_run ? "estimated_seconds" : "seconds"))
                .text,
            verdict_of(settings, record));
    }
}

static bool conclude(const Settings *settings, json_t *records, cfa_error *error)
{
    size_t failed = 0, count = json_array_size(records);
    for (size_t i = 0; i < count; i++) {
        const json_t *record = json_array_get(records, i);
        if (!json_flag_of(record, "ok")) {
            console_error(json_text_of(record, "error"));
            failed++;
        }
    }
    if (settings->json)
        console_json(json_pack("{ss sb sb sO}", "cfa", cfa_version(), "ok", failed == 0, "dry_run",
                               settings->dry_run, "modules", records));
    else
        say_table(settings, records);
    if (failed != 0)
        return fail(error, CFA_ERROR_MODULE, "%zu of %zu module%s failed", failed, count,
                    plural(count));
    return true;
}

/* A build's folder stands for its card/. */
static bool read_folder(const char *folder, cfa_bundle **bundle, cfa_error *error)
{
    Path card = path_join(folder, "card");
    bool is_build =
        path_is_folder(card.text) && path_exists(path_join(folder, "preview.html").text);
    *bundle = cfa_bundle_new(error);
    return *bundle && cfa_bundle_add_folder(*bundle, is_build ? card.text : folder, error);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    bool has_folder = string_list_count(arguments) > 0;
    if (!has_folder && !settings->splash)
        return fail_usage(error, "name a FOLDER to deploy, or a --splash");
    cfa_bundle *bundle = NULL;
    Buffer splash = {0};
    bool ready = !has_folder || read_folder(string_list_at(arguments, 0), &bundle, error);
    if (ready && settings->splash)
        ready = read_splash(settings->splash, &splash, error);
    unsigned flags = (settings->check ? CFA_DEPLOY_CHECK : 0U) |
                     (settings->prune ? CFA_DEPLOY_PRUNE : 0U) |
                     (settings->dry_run ? CFA_DEPLOY_DRY_RUN : 0U);
    json_t *ports = ready ? choose_ports(&settings->port, settings->all, error) : NULL;
    json_t *records =
        ports ? rack_deploy(&(Shipment){&settings->port, bundle, buffer_span(&splash), flags},
                            ports, error)
              : NULL;
    bool ok = records && conclude(settings, records, error);
    json_decref(records);
    json_decref(ports);
    buffer_free(&splash);
    cfa_bundle_free(bundle);
    return ok;
}

static const Settings defaults = {.all = false};

#define AT(field) offsetof(Settings, field)
static const Option options[] = {
    {"all", OPT_FLAG, AT(all), NULL, "every Crystalfontz module on USB", NO_LIMITS},
    {"check", OPT_FLAG, AT(check), NULL, "read every file back, and do not trust the card's index",
     NO_LIMITS},
    {"prune", OPT_FLAG, AT(prune), NULL, "delete files that cfa put there, and that FOLDER lacks",
     NO_LIMITS},
    {"dry-run", OPT_FLAG, AT(dry_run), NULL,
     "change nothing; say what would happen, and how long it would take", NO_LIMITS},
    {"splash", OPT_PATH, AT(splash), "FILE",
     "show this splash screen and store it, as cfa show --store does", NO_LIMITS},
    {"json", OPT_FLAG, AT(json), NULL, "print a record of each module and each file", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Deploying", options, defaults);
static const OptionGroup groups[] = {{&table, 0}, {&port_option_table, AT(port)}, {0}};

const Command deploy_command = {
    "deploy",
    "[FOLDER] [--port P]... [--all] [OPTION]...",
    "Make each module's card match a folder",
    "All modules are loaded at once, and one that fails does not stop the others. Every file "
    "written is read back. "
    "It is safe to interrupt, even by pulling the plug: the next run carries on. --port and "
    "--serial may be repeated.\n\n"
    "  cfa deploy out --all --prune --json > record.json\n  cfa deploy --all --splash boot.splash",
    groups,
    sizeof(Settings),
    0,
    1,
    run,
};
