/* Scrolling text never pauses on a part of a number, and a changing reading comes into view. */
#include "libcfa/live/screen.h"
#include "tests/unit/rig.h"
#include "tools/convert/screen/screen.h"

#include <string.h>

enum { PAUSE_MS = 1500, LEFT = 8 };

static cfa_screen *build(const char *layout)
{
    Buffer file = {0};
    cfa_error error;
    const Job job = {.source = "s.ini", .settings = &screen_defaults, .threads = 1};
    if (!screen_convert_text(&job, (Span){(const uint8_t *)layout, strlen(layout)}, &file, &error))
        fail_msg("%s", error.message);
    cfa_screen *screen = cfa_screen_load(file.data, file.size, &error);
    buffer_free(&file);
    assert_non_null(screen);
    return screen;
}

static Path random_text(uint32_t *seed)
{
    static const char *const words[] = {"Pump",  "is",        "well,", "8888",
                                        "-88.8", "8,888,888", "88:88", "fe80::8888:8abc"};
    Buffer text = {0};
    for (unsigned count = 3 + random_below(seed, 5); count > 0; count--)
        buffer_printf(&text, "%s%s", text.size > 0 ? " " : "",
                      words[random_below(seed, COUNT_OF(words))]);
    Path result = path_format("%s", buffer_text(&text));
    buffer_free(&text);
    return result;
}

static Path row_at(cfa_screen *screen, int64_t time_ms)
{
    Path row = {""};
    scene_set_time(&screen->scene, time_ms);
    scene_draw_cells(&screen->scene);
    for (int column = 0; column < COLUMNS_MAX; column++)
        row.text[column] = (char)screen->scene.canvas->frame.cells[0][column].rom_code;
    return row;
}

static void assert_numbers_are_whole(const char *row, const char *text)
{
    Path all = path_format(" %s ", text);
    for (const char *word = row + strspn(row, " "); *word; word += strspn(word, " ")) {
        Path shown = path_format(" %.*s ", (int)strcspn(word, " "), word);
        if (strpbrk(shown.text, "8-:.") && !strstr(all.text, shown.text))
            fail_msg("\"%s\" rests as \"%s\"", text, row);
        word += strcspn(word, " ");
    }
}

static void on_characters(void **state)
{
    (void)state;
    cfa_error error;
    for (uint32_t seed = 1; seed <= 10; seed++) {
        cfa_screen *screen = build(
            path_format("[screen]\nmodel = cfa635\n[text t]\nbox = 0,0,%u,1\noverflow = scroll\n",
                        2 * seed)
                .text);
        for (uint32_t i = 0, random = seed; i < 200; i++) {
            Path text = random_text(&random);
            assert_true(cfa_screen_set(screen, "t", "", &error) &&
                        cfa_screen_set(screen, "t", text.text, &error));
            int64_t start_ms = screen->scene.time_ms, cycle_ms = scene_cycle_ms(&screen->scene);
            assert_numbers_are_whole(row_at(screen, start_ms).text, text.text);
            assert_numbers_are_whole(row_at(screen, start_ms + MAX_OF(cycle_ms - PAUSE_MS, 0)).text,
                                     text.text);
        }
        cfa_screen_free(screen);
    }
}

static size_t ink_at(cfa_screen *screen, int64_t time_ms)
{
    size_t ink = 0;
    scene_set_time(&screen->scene, time_ms);
    const Bitmap *picture = scene_draw(&screen->scene);
    for (size_t i = 0; i < PANEL_PIXELS; i++)
        ink += picture->pixels[i] != 0;
    return ink;
}

/* Spaces have no ink, so a frame must have all of the number's ink, or none. */
static void in_pixels(void **state)
{
    (void)state;
    cfa_error error;
    const char *head =
        "[screen]\nfont = DejaVu Sans\nsize = 12\ncharset = ascii\n[text t]\noverflow = scroll\n";
    const char *text = "         1250.75         ";
    cfa_screen *wide = build(path_format("%sbox = 0,0,244,16\nvalue = 1250.75\n", head).text);
    size_t whole = ink_at(wide, 0), hidden = 0;
    cfa_screen_free(wide);
    for (int width = 30; width < 120; width += 7) {
        for (int is_phrase = 0; is_phrase < 2; is_phrase++) {
            cfa_screen *screen =
                build(path_format("%sbox = %d,0,%d,16\ntabular = yes\nphrase = \"%s\"\n", head,
                                  LEFT, width, is_phrase ? text : "x")
                          .text);
            assert_true(cfa_screen_set(screen, "t", text, &error));
            size_t at_start = ink_at(screen, 0);
            size_t at_end = ink_at(screen, MAX_OF(scene_cycle_ms(&screen->scene) - PAUSE_MS, 0));
            assert_true(at_end == 0 || at_end == whole);
            assert_true(!is_phrase || at_start == 0 || at_start == whole);
            hidden += at_end == 0;
            cfa_screen_free(screen);
        }
    }
    assert_in_range(hidden, 8, 20);
}

static void a_changing_reading_comes_into_view(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {"9", "10"}, {"21.5", "21.53"}, {"-1", "1"}, {"hot", "cold"}};
    cfa_error error;
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        cfa_screen *screen = build("[screen]\nmodel = cfa635\n[text t]\nbox = 0,0,16,1\noverflow = "
                                   "scroll\ntemplate = Outside temperature {} C\n");
        bool was_seen = false;
        for (int second = 0; second < 20; second++) {
            assert_true(cfa_screen_set(screen, "t", pairs[i][second % 2], &error));
            was_seen |= strstr(row_at(screen, INT64_C(1000) * second).text,
                               path_format(" %s C", pairs[i][second % 2]).text) != NULL;
        }
        assert_true(was_seen);
        cfa_screen_free(screen);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_characters),
        cmocka_unit_test(in_pixels),
        cmocka_unit_test(a_changing_reading_comes_into_view),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
