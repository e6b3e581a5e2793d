/* Pictures and clips on slow and troubled links, timed by the virtual clock. */
#include "tests/unit/rig.h"

#include "formats/protocol/wire.h"
#include "libcfa/display/player.h"

#include <string.h>

enum { FRAMES = 30, FRAME_MS = 100, AT_115200 = 1, AT_9600 = 3 };

/* Each frame repaints `rows` rows with noise. Gives the last picture. */
static FILE *make_clip(int rows, Bitmap *last)
{
    FILE *file = tmpfile();
    cfa_error error;
    uint32_t seed = 1;
    ClipWriter *writer =
        clip_writer_open(file, &(ClipInfo){.width = PANEL_WIDTH, .height = rows}, &error);
    for (int frame = 0; frame < FRAMES; frame++) {
        Buffer commands = {0};
        random_picture(&seed, last, PANEL_WIDTH, rows, 3);
        drawing_write_stream(&commands, bitmap_rect(last), DRAW_RLE, last->pixels);
        assert_true(
            clip_writer_add(writer, &(ClipFrame){FRAME_MS, buffer_span(&commands)}, &error));
        buffer_free(&commands);
    }
    assert_true(clip_writer_finish(writer, &error));
    clip_writer_close(writer);
    return file;
}

/* Returns the milliseconds taken, or -1. */
static int64_t play(Rig *rig, int rows, unsigned loops, Bitmap *last)
{
    FILE *file = make_clip(rows, last);
    assert_true(rig_connect(rig));
    int64_t start_us = rig->link.virtual_us;
    bool ok = player_play_file(rig->module, file, "clip", (PlayerOptions){0}, loops, &rig->error);
    fclose(file);
    assert_int_equal(rig->device.memory.graphics_options, 0);
    return ok ? (rig->link.virtual_us - start_us) / 1000 : -1;
}

static void a_clip_that_fits_keeps_time_without_drift(void **state)
{
    Rig *rig = *state;
    Bitmap last;
    rig->settings.link = AT_115200;
    assert_in_range(play(rig, 4, 20, &last), 20 * FRAMES * FRAME_MS, 20 * FRAMES * FRAME_MS + 150);
    assert_memory_equal(rig->device.glass.pixels, last.pixels, bitmap_size(&last));
    assert_int_equal(rig->notices + rig->warnings, 0);
}

static void a_slow_link_loses_detail_but_not_time(void **state)
{
    Rig *rig = *state;
    Bitmap last;
    for (rig->settings.link = AT_115200; rig->settings.link <= AT_9600; rig->settings.link++) {
        assert_in_range(play(rig, 12, 2, &last), 2 * FRAMES * FRAME_MS,
                        2 * FRAMES * FRAME_MS + 2500);
        if (rig->settings.link == AT_115200)
            assert_memory_equal(rig->device.glass.pixels, last.pixels, bitmap_size(&last));
    }
    assert_int_equal(rig->notices, 3);
    assert_int_equal(rig->warnings, 0);
}

static void playback_recovers_from_trouble(void **state)
{
    Rig *rig = *state;
    Bitmap last;
    rig->settings.trouble_percent = 5;
    for (rig->settings.seed = 1; rig->settings.seed <= 40; rig->settings.seed++) {
        rig->settings.link = rig->settings.seed % 2;
        assert_in_range(play(rig, 3, 2, &last), 2 * FRAMES * FRAME_MS, 20000);
        assert_memory_equal(rig->device.glass.pixels, last.pixels, bitmap_size(&last));
    }
    assert_true(rig->notices > 0);
}

static void a_slow_live_source_is_still_shown_after_trouble(void **state)
{
    Rig *rig = *state;
    Bitmap picture;
    uint32_t seed = 1;
    int shown = 0;
    rig->settings.link = AT_115200;
    assert_true(rig_connect(rig));
    Player *player = player_open(rig->module, &(ClipInfo){.width = 40, .height = 8},
                                 (PlayerOptions){.live = true}, &rig->error);
    for (int frame = 0; frame < FRAMES; frame++) {
        Buffer commands = {0};
        random_picture(&seed, &picture, 40, 8, 3);
        drawing_write_stream(&commands, bitmap_rect(&picture), DRAW_RLE, picture.pixels);
        rig->link.virtual_us += (int64_t)FRAME_MS * 1600;
        rig->device.stream.running = frame == 5; /* swallows the next command */
        assert_true(
            player_add(player, &(ClipFrame){FRAME_MS, buffer_span(&commands)}, &rig->error));
        shown += memcmp(rig->device.glass.pixels, picture.pixels, 40) == 0;
        buffer_free(&commands);
    }
    assert_true(player_close(player, true, &rig->error));
    assert_in_range(shown, FRAMES - 5, FRAMES - 1);
}

