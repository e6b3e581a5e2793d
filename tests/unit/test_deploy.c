/* Deploying through power cuts and a bad line. */
#include "tests/unit/rig.h"

#include "libcfa/card/bundle.h"
#include "libcfa/card/index_file.h"

#include <string.h>

/* Versions 1 and 2 share a file, and have two others of the same names and sizes. */
static cfa_bundle *make_bundle(uint32_t version)
{
    uint8_t bytes[700];
    uint32_t seed = 0;
    cfa_error error;
    cfa_bundle *bundle = cfa_bundle_new(&error);
    random_fill(&seed, bytes, sizeof bytes);
    assert_true(cfa_bundle_add(bundle, "same.bin", bytes, 130, &error));
    random_fill(&version, bytes + 200, sizeof bytes - 200);
    assert_true(cfa_bundle_add(bundle, "large.bin", bytes, sizeof bytes, &error));
    assert_true(cfa_bundle_add(bundle, "small.bin", bytes + 300, 9, &error));
    assert_true(cfa_bundle_add(bundle, bytes[200] % 2 ? "odd.bin" : "even.bin", bytes, 0, &error));
    return bundle;
}

static bool deploy(Rig *rig, const cfa_bundle *bundle)
{
    const cfa_deploy_options options = {.size = sizeof options, .flags = CFA_DEPLOY_PRUNE};
    return rig_connect(rig) && cfa_deploy(rig->module, bundle, &options, &rig->error);
}

static void assert_card_matches(const Rig *rig, const cfa_bundle *bundle)
{
    for (size_t i = 0; i < bundle_count(bundle); i++)
        assert_true(rig_card_holds(rig, bundle_file(bundle, i)->entry.name,
                                   bundle_contents(bundle, bundle_file(bundle, i))));
}

static void assert_index_is_truthful(Rig *rig)
{
    IndexFile index_file;
    assert_true(rig_connect(rig));
    assert_true(index_file_load(rig->module, &index_file, &rig->error));
    assert_int_not_equal(card_index_count(&index_file.index), 0); /* one copy always survives */
    for (size_t i = 0; i < card_index_count(&index_file.index); i++) {
        const IndexEntry *entry = card_index_at(&index_file.index, i);
        Buffer file = {0};
        if (entry->state == ENTRY_VERIFIED &&
            file_read(path_join(rig->card.text, entry->name).text, &file, &rig->error)) {
            Digest digest = span_digest(buffer_span(&file));
            assert_int_equal(span_crc32(buffer_span(&file)), entry->crc);
            assert_true(digest_equal(&digest, &entry->digest));
        }
        buffer_free(&file);
    }
    card_index_free(&index_file.index);
}

static void a_cut_at_any_packet_is_mended_by_either_folder(void **state)
{
    Rig *rig = *state;
    cfa_bundle *versions[] = {make_bundle(1), make_bundle(2000)};
    int trial = 0;
    for (bool finished = false; !finished; trial++) {
        rig_erase_card(rig);
        assert_true(deploy(rig, versions[0]));
        rig->settings.unplug_after = trial / 2;
        finished = deploy(rig, versions[1]);
        assert_true(finished || rig->error.status == CFA_ERROR_PORT);
        rig->settings.unplug_after = UNSET;
        assert_index_is_truthful(rig);
        assert_true(deploy(rig, versions[trial % 2]));
        assert_card_matches(rig, versions[trial % 2]);
    }
    assert_in_range(trial / 2, 50, 200);
    cfa_bundle_free(versions[0]);
    cfa_bundle_free(versions[1]);
}

static void a_thousand_troubled_runs_all_end_right(void **state)
{
    Rig *rig = *state;
    rig->settings.trouble_percent = 3;
    for (int seed = 1; seed <= 1000; seed++) {
        cfa_bundle *bundle = make_bundle((uint32_t)seed * 7919);
        rig->settings.seed = seed;
        rig->settings.link = seed % 3 - 1;
        rig->settings.left_open = seed % 5 == 0;
        rig->settings.bad_byte = seed % 4 == 0 ? seed : UNSET;
        if (!deploy(rig, bundle))
            fail_msg("seed %d: %s", seed, rig->error.message);
        assert_card_matches(rig, bundle);
        cfa_bundle_free(bundle);
    }
    assert_true(rig->reports > 0 && rig->notices > 0);
}

