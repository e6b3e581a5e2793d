#include "tools/review/diff.h"
#include "tools/base/output.h"
#include "tools/cli/common.h"

typedef struct {
    const char *output;
    bool json;
} Settings;

static Text describe_side(const json_t *side)
{
    const char *version = json_text_of(side, "version");
    return text_format("%s%s%s%s", json_text_of(side, "path"), *version ? " (" : "", version,
                       *version ? ")" : "");
}

static Text summarise(const json_t *diff)
{
    size_t count = json_array_size(json_object_get(diff, "changes"));
    if (count == 0)
        return text_format("Nothing has changed.");
    if (json_number_of(diff, "update_bytes") == 0)
        return text_format("%zu change%s, with nothing to write to the card.", count,
                           plural(count));
    return text_format("%zu change%s. The update writes %s, and takes %s.", count, plural(count),
                       format_bytes(json_number_of(diff, "update_bytes")).text,
                       describe_times(json_object_get(diff, "update_seconds")).text);
}

static void print_diff(const json_t *diff)
{
    const json_t *changes = json_object_get(diff, "changes");
    for (size_t i = 0; i < json_array_size(changes); i++) {
        const json_t *change = json_array_get(changes, i),
                     *details = json_object_get(change, "details");
        console_print("%-8s %s", json_text_of(change, "change"), json_text_of(change, "name"));
        for (size_t j = 0; j < json_array_size(details); j++)
            console_print("           %s", json_string_value(json_array_get(details, j)));
    }
    console_print("%s", summarise(diff).text);
}

static bool write_page(const ReviewPage *page, const json_t *diff, const char *path,
                       cfa_error *error)
{
    Buffer html = {0};
    Text title = text_format("From %s to %s", describe_side(json_object_get(diff, "old")).text,
                             describe_side(json_object_get(diff, "new")).text);
    review_page_write(page, title.text, summarise(diff).text, &html);
    bool ok = output_write(path, &html, error);
    buffer_free(&html);
    return ok;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    if (settings->output && !path_has_extension(settings->output, ".html") &&
        !path_has_extension(settings->output, ".htm"))
        return fail_usage(error, "the name of the page must end in .html");
    ReviewPage page = {.old_label = "Old", .new_label = "New"};
    const DiffRequest request = {.old = string_list_at(arguments, 0),
                                 .new = string_list_at(arguments, 1),
                                 .page = settings->output ? &page : NULL,
                                 .guard = settings->output ? file_guard_new(error) : NULL};
    json_t *diff = file_guard_add_output(request.guard, settings->output, JOB_OUTPUT, error)
                       ? diff_run(&request, error)
                       : NULL;
    bool ok = diff && (!settings->output || write_page(&page, diff, settings->output, error));
    if (ok && settings->json)
        console_json(json_incref(diff));
    else if (ok)
        print_diff(diff);
    if (ok && json_flag_of(diff, "changed"))
        ok = fail(error, STATUS_DIFFERENT, "they differ");
    json_decref(diff);
    buffer_free(&page.body);
    file_guard_free(request.guard);
    return ok;
}

static const Settings defaults = {.json = false};
static const Option options[] = {
    {"output", OPT_PATH, offsetof(Settings, output), "FILE",
     "write a page with the old and new pictures, and their difference", NO_LIMITS},
    {"json", OPT_FLAG, offsetof(Settings, json), NULL, "print the changes as JSON", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Comparing", options, defaults);
static const OptionGroup groups[] = {{&table, 0}, {0}};

const Command diff_command = {
    .name = "diff",
    .usage = "OLD NEW [-o F.html] [--json]",
    .summary = "Say what has changed between two builds, releases or assets",
    .details = "It names the characters, frames, fields, codes and macros that have changed, and "
               "estimates "
               "how long the update takes. The exit status is 0 if nothing has changed, and 3 if "
               "something has.\n\n"
               "  cfa diff pump-1.3.zip out -o diff.html",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 2,
    .most_arguments = 2,
    .run = run,
};
