/* The card's record of its release, through power cuts and other programs' changes. */
#include "tests/unit/rig.h"

#include "libcfa/card/bundle.h"
#include "libcfa/card/index_file.h"
#include "tools/base/output.h"

#include <stdio.h>
#include <string.h>

/* The releases share one file, differ in two of the same size, and each has one of its own. */
static cfa_bundle *make_release(uint32_t number)
{
    uint8_t bytes[400];
    uint32_t seed = 0;
    cfa_error error;
    cfa_bundle *bundle = cfa_bundle_new(&error);
    random_fill(&seed, bytes, sizeof bytes);
    assert_true(cfa_bundle_add(bundle, "same.bin", bytes, 130, &error));
    seed = number * 7919;
    random_fill(&seed, bytes, sizeof bytes);
    assert_true(cfa_bundle_add(bundle, "font.cff", bytes, sizeof bytes, &error));
    assert_true(cfa_bundle_add(bundle, "unit.cal", bytes, 9, &error));
    assert_true(cfa_bundle_add(bundle, number == 1 ? "one.bin" : "two.bin", bytes, 20, &error));

    cfa_release release = {.size = sizeof release, .name = "Pump"};
    Digest digest = span_digest((Span){bytes, sizeof bytes});
    snprintf(release.version, sizeof release.version, "1.%u", (unsigned)number);
    snprintf(release.digest, sizeof release.digest, "%s", digest_to_text(&digest).text);
    assert_true(cfa_bundle_set_release(bundle, &release, &error));
    return bundle;
}

/* Frees `release`. The overlay replaces one of its files, and adds another. */
static cfa_bundle *with_overlay(cfa_bundle *release)
{
    cfa_error error;
    cfa_bundle *bundle = cfa_bundle_new(&error);
    assert_true(cfa_bundle_add(bundle, "UNIT.CAL", "own", 3, &error));
    assert_true(cfa_bundle_add(bundle, "serial.txt", "42", 2, &error));
    assert_true(bundle_add_missing(bundle, release, &error));
    cfa_bundle_free(release);
    return bundle;
}

static bool deploy(Rig *rig, const cfa_bundle *bundle)
{
    const cfa_deploy_options options = {.size = sizeof options, .flags = CFA_DEPLOY_PRUNE};
    return rig_connect(rig) && cfa_deploy(rig->module, bundle, &options, &rig->error);
}

static cfa_release ask(Rig *rig)
{
    cfa_release release = {.size = sizeof release};
    assert_true(rig_connect(rig));
    assert_true(cfa_read_release(rig->module, &release, &rig->error));
    return release;
}

/* Looks at the file itself, as firmware without libcfa would. */
static bool record_has(Rig *rig, const char *text)
{
    Buffer file = {0};
    file_read(path_join(rig->card.text, RELEASE_RECORD_NAME).text, &file, &rig->error);
    bool has = strstr(buffer_text(&file), text) != NULL;
    buffer_free(&file);
    return has;
}

static void assert_holds_release(Rig *rig, const cfa_bundle *bundle)
{
    for (size_t i = 0; i < bundle_count(bundle); i++) {
        const BundleFile *file = bundle_file(bundle, i);
        if (card_index_find(&bundle->release_files, file->entry.name))
            assert_true(rig_card_holds(rig, file->entry.name, bundle_contents(bundle, file)));
    }
}

/* Returns how many of the cuts left the card incomplete. */
static int cut_at_every_packet(Rig *rig, const cfa_bundle *from, const cfa_bundle *to)
{
    int incomplete = 0;
    bool finished = false;
    for (int packet = 0; !finished; packet++) {
        rig_erase_card(rig);
        assert_true(deploy(rig, from));
        rig->settings.unplug_after = packet;
        finished = deploy(rig, to);
        rig->settings.unplug_after = UNSET;

        cfa_release found = ask(rig);
        assert_int_equal(found.complete, record_has(rig, "\ncomplete=1\n"));
        bool is_new = strcmp(found.version, to->release.version) == 0;
        assert_true(!finished || (found.complete && is_new));
        if (found.complete)
            assert_holds_release(rig, is_new ? to : from);
        else
            incomplete++;

        const cfa_bundle *next = packet % 2 ? from : to;
        assert_true(deploy(rig, next));
        found = ask(rig);
        assert_true(found.complete);
        assert_string_equal(found.version, next->release.version);
        assert_holds_release(rig, next);
    }
    return incomplete;
}

static void complete_is_true_after_a_cut_at_any_packet(void **state)
{
    cfa_bundle *first = make_release(1), *second = make_release(2);
    assert_in_range(cut_at_every_packet(*state, first, second), 50, 200);
    assert_in_range(cut_at_every_packet(*state, second, first), 50, 200);
    first = with_overlay(first);
    second = with_overlay(second);
    assert_in_range(cut_at_every_packet(*state, first, second), 50, 200);
    assert_true(record_has(*state, "\noverlay4=unit.cal\n"));
    assert_false(record_has(*state, "serial.txt"));
    cfa_bundle_free(first);
    cfa_bundle_free(second);
}

