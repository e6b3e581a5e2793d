/* Patching and verifying, through power cuts and a bad line. */
#include "libcfa/card/bundle.h"
#include "tests/unit/rig.h"

#include <stdlib.h>

enum { LARGE_BYTES = 33000 };

/* Each version has a byte changed in two places. */
static cfa_bundle *make_version(size_t size, uint32_t version)
{
    uint8_t *bytes = malloc(size);
    random_fill(&(uint32_t){1}, bytes, size);
    uint32_t seed = version * 7919;
    for (int i = 0; version > 0 && i < 2; i++)
        bytes[random_below(&seed, LARGE_BYTES)] ^= 0x55;
    cfa_error error;
    cfa_bundle *bundle = cfa_bundle_new(&error);
    assert_true(cfa_bundle_add(bundle, "large.bin", bytes, size, &error));
    free(bytes);
    return bundle;
}

static bool deploy(Rig *rig, const cfa_bundle *bundle)
{
    return rig_connect(rig) && cfa_deploy(rig->module, bundle, NULL, &rig->error);
}

static bool verify(Rig *rig, const cfa_bundle *bundle)
{
    return rig_connect(rig) && cfa_verify(rig->module, bundle, NULL, &rig->error);
}

static bool holds(const Rig *rig, const cfa_bundle *bundle)
{
    return rig_card_holds(rig, "large.bin", bundle_contents(bundle, bundle_file(bundle, 0)));
}

static int packets_to_deploy(Rig *rig, size_t size, uint32_t version)
{
    cfa_bundle *bundle = make_version(size, version);
    assert_true(deploy(rig, bundle) && holds(rig, bundle));
    cfa_bundle_free(bundle);
    return rig->link.cable.packets;
}

static void a_small_change_takes_two_percent_of_the_packets(void **state)
{
    Rig *rig = *state;
    int first = packets_to_deploy(rig, 1000000, 0);
    assert_in_range(packets_to_deploy(rig, 1000000, 1), 1, first / 50);
    assert_in_range(packets_to_deploy(rig, 1000999, 1), 1, first / 50);
    assert_in_range(packets_to_deploy(rig, 999999, 1), first * 9 / 10, first * 11 / 10);
}

static void firmware_that_only_appends_gets_the_whole_file(void **state)
{
    Rig *rig = *state;
    rig->settings.quirks = 1U << QUIRK_ALWAYS_APPENDS;
    packets_to_deploy(rig, LARGE_BYTES, 0);
    packets_to_deploy(rig, LARGE_BYTES, 1);
    packets_to_deploy(rig, LARGE_BYTES + 700, 1);
    assert_true(rig->notices > 0);
}

static void a_cut_at_any_packet_is_mended_by_any_version(void **state)
{
    Rig *rig = *state;
    cfa_bundle *versions[] = {make_version(LARGE_BYTES, 1), make_version(LARGE_BYTES, 2),
                              make_version(LARGE_BYTES, 3)};
    int trial = 0;
    for (bool finished = false; !finished; trial++) {
        rig_erase_card(rig);
        assert_true(deploy(rig, versions[0]));
        rig->settings.unplug_after = trial / 3;
        finished = deploy(rig, versions[1]);
        rig->settings.unplug_after = UNSET;
        assert_int_equal(verify(rig, versions[trial % 3]), holds(rig, versions[trial % 3]));
        assert_true(deploy(rig, versions[trial % 3]) && holds(rig, versions[trial % 3]));
    }
    assert_in_range(trial / 3, 50, 200); /* far fewer than the whole file takes */
    for (size_t i = 0; i < COUNT_OF(versions); i++)
        cfa_bundle_free(versions[i]);
}

static void trouble_never_makes_a_wrong_card_right(void **state)
{
    Rig *rig = *state;
    int successes = 0;
    for (int seed = 1; seed <= 300; seed++) {
        cfa_bundle *bundle = make_version(LARGE_BYTES, (uint32_t)seed);
        rig->settings.seed = seed;
        rig->settings.trouble_percent = seed % 3 ? 3 : 50;
        rig->settings.bad_byte = seed % 4 == 0 ? 5 * seed : UNSET;
        assert_false(verify(rig, bundle));
        bool ok = deploy(rig, bundle);
        assert_true(ok ? holds(rig, bundle) : seed % 3 == 0);
        assert_true(seed % 3 == 0 || verify(rig, bundle));
        successes += ok ? 1 : 0;
        cfa_bundle_free(bundle);
    }
    assert_in_range(successes, 200, 299);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_small_change_takes_two_percent_of_the_packets),
        RIG_TEST(firmware_that_only_appends_gets_the_whole_file),
        RIG_TEST(a_cut_at_any_packet_is_mended_by_any_version),
        RIG_TEST(trouble_never_makes_a_wrong_card_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
