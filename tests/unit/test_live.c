/* cfa_update(): what reaches the glass, and at what cost. */
#include "formats/draw/rle.h"
#include "formats/protocol/wire.h"
#include "libcfa/live/screen.h"
#include "tests/unit/rig.h"

#include <string.h>

typedef struct {
    Rig *rig;
    cfa_screen *screen;
    Bitmap before, after; /* the only two pictures that the glass may show during an update */
    size_t bytes, half_drawn;
} Watch;

static const cfa_update_options no_refresh = {sizeof no_refresh, CFA_UPDATE_NO_REFRESH, 0};

static void on_trace(void *context, bool sent, const uint8_t *bytes, size_t size)
{
    Watch *watch = context;
    const Bitmap *glass = &watch->rig->device.glass;
    (void)bytes;
    if (sent)
        watch->bytes += size;
    if (!bitmap_equal(glass, &watch->before) && !bitmap_equal(glass, &watch->after))
        watch->half_drawn++;
}

static void start(Watch *watch, Rig *rig, int link)
{
    rig->settings.link = link;
    assert_true(rig_connect(rig));
    *watch =
        (Watch){.rig = rig, .screen = cfa_screen_open(TEST_DATA "/v1.1/panel.screen", &rig->error)};
    assert_non_null(watch->screen);
    assert_true(cfa_screen_set(watch->screen, "move", "pause", &rig->error));
    rig->module->options = (cfa_options){.user = watch, .trace = on_trace};
}

static void update(Watch *watch, const cfa_update_options *options)
{
    watch->before = watch->rig->device.glass;
    watch->after = *scene_draw(&watch->screen->scene);
    watch->bytes = 0;
    assert_true(cfa_update(watch->rig->module, watch->screen, options, &watch->rig->error));
}

static void set_at_random(Watch *watch, uint32_t *seed)
{
    static const char *const names[] = {"word", "level", "trend", "menu"};
    char value[8];
    snprintf(value, sizeof value, "%u", random_below(seed, 100));
    assert_true(cfa_screen_set(watch->screen, names[random_below(seed, COUNT_OF(names))], value,
                               &watch->rig->error));
}

static size_t one_rectangle(const Bitmap *before, const Bitmap *after)
{
    Bitmap changed;
    uint8_t pixels[PANEL_PIXELS];
    bitmap_difference(before, after, &changed);
    Rect area = bitmap_bounds(&changed, bitmap_rect(&changed));
    bitmap_copy_out(after, area, pixels);
    return area.width ? 10 + rle_size(pixels, rect_area(area)) + 20 : 0;
}

static void updates_are_whole_exact_and_cheap(void **state)
{
    for (int link = 0; link < LINK_COUNT; link++) {
        Watch watch;
        uint32_t seed = 7;
        start(&watch, *state, link);
        update(&watch, &no_refresh);
        for (int round = 0; round < 100; round++) {
            for (unsigned changes = random_below(&seed, 4); changes > 0; changes--)
                set_at_random(&watch, &seed);
            update(&watch, &no_refresh);
            assert_true(bitmap_equal(&watch.rig->device.glass, &watch.after));
            assert_in_range(watch.bytes, 0, one_rectangle(&watch.before, &watch.after));
            assert_int_equal(watch.rig->device.memory.graphics_options, 0);
        }
        assert_int_equal(watch.half_drawn, 0);
        cfa_screen_free(watch.screen);
    }
}

static void a_troubled_link_still_ends_right(void **state)
{
    Rig *rig = *state;
    Watch watch;
    uint32_t seed = 3;
    rig->settings.trouble_percent = 8;
    start(&watch, rig, 1);
    for (int round = 0; round < 900; round++) {
        set_at_random(&watch, &seed);
        update(&watch, NULL);
        assert_true(bitmap_equal(&rig->device.glass, &watch.after));
    }
    assert_true(rig->module->lost > 5);
    cfa_screen_free(watch.screen);
}

static void damage_heals_within_the_refresh(void **state)
{
    Rig *rig = *state;
    Watch watch;
    start(&watch, rig, 1);
    update(&watch, NULL);
    memset(rig->device.buffer.pixels, INK_FULL, PANEL_PIXELS);
    for (int64_t end_us = rig->link.virtual_us + 10500000; rig->link.virtual_us < end_us;) {
        assert_true(cfa_wait(rig->module, 25, &rig->error));
        update(&watch, NULL);
        assert_in_range(watch.bytes, 0, 3 * PANEL_WIDTH);
    }
    assert_true(bitmap_equal(&rig->device.glass, &watch.after));

    assert_true(cfa_clear(rig->module, &rig->error));
    update(&watch, &no_refresh);
    assert_true(bitmap_equal(&rig->device.glass, &watch.after));
    cfa_screen_free(watch.screen);
}

static void a_video_yields_to_values(void **state)
{
    Rig *rig = *state;
    Watch watch;
    start(&watch, rig, 1);
    assert_true(cfa_screen_set(watch.screen, "move", "play", &rig->error));
    update(&watch, &no_refresh);
    for (int level = 1; level < 30; level++) {
        assert_true(cfa_wait(rig->module, 70, &rig->error));
        assert_true(
            cfa_screen_set(watch.screen, "level", path_format("%d", level).text, &rig->error));
        int64_t start_us = rig->link.virtual_us;
        update(&watch, &no_refresh);
        assert_in_range(rig->link.virtual_us - start_us, 0, 60000);
        const uint8_t *bar = &rig->device.glass.pixels[bitmap_index(&watch.after, 2, 20)];
        assert_true(bar[level - 1] == INK_FULL && bar[level] != INK_FULL);
    }
    cfa_screen_free(watch.screen);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(updates_are_whole_exact_and_cheap),
        RIG_TEST(a_troubled_link_still_ends_right),
        RIG_TEST(damage_heals_within_the_refresh),
        RIG_TEST(a_video_yields_to_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