static void heavy_trouble_never_gives_a_wrong_success(void **state)
{
    Rig *rig = *state;
    int successes = 0;
    rig->settings.trouble_percent = 55;
    for (int seed = 1; seed <= 200; seed++) {
        cfa_bundle *bundle = make_bundle((uint32_t)seed * 7919);
        void *data = NULL;
        size_t size;
        rig->settings.seed = seed;
        if (deploy(rig, bundle) && cfa_get(rig->module, "large.bin", &data, &size, &rig->error)) {
            assert_card_matches(rig, bundle);
            assert_true(rig_card_holds(rig, "large.bin", (Span){data, size}));
            successes++;
        }
        free(data);
        cfa_bundle_free(bundle);
    }
    assert_in_range(successes, 1, 199);
}

static int packets_to_deploy(Rig *rig, int files)
{
    cfa_bundle *bundle = cfa_bundle_new(&rig->error);
    for (int i = 0; i < files; i++)
        assert_true(
            cfa_bundle_add(bundle, path_format("f%04d.bin", i).text, &i, sizeof i, &rig->error));
    assert_true(deploy(rig, bundle));
    cfa_bundle_free(bundle);
    return rig->link.cable.packets;
}

static void packets_grow_only_with_the_number_of_files(void **state)
{
    Rig *rig = *state;
    int hundred = packets_to_deploy(rig, 100);
    rig_erase_card(rig);
    assert_in_range(packets_to_deploy(rig, 1000), 1000, 10 * hundred);
    int unchanged = packets_to_deploy(rig, 1000);
    int64_t index_bytes;
    assert_true(card_size(rig->module, INDEX_NAME, &index_bytes, &rig->error));
    assert_in_range(unchanged, 2000, 12 + 2000 + (index_bytes + FILE_CHUNK - 1) / FILE_CHUNK);
}

static void a_large_file_resumes(void **state)
{
    static uint8_t bytes[100 * FILE_CHUNK];
    Rig *rig = *state;
    random_fill(&(uint32_t){1}, bytes, sizeof bytes);
    rig->settings.unplug_after = 100;
    assert_true(rig_connect(rig));
    assert_false(cfa_put(rig->module, "big", bytes, sizeof bytes, &rig->error));
    rig->settings.unplug_after = UNSET;
    assert_true(rig_connect(rig) && cfa_put(rig->module, "big", bytes, sizeof bytes, &rig->error));
    assert_true(rig_card_holds(rig, "big", (Span){bytes, sizeof bytes}));
    assert_in_range(rig->device.storage.stored, 1, sizeof bytes / 4);
}

static void a_wrong_byte_costs_one_chunk(void **state)
{
    static uint8_t bytes[100 * FILE_CHUNK];
    Rig *rig = *state;
    rig->settings.bad_byte = 5000;
    assert_true(rig_connect(rig) &&
                card_write(rig->module, "big", (Span){bytes, sizeof bytes}, 0, NULL, &rig->error));
    assert_true(rig_card_holds(rig, "big", (Span){bytes, sizeof bytes}));
    assert_int_equal(rig->device.storage.stored, sizeof bytes + FILE_CHUNK);
}

static void a_module_that_falls_silent_is_reported_within_seconds(void **state)
{
    Rig *rig = *state;
    cfa_bundle *bundle = make_bundle(1);
    for (rig->settings.mute_after = 0; rig->settings.mute_after < 30; rig->settings.mute_after++) {
        rig_erase_card(rig);
        assert_false(deploy(rig, bundle));
        assert_int_equal(rig->error.status, CFA_ERROR_TIMEOUT);
        assert_in_range(rig->link.virtual_us, 1000000,
                        rig->module ? 15000000 : 8000000); /* a card gets 12 s */
    }
    cfa_bundle_free(bundle);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_cut_at_any_packet_is_mended_by_either_folder),
        RIG_TEST(a_thousand_troubled_runs_all_end_right),
        RIG_TEST(heavy_trouble_never_gives_a_wrong_success),
        RIG_TEST(packets_grow_only_with_the_number_of_files),
        RIG_TEST(a_large_file_resumes),
        RIG_TEST(a_wrong_byte_costs_one_chunk),
        RIG_TEST(a_module_that_falls_silent_is_reported_within_seconds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