static void cancelling_leaves_the_module_responsive(void **state)
{
    Rig *rig = *state;
    Bitmap last;
    rig->settings.link = AT_115200;
    for (rig->cancel_at_us = 100000; rig->cancel_at_us < 600000; rig->cancel_at_us += 37000) {
        assert_int_equal(play(rig, 4, 0, &last), -1);
        assert_int_equal(rig->error.status, CFA_ERROR_CANCELLED);
        assert_false(rig->device.stream.running);
    }
}

static void a_full_picture_is_tiled_for_every_link(void **state)
{
    Rig *rig = *state;
    Bitmap picture;
    random_picture(&(uint32_t){1}, &picture, PANEL_WIDTH, PANEL_HEIGHT, 1);
    for (rig->settings.link = 0; rig->settings.link < LINK_COUNT; rig->settings.link++) {
        assert_true(rig_connect(rig));
        assert_int_equal(cfa_get_info(rig->module)->baud, link_bauds[rig->settings.link]);
        int64_t start_us = rig->link.virtual_us;
        assert_true(cfa_show_pixels(rig->module, picture.pixels, 0, 0, PANEL_WIDTH, PANEL_HEIGHT, 0,
                                    &rig->error));
        assert_true(bitmap_equal(&rig->device.glass, &picture));
        /* One missed deadline would cost more than this margin. */
        assert_in_range(rig->link.virtual_us - start_us, 0,
                        wire_time_us(link_bauds[rig->settings.link], PANEL_PIXELS) * 105 / 100 +
                            10000);
    }
}

static void tiles_shrink_when_the_link_is_slower_than_it_claims(void **state)
{
    Rig *rig = *state;
    Bitmap picture;
    random_picture(&(uint32_t){1}, &picture, PANEL_WIDTH, 68, 1);
    rig->settings.link = AT_9600;
    assert_true(rig_connect(rig));
    rig->module->tile_bytes = PANEL_PIXELS;
    rig->module->info.baud = 115200;
    assert_true(
        cfa_show_pixels(rig->module, picture.pixels, 0, 0, PANEL_WIDTH, 68, 0, &rig->error));
    assert_memory_equal(rig->device.glass.pixels, picture.pixels, bitmap_size(&picture));
}

static void a_frame_from_flash_is_drawn_at_its_offset(void **state)
{
    Rig *rig = *state;
    Buffer frame = {0};
    drawing_write_stream(&frame, (Rect){0, 0, 2, 1}, 0, (const uint8_t[]){0x80, 0xF8});
    drawing_write_stream(&frame, (Rect){3, 1, 1, 1}, DRAW_RLE, (const uint8_t[]){0x40});
    assert_true(rig_connect(rig));
    assert_true(cfa_show_frame(rig->module, frame.data, frame.size, 10, 20, &rig->error));
    const uint8_t *corner = &rig->device.glass.pixels[20 * PANEL_WIDTH + 10];
    assert_memory_equal(corner, "\x80\xF8", 2);
    assert_int_equal(corner[PANEL_WIDTH + 3], 0x40);

    assert_false(cfa_show_frame(rig->module, frame.data, frame.size, 242, 0, &rig->error));
    assert_false(cfa_show_frame(rig->module, frame.data, frame.size - 1, 0, 0, &rig->error));
    assert_int_equal(rig->device.memory.graphics_options, 0);
    buffer_free(&frame);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_clip_that_fits_keeps_time_without_drift),
        RIG_TEST(a_slow_link_loses_detail_but_not_time),
        RIG_TEST(playback_recovers_from_trouble),
        RIG_TEST(a_slow_live_source_is_still_shown_after_trouble),
        RIG_TEST(cancelling_leaves_the_module_responsive),
        RIG_TEST(a_frame_from_flash_is_drawn_at_its_offset),
        RIG_TEST(a_full_picture_is_tiled_for_every_link),
        RIG_TEST(tiles_shrink_when_the_link_is_slower_than_it_claims),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
