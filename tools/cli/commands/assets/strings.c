#include "formats/support/error.h"
#include "tools/base/wildcard.h"
#include "tools/cli/command.h"
#include "tools/cli/common.h"
#include "tools/cli/console.h"
#include "tools/project/string_template.h"

typedef struct {
    const char *output;
} Settings;

static bool write_template(const Job *job, const StringList *sources, cfa_error *error)
{
    json_t *strings = json_object();
    Buffer text = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < sources->count; i++) {
        const char *source = sources->items[i];
        ok = strings_collect(job,
                             path_is_folder(source) ? path_join(source, "cfa.ini").text : source,
                             strings, error);
    }
    strings_write_template(strings, &text);
    ok = ok && job_write(job, job->output, &text, error);
    buffer_free(&text);
    json_decref(strings);
    return ok;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const char *output = ((const Settings *)context)->output;
    if (!require_output(output, error))
        return false;
    if (path_exists(output) && path_has_extension(output, ".po"))
        return fail_usage(
            error, "%s may hold translations; write a .pot, and merge it with msgmerge -U", output);
    const Job job = {.output = output,
                     .threads = 1,
                     .observer = console_observer(),
                     .guard = file_guard_new(error)};
    Buffer store = {0};
    StringList sources = {0};
    bool ok = job.guard && file_guard_add_output(job.guard, output, JOB_OUTPUT, error) &&
              wildcard_expand(arguments, &store, &sources, error) &&
              write_template(&job, &sources, error);
    array_free(&sources);
    buffer_free(&store);
    file_guard_free(job.guard);
    return ok;
}

static const OptionGroup groups[] = {{&output_option_table, offsetof(Settings, output)}, {0}};

const Command strings_command = {
    .name = "strings",
    .usage = "cfa.ini|LAYOUT.ini... -o F.pot",
    .summary = "List the strings to translate, as a template for gettext",
    .details = "Each string comes with its place, and the room that it has. Start a language with "
               "msginit, and bring one up to date with msgmerge -U de.po F.pot. "
               "A field with translate = no is left out.",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
