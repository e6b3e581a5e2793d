#include "tools/review/snapshot_test.h"

#include "formats/protocol/card_name.h"
#include "tools/base/units.h"
#include "tools/project/reports.h"
#include "tools/review/snapshot_file.h"
#include "tools/text/unicode.h"

#include <string.h>

#define HOW_TO_ACCEPT "if the new look is right, run cfa test --update"

const char *snapshot_outcome_name(SnapshotOutcome outcome)
{
    static const char *const names[] = {"same", "updated", "differs", "missing", "broken"};
    return names[outcome];
}

static Path pictures_folder(const Project *project)
{
    return path_join(project->folder, "snapshots");
}

static void set_broken(SnapshotResult *result, const cfa_error *error)
{
    result->outcome = SNAPSHOT_BROKEN;
    buffer_add_string(&result->problems, message_spell(error->message, SPELL_AS_KEY).text);
}

static void update_picture(const SnapshotTest *test, const char *path,
                           const SnapshotDrawing *drawing, SnapshotResult *result)
{
    cfa_error error;
    result->outcome = SNAPSHOT_UPDATED;
    if (!file_guard_check_write(test->build->guard, path, &error) ||
        !path_make_folder(pictures_folder(&test->build->project).text, &error) ||
        !snapshot_file_write(path, &drawing->picture, drawing->panel, &error))
        set_broken(result, &error);
}

/* Returns whether it could read the expected picture. */
static bool compare(const SnapshotTest *test, const SnapshotDrawing *drawing, Bitmap *expected,
                    SnapshotResult *result)
{
    Path path = path_format("%s/%s.png", pictures_folder(&test->build->project).text, result->name);
    cfa_error error;
    bool is_read = snapshot_file_read(path.text, drawing->panel, expected, &error);
    if (is_read)
        result->difference = difference_between(expected, &drawing->picture);
    if (is_read && result->difference.pixels == 0) {
        result->outcome = SNAPSHOT_SAME;
    } else if (test->updates) {
        update_picture(test, path.text, drawing, result);
    } else if (is_read) {
        result->outcome = SNAPSHOT_DIFFERS;
        buffer_add_string(
            &result->problems,
            text_format("%s; " HOW_TO_ACCEPT, difference_describe(&result->difference).text).text);
    } else if (!path_exists(path.text)) {
        result->outcome = SNAPSHOT_MISSING;
        buffer_add_string(&result->problems,
                          text_format("there is no %s; " HOW_TO_ACCEPT, path.text).text);
    } else {
        set_broken(result, &error);
    }
    return is_read;
}

static void add_to_page(ReviewPage *page, const SnapshotResult *result, const PicturePair *pictures)
{
    bool has_failed = result->problems.size > 0;
    const char *verdict = snapshot_outcome_name(result->outcome);
    if (has_failed && result->outcome <= SNAPSHOT_UPDATED)
        verdict = "notice";
    review_page_add_section(page, result->name, verdict, has_failed);
    for (const char *each = NULL; (each = buffer_next_string(&result->problems, each)) != NULL;)
        review_page_add_text(page, each);
    if (pictures->new)
        review_page_add_pictures(page, "", pictures);
}

static void test_snapshot(SnapshotTest *test, const Snapshot *snapshot, ReviewPage *passed)
{
    SnapshotResult result = {.name = snapshot->name};
    SnapshotDrawing drawing = {0};
    PicturePair pictures = {0};
    Bitmap expected;
    cfa_error error;
    if (snapshot_draw(snapshot, build_assets(test->build), &drawing, &error)) {
        if (drawing.panel == UNSET)
            drawing.panel = test->build->project.panel;
        bool has_expected = compare(test, &drawing, &expected, &result);
        pictures = (PicturePair){has_expected && result.outcome != SNAPSHOT_SAME ? &expected : NULL,
                                 &drawing.picture, drawing.panel, drawing.panel};
        for (const char *each = NULL;
             (each = buffer_next_string(&drawing.notices, each)) != NULL;) {
            buffer_add_string(&result.problems, each);
            result.notice_count++;
        }
    } else {
        set_broken(&result, &error);
    }
    buffer_free(&drawing.notices);

    if (result.problems.size > 0)
        test->failed++;
    if (result.outcome == SNAPSHOT_UPDATED)
        test->updated++;
    bool needs_a_look = result.problems.size > 0 || result.outcome == SNAPSHOT_UPDATED;
    add_to_page(needs_a_look ? &test->page : passed, &result, &pictures);
    array_add(&test->results, result);
    if (test->results.failed)
        buffer_free(&result.problems);
}

