#include "tools/base/output.h"
#include "tools/cli/building.h"
#include "tools/cli/common.h"
#include "tools/project/build.h"
#include "tools/project/replacing.h"
#include "tools/review/snapshot_test.h"

typedef struct {
    const char *folder, *junit;
    bool update, json;
} Settings;

static void print_results(const SnapshotTest *test)
{
    for (size_t i = 0; i < test->results.count; i++) {
        const SnapshotResult *result = &test->results.items[i];
        for (const char *each = NULL; (each = buffer_next_string(&result->problems, each)) != NULL;)
            console_print_message("snapshot %s: %s", result->name, each);
        if (result->outcome == SNAPSHOT_UPDATED)
            console_print_message("wrote snapshots/%s.png", result->name);
    }
}

static bool write_page(const SnapshotTest *test, const char *path, cfa_error *error)
{
    Buffer html = {0};
    review_page_write(&test->page, text_format("Snapshots of %s", test->build->project.name).text,
                      snapshot_test_summary(test).text, &html);
    bool ok =
        replacing_prepare_own_file(test->build, TEST_PAGE_NAME, REVIEW_PAGE_SIGNATURE, error) &&
        output_update(path, &html, error);
    buffer_free(&html);
    return ok;
}

static bool write_junit(const SnapshotTest *test, const char *path, const char *failure,
                        cfa_error *error)
{
    Buffer xml = {0};
    snapshot_test_write_junit(test, failure, &xml);
    bool ok = file_guard_add_output(test->build->guard, path, "the --junit file", error) &&
              output_write(path, &xml, error);
    buffer_free(&xml);
    return ok;
}

static bool build_and_compare(Build *build, SnapshotTest *test, const char *manifest,
                              cfa_error *error)
{
    bool is_built = build_run(build, manifest, error);
    print_build_messages(build, true);
    if (!is_built)
        return false;
    if (build->project.snapshots.count == 0)
        return fail_data(error,
                         "%s has no snapshots; add a section such as [snapshot home], with "
                         "source = home.screen",
                         manifest);
    return snapshot_test_run(test, error);
}

/* `*has_failures` says whether the page is worth keeping. */
static bool test_in_folder(const Settings *settings, const char *manifest, const char *folder,
                           bool *has_failures, cfa_error *error)
{
    const BuildSettings build_settings = {.folder = folder};
    Build build = {.settings = &build_settings, .observer = console_observer()};
    SnapshotTest test = {.build = &build, .updates = settings->update};
    Path page = path_join(folder, TEST_PAGE_NAME);
    bool ok =
        build_and_compare(&build, &test, manifest, error) && write_page(&test, page.text, error);
    *has_failures = ok && test.failed > 0;
    print_results(&test);

    cfa_error later_error;
    if (settings->junit &&
        !write_junit(&test, settings->junit, ok ? NULL : error->message, ok ? error : &later_error))
        ok = false;
    if (settings->json) {
        json_t *json = snapshot_test_to_json(&test);
        bool page_stays = ok && (settings->folder || *has_failures);
        json_object_set_new(json, "page", page_stays ? json_safe(page.text) : json_null());
        console_json(json);
    }
    if (ok && *has_failures)
        ok = fail(error, CFA_ERROR_VERIFY, "%s; see %s", snapshot_test_summary(&test).text,
                  page.text);
    else if (ok && !settings->json)
        console_print("%s", snapshot_test_summary(&test).text);
    snapshot_test_free(&test);
    build_free(&build);
    return ok;
}

static void remove_build_folder(const char *folder)
{
    path_remove_flat_folder(path_join(folder, "card").text);
    path_remove_flat_folder(path_join(folder, "host").text);
    path_remove_flat_folder(folder);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    Path manifest, temporary = {""};
    if (!find_manifest(arguments, &manifest, error))
        return false;
    if (settings->junit && path_same_file(settings->junit, manifest.text))
        return fail_argument(error, "--junit would overwrite the manifest; name another file");
    if (!settings->folder && !disk_temporary_folder(temporary.text))
        return fail_errno(error, "cannot make a temporary folder; name one with -o");
    bool has_failures = false;
    bool ok =
        test_in_folder(settings, manifest.text,
                       settings->folder ? settings->folder : temporary.text, &has_failures, error);
    if (!settings->folder && !has_failures)
        remove_build_folder(temporary.text);
    return ok;
}

static const Settings defaults = {.update = false};

#define AT(field) offsetof(Settings, field)
static const Option options[] = {
    {"output", OPT_PATH, AT(folder), "FOLDER",
     "the folder for the build and for " TEST_PAGE_NAME
     " (default: a temporary one, kept only on a failure)",
     NO_LIMITS},
    {"update", OPT_FLAG, AT(update), NULL, "write each picture that is missing or differs",
     NO_LIMITS},
    {"junit", OPT_PATH, AT(junit), "FILE", "write the results as JUnit XML", NO_LIMITS},
    {"json", OPT_FLAG, AT(json), NULL, "print the results as JSON", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Testing", options, defaults);
static const OptionGroup groups[] = {{&table, 0}, {0}};

const Command test_command = {
    .name = "test",
    .usage = "[cfa.ini] [--update] [OPTION]...",
    .summary = "Check that a project's screens still look as they should",
    .details = "Builds the project, draws each [snapshot] of its manifest, and compares it with "
               "snapshots/NAME.png. The exit status is 1 if one differs, is missing or gives a "
               "notice, such as for cut text. A page shows both pictures and their difference.\n\n"
               "  [snapshot alarm]\n  source = home.screen\n  set = tank=5\n  keys = down+enter",
    .options = groups,
    .settings_size = sizeof(Settings),
    .most_arguments = 1,
    .run = run,
};
