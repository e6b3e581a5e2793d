#include "tools/release/pack.h"
#include "tools/base/output.h"
#include "tools/cli/common.h"
#include "tools/release/web_page.h"

#include <string.h>

typedef struct {
    const char *output, *version;
    bool json;
} Settings;

static bool check_output(const Release *release, const char *output, cfa_error *error)
{
    FileGuard *guard = file_guard_new(error);
    bool ok = guard && release_declare_files(release, guard, error) &&
              file_guard_add_output(guard, output, JOB_OUTPUT, error);
    file_guard_free(guard);
    return ok;
}

static bool write_release(const Release *release, const char *path, cfa_error *error)
{
    Output output;
    if (!output_open(&output, path, error))
        return false;
    return output_close(&output, release_write(release, path, output.file, error), error);
}

static void print_result(const Settings *settings, const Release *release)
{
    if (settings->json)
        console_json(json_pack("{ss ss ss so}", "cfa", cfa_version(), "name",
                               json_text_of(release->facts, "name"), "version",
                               json_text_of(release->facts, "version"), "digest",
                               json_digest(&release->digest)));
    else if (strcmp(settings->output, "-") != 0)
        console_print("packed %s as %s, %s; its digest is %s", release_title(release).text,
                      settings->output, format_bytes((double)disk_stat(settings->output).size).text,
                      digest_to_text(&release->digest).text);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    if (!require_output(settings->output, error))
        return false;
    bool is_stdout = strcmp(settings->output, "-") == 0;
    if (is_stdout ? settings->json
                  : !path_has_extension(settings->output, ".zip") &&
                        !path_has_extension(settings->output, ".html"))
        return fail_usage(error,
                          "the name of a release must end in .zip, or in .html for a web page");

    const Observer observer = console_observer();
    Release release;
    bool ok =
        release_make(&release, string_list_at(arguments, 0), settings->version, &observer, error);
    if (ok)
        ok = check_output(&release, settings->output, error) &&
             write_release(&release, settings->output, error);
    if (ok)
        print_result(settings, &release);
    release_close(&release);
    return ok;
}

static const Settings defaults = {.json = false};

#define AT(field) offsetof(Settings, field)
static const Option options[] = {
    {"output", OPT_PATH, AT(output), "FILE",
     "the release to write, such as pump-1.4.zip or pump-1.4.html", NO_LIMITS},
    {"release", OPT_TEXT, AT(version), "VERSION", "its version (default: version under [project])",
     NO_LIMITS},
    {"json", OPT_FLAG, AT(json), NULL, "print its name, version and digest as JSON", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Packing", options, defaults);
static const OptionGroup groups[] = {{&table, 0}, {0}};

const Command pack_command = {
    .name = "pack",
    .usage = "FOLDER -o F.zip|F.html [--release VERSION]",
    .summary = "Pack a build as a release, for a factory or an update",
    .details =
        "FOLDER is what cfa build wrote. The same build always gives the same bytes, and one that "
        "failed or was damaged is refused. cfa deploy loads a release, and records it on the card, "
        "so that cfa info can say what a unit holds. As F.html it is one web page, which runs its "
        "screens and loads modules with nothing installed.\n\n"
        "  cfa pack out -o pump-1.4.zip --release 1.4",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