static void complete_is_true_on_a_bad_line(void **state)
{
    Rig *rig = *state;
    cfa_bundle *releases[] = {make_release(1), make_release(2)};
    int complete = 0;
    for (int seed = 1; seed <= 200; seed++) {
        rig->settings.seed = seed;
        rig->settings.trouble_percent = seed % 2 ? 5 : 50;
        bool finished = deploy(rig, releases[seed / 2 % 2]);
        rig->settings.trouble_percent = 0;
        cfa_release found = ask(rig);
        assert_true(found.complete || !finished);
        if (record_has(rig, "\ncomplete=1\n"))
            assert_holds_release(rig, releases[record_has(rig, "\nversion=1.2\n")]);
        complete += found.complete;
    }
    assert_in_range(complete, 100, 199);
    cfa_bundle_free(releases[0]);
    cfa_bundle_free(releases[1]);
}

static void only_a_change_to_its_own_files_makes_a_release_incomplete(void **state)
{
    Rig *rig = *state;
    cfa_bundle *release = make_release(1);
    assert_string_equal(ask(rig).version, "");
    assert_true(deploy(rig, release));
    Span same = bundle_contents(release, bundle_file(release, 0));
    assert_true(cfa_put(rig->module, "log.txt", "x", 1, &rig->error));
    assert_true(cfa_put(rig->module, "same.bin", same.data, same.size, &rig->error));
    assert_true(cfa_remove(rig->module, "log.txt", &rig->error));
    assert_true(ask(rig).complete);

    assert_true(cfa_put(rig->module, "/FONT.CFF", "x", 1, &rig->error));
    assert_true(record_has(rig, "\ncomplete=0\n"));
    assert_string_equal(ask(rig).version, "1.1");
    assert_true(deploy(rig, release));
    assert_true(cfa_remove(rig->module, "one.bin", &rig->error));
    assert_true(record_has(rig, "\ncomplete=0\n"));

    cfa_bundle *nothing = cfa_bundle_new(&rig->error);
    assert_true(deploy(rig, release));
    assert_true(deploy(rig, nothing));
    assert_true(record_has(rig, "\ncomplete=0\n"));
    cfa_bundle_free(nothing);
    cfa_bundle_free(release);
}

/* Changes a file as release 1.2.0 does: the record stays, and the index loses its digests. */
static void put_as_old_release(Rig *rig, const char *name, const char *text)
{
    IndexFile index_file;
    Buffer contents = {0};
    buffer_printf(&contents, "%s", text);
    IndexEntry entry = index_entry_of(name, buffer_span(&contents));
    assert_true(index_file_load(rig->module, &index_file, &rig->error));
    assert_true(card_index_set(&index_file.index, &entry));
    for (size_t i = 0; i < card_index_count(&index_file.index); i++)
        card_index_at(&index_file.index, i)->digest = (Digest){0};
    assert_true(index_file_save(rig->module, &index_file, &rig->error));
    assert_true(output_write(path_join(rig->card.text, name).text, &contents, &rig->error));
    card_index_free(&index_file.index);
    buffer_free(&contents);
}

static void changes_that_did_not_mark_the_record_are_noticed(void **state)
{
    Rig *rig = *state;
    cfa_bundle *release = make_release(1);
    assert_true(deploy(rig, release));
    put_as_old_release(rig, "log.txt", "unrelated");
    assert_true(ask(rig).complete);
    put_as_old_release(rig, "unit.cal", "same size");
    assert_true(record_has(rig, "\ncomplete=1\n"));
    assert_false(ask(rig).complete);

    assert_true(deploy(rig, release));
    assert_true(ask(rig).complete);
    assert_true(disk_remove(path_join(rig->card.text, "one.bin").text));
    assert_false(ask(rig).complete);
    cfa_bundle_free(release);
}

static bool fail_last_step(void *context, cfa_module *module, cfa_error *error)
{
    (void)context, (void)module;
    error_set(error, CFA_ERROR_MODULE, "the last step failed");
    return false;
}

static void a_release_is_incomplete_until_its_last_step_is_done(void **state)
{
    Rig *rig = *state;
    cfa_bundle *release = make_release(1);
    assert_true(rig_connect(rig));
    assert_false(deploy_with_last_step(rig->module, release, NULL,
                                       (DeployLastStep){.run = fail_last_step}, &rig->error));
    assert_false(ask(rig).complete);
    cfa_bundle_free(release);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(complete_is_true_after_a_cut_at_any_packet),
        RIG_TEST(complete_is_true_on_a_bad_line),
        RIG_TEST(only_a_change_to_its_own_files_makes_a_release_incomplete),
        RIG_TEST(changes_that_did_not_mark_the_record_are_noticed),
        RIG_TEST(a_release_is_incomplete_until_its_last_step_is_done),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
