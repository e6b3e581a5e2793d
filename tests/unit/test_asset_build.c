/* Building one asset in memory, as the studio does. */
#include "tools/base/path.h"
#include "tools/project/asset_build.h"
#include "tools/project/project.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static const char manifest[] = "[image dot.raw]\n"
                               "source = dot.png\n"
                               "size = 2x1\n"
                               "[screen page.screen]\n"
                               "source = page.ini\n";

typedef struct {
    Project project;
    MemoryFiles files;
    Buffer heard;
    bool is_cancelled;
} Trial;

static void on_diagnostic(void *trial, const Diagnostic *found)
{
    buffer_printf(&((Trial *)trial)->heard, "%s:%d [%s] %s %s\n", path_basename(found->file),
                  found->line, found->section, found->key,
                  found->severity == SEVERITY_ERROR ? "mistake" : "warning");
}

static bool on_poll(void *trial)
{
    return ((Trial *)trial)->is_cancelled;
}

static bool build(Trial *trial, size_t target, OptionChange change, cfa_error *error)
{
    memory_files_free(&trial->files);
    const AssetRequest request = {
        &trial->project,
        target_at(&trial->project, target),
        &change,
        change.key ? 1 : 0,
        {.context = trial, .diagnostics = {on_diagnostic, trial}, .cancelled = on_poll}};
    return asset_build(&request, &trial->files, error);
}

static int set_up(void **state)
{
    cfa_error error;
    Trial *trial = *state = test_calloc(1, sizeof *trial);
    assert_true(project_read(&trial->project, TEST_DATA "/in_memory/cfa.ini",
                             (Span){(const uint8_t *)manifest, strlen(manifest)}, &error));
    return 0;
}

static int tear_down(void **state)
{
    Trial *trial = *state;
    project_free(&trial->project);
    memory_files_free(&trial->files);
    buffer_free(&trial->heard);
    test_free(trial);
    return 0;
}

static void assert_pixels(const Trial *trial, const char *expected)
{
    const MemoryFile *file = memory_file_find(&trial->files, "dot.raw");
    assert_non_null(file);
    assert_int_equal(file->contents.size, 2);
    assert_memory_equal(file->contents.data, expected, 2);
}

static void a_changed_option_lasts_for_one_build(void **state)
{
    cfa_error error;
    assert_true(build(*state, 0, (OptionChange){"invert", "yes"}, &error));
    assert_pixels(*state, "\x00\xF8");
    assert_true(build(*state, 0, (OptionChange){0}, &error));
    assert_pixels(*state, "\xF8\x00");
    assert_false(path_exists("host/dot.raw"));
}

static void a_bad_value_is_located_at_its_key(void **state)
{
    Trial *trial = *state;
    cfa_error error;
    assert_false(build(trial, 0, (OptionChange){"size", "big"}, &error));
    assert_string_equal(buffer_text(&trial->heard), "cfa.ini:3 [dot.raw] size mistake\n");
}

static void a_layout_has_its_own_lines_and_keys(void **state)
{
    Trial *trial = *state;
    cfa_error error;
    assert_false(build(trial, 1, (OptionChange){0}, &error));
    assert_string_equal(buffer_text(&trial->heard), "page.ini:3 [level] colur mistake\n");
}

static void a_cancelled_build_is_no_mistake(void **state)
{
    Trial *trial = *state;
    cfa_error error;
    trial->is_cancelled = true;
    assert_false(build(trial, 0, (OptionChange){0}, &error));
    assert_int_equal(error.status, CFA_ERROR_CANCELLED);
    assert_int_equal(trial->heard.size, 0);
    assert_null(memory_file_at(&trial->files, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(a_changed_option_lasts_for_one_build, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_bad_value_is_located_at_its_key, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_layout_has_its_own_lines_and_keys, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_cancelled_build_is_no_mistake, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
