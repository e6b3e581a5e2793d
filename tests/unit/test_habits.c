/* What real modules, cards and USB do, and a kind simulator would not. */
#include "libcfa/card/card.h"
#include "tests/unit/rig.h"

#include <string.h>

static void put_and_check(Rig *rig, size_t size)
{
    uint8_t bytes[1000];
    random_fill(&(uint32_t){(uint32_t)size}, bytes, size);
    if (!cfa_put(rig->module, "file", bytes, size, &rig->error))
        fail_msg("%s", rig->error.message);
    assert_true(rig_card_holds(rig, "file", (Span){bytes, size}));
}

static void put_font(Rig *rig, int advance)
{
    CffFont font = {
        .cell_width = 9, .cell_height = 2, .first = 'A', .end = 'B', .flags = CFF_PROPORTIONAL};
    Buffer file = {0};
    assert_true(cff_allocate(&font, &rig->error));
    cff_set_pixel(&font, cff_add_glyph(&font, 'A', advance), 0, 0, CFF_INK_FULL);
    cff_write(&font, &file);
    assert_true(cfa_put(rig->module, "a.cff", file.data, file.size, &rig->error));
    buffer_free(&file);
    cff_free(&font);
}

static void a_slow_answer_is_not_thrown_away(void **state)
{
    static const int delays[] = {700, 3000, 10000};
    Rig *rig = *state;
    uint8_t reply[CFA_REPLY_MAX];
    size_t size;
    for (size_t i = 0; i < COUNT_OF(delays); i++) {
        rig_erase_card(rig);
        rig->settings.card_delay_ms = delays[i];
        assert_true(rig_connect(rig));
        put_and_check(rig, 300);
        put_font(rig, 3);
        assert_true(cfa_load_font(rig->module, 0, "a.cff", 0, &rig->error));
        assert_int_equal(rig->module->lost, 0);
    }
    assert_false(cfa_send(rig->module, 37, "\6", 1, reply, &size, &rig->error));
    assert_int_equal(rig->error.module_code, CODE_NO_FAN_BOARD);
}

static void a_lost_packet_is_still_found_out_quickly(void **state)
{
    Rig *rig = *state;
    rig->settings.trouble_percent = 3;
    rig->settings.trouble_kinds = 1 << TROUBLE_LOST_REQUEST;
    assert_true(rig_connect(rig));
    for (size_t size = 990; size < 1000; size++)
        put_and_check(rig, size);
    assert_true(rig->module->lost > 3);
    assert_in_range(rig->link.virtual_us, 0, (int64_t)rig->module->lost * 800000);
}

static void a_restarted_module_is_found_and_an_absent_one_reported(void **state)
{
    Rig *rig = *state;
    for (rig->settings.link = 0; rig->settings.link < 4; rig->settings.link++) {
        rig->settings.deaf_ms = 3000;
        assert_true(rig_connect(rig));
        rig->settings.deaf_ms = 60000;
        assert_false(rig_connect(rig));
        assert_in_range(rig->link.virtual_us, 3000000, 8000000);
    }
}

static void no_reply_fills_its_usb_packets(void **state)
{
    Rig *rig = *state;
    rig->settings.quirks = 1 << QUIRK_HOLDS_FULL_REPLIES;
    assert_true(rig_connect(rig));
    for (size_t size = 0; size < 400; size++) {
        void *data;
        put_and_check(rig, size);
        assert_true(cfa_get(rig->module, "file", &data, &(size_t){0}, &rig->error));
        free(data);
    }
    assert_int_equal(rig->link.virtual_us, 0);
}

static void errors_of_the_other_interface_are_ignored(void **state)
{
    Rig *rig = *state;
    rig->settings.foreign_errors = true;
    for (int trial = 0; trial < 4; trial++) {
        void *data;
        rig->settings.link = trial % 2;
        rig->baud = trial / 2 ? 115200 : 0; /* with which USB looks like a cable */
        assert_true(rig_connect(rig));
        put_and_check(rig, 500 + (size_t)trial);
        assert_false(cfa_get(rig->module, "missing", &data, &(size_t){0}, &rig->error));
        assert_int_equal(rig->error.module_code, CODE_NOT_FOUND);
    }
}

static void errors_that_are_turned_off_are_named(void **state)
{
    Rig *rig = *state;
    rig->settings.no_errors = true;
    assert_true(rig_connect(rig));
    assert_false(cfa_put(rig->module, "file", "x", 1, &rig->error));
    assert_non_null(strstr(rig->error.message, "error replies are turned off"));
    assert_in_range(rig->link.virtual_us, 0, 8000000);
}

static void a_replaced_font_is_loaded_again(void **state)
{
    Rig *rig = *state;
    assert_true(rig_connect(rig));
    put_font(rig, 3);
    assert_true(cfa_load_font(rig->module, 1, "A.CFF", 0, &rig->error));
    assert_true(cfa_print(rig->module, 1, "AA", 0, 0, CFA_PRINT_RIGHT, &rig->error));
    put_font(rig, 8);
    assert_true(cfa_print(rig->module, 1, "AA", 0, 10, CFA_PRINT_RIGHT, &rig->error));
    const Bitmap *glass = &rig->device.glass;
    Rect inked = bitmap_bounds(glass, (Rect){0, 10, PANEL_WIDTH, 2});
    assert_true(inked.x == PANEL_WIDTH - 16 && inked.width == 9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_slow_answer_is_not_thrown_away),
        RIG_TEST(a_lost_packet_is_still_found_out_quickly),
        RIG_TEST(a_restarted_module_is_found_and_an_absent_one_reported),
        RIG_TEST(no_reply_fills_its_usb_packets),
        RIG_TEST(errors_of_the_other_interface_are_ignored),
        RIG_TEST(errors_that_are_turned_off_are_named),
        RIG_TEST(a_replaced_font_is_loaded_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