static bool warn_if_unused(void *context, const char *name, const char *path, cfa_error *error)
{
    const Build *build = ((const SnapshotTest *)context)->build;
    (void)error;
    Buffer stem = {0};
    text_compose(path_stem(name).text, &stem); /* macOS may have taken its accents apart */
    bool is_used = name_is_desktop_file(name) || !path_has_extension(name, ".png");
    for (size_t i = 0; !is_used && i < build->project.snapshots.count; i++)
        is_used = strcmp(build->project.snapshots.items[i].name, buffer_text(&stem)) == 0;
    buffer_free(&stem);
    if (!is_used)
        observer_warn(&build->observer,
                      "%s belongs to no [snapshot]; delete it, or add its section", path);
    return true;
}

bool snapshot_test_run(SnapshotTest *test, cfa_error *error)
{
    const Project *project = &test->build->project;
    test->page = (ReviewPage){.old_label = "Expected", .new_label = "Drawn now"};
    ReviewPage passed = test->page; /* these go after what needs a look */
    for (size_t i = 0; i < project->snapshots.count; i++)
        test_snapshot(test, &project->snapshots.items[i], &passed);
    buffer_add(&test->page.body, passed.body.data, passed.body.size);
    buffer_free(&passed.body);

    cfa_error ignored; /* a missing folder has been reported for each snapshot */
    folder_visit(pictures_folder(project).text, warn_if_unused, test, &ignored);
    return array_check(&test->results, error);
}

void snapshot_test_free(SnapshotTest *test)
{
    for (size_t i = 0; i < test->results.count; i++)
        buffer_free(&test->results.items[i].problems);
    array_free(&test->results);
    buffer_free(&test->page.body);
}

Text snapshot_test_summary(const SnapshotTest *test)
{
    size_t count = test->results.count;
    Text summary = text_format("%zu snapshot%s: %zu passed, %zu failed", count, plural(count),
                               count - test->failed, test->failed);
    return test->updates ? text_format("%s; %zu picture%s written", summary.text, test->updated,
                                       plural(test->updated))
                         : summary;
}

static json_t *result_to_json(const SnapshotResult *result)
{
    json_t *problems = json_strings(&result->problems), *notices = json_array();
    size_t count = json_array_size(problems);
    for (size_t i = count - MIN_OF(result->notice_count, count); i < count; i++)
        json_array_append(notices, json_array_get(problems, i));
    return json_pack("{so sb ss sI so so}", "name", json_safe(result->name), "ok", count == 0,
                     "outcome", snapshot_outcome_name(result->outcome), "changed_pixels",
                     (json_int_t)result->difference.pixels, "problems", problems, "notices",
                     notices);
}

json_t *snapshot_test_to_json(const SnapshotTest *test)
{
    json_t *snapshots = json_array();
    for (size_t i = 0; i < test->results.count; i++)
        json_array_append_new(snapshots, result_to_json(&test->results.items[i]));
    bool ok = test->build->succeeded && test->results.count > 0 && test->failed == 0;
    return json_pack("{ss sb so}", "cfa", cfa_version(), "ok", ok, "snapshots", snapshots);
}

static void write_test_case(const char *name, const Buffer *problems, Buffer *xml)
{
    buffer_printf(xml, "    <testcase classname=\"snapshots\" name=\"");
    markup_append_text(xml, name);
    if (problems->size == 0) {
        buffer_printf(xml, "\"/>\n");
        return;
    }
    buffer_printf(xml, "\">\n      <failure message=\"");
    markup_append_text(xml, buffer_text(problems));
    buffer_printf(xml, "\">");
    for (const char *each = NULL; (each = buffer_next_string(problems, each)) != NULL;) {
        markup_append_text(xml, each);
        buffer_add_u8(xml, '\n');
    }
    buffer_printf(xml, "</failure>\n    </testcase>\n");
}

void snapshot_test_write_junit(const SnapshotTest *test, const char *failure, Buffer *xml)
{
    size_t extra = failure ? 1 : 0;
    buffer_printf(xml,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite "
                  "name=\"cfa test\" tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n",
                  test->results.count + extra, test->failed + extra);
    if (failure) {
        Buffer problems = {0};
        buffer_add_string(&problems, failure);
        write_test_case("the build", &problems, xml);
        buffer_free(&problems);
    }
    for (size_t i = 0; i < test->results.count; i++)
        write_test_case(test->results.items[i].name, &test->results.items[i].problems, xml);
    buffer_printf(xml, "  </testsuite>\n</testsuites>\n");
}
