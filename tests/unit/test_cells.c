/* Screens of character cells: what the simulator shows after each packet of an update. */
#include "libcfa/live/screen.h"
#include "tests/unit/rig.h"
#include "tools/convert/screen/screen.h"

#include <string.h>

enum { FIELD_COUNT = 6 };

typedef struct {
    Rig *rig;
    cfa_screen *screen;
    TextScreen before;
    size_t wrong_cells;
    bool is_checking;
} CellWatch;

static bool shows_same(const TextScreen *a, const TextScreen *b, int row, int column)
{
    uint8_t code = a->codes[row][column], other = b->codes[row][column];
    if (code < SPECIAL_COUNT && other < SPECIAL_COUNT)
        return cell_equal(&a->specials[code], &b->specials[other]);
    return code == other;
}

/* Counts the cells that show neither the screen's present content nor, if it is given, their old
 * one. */
static size_t count_wrong(const CellWatch *watch, const TextScreen *old)
{
    const Scene *scene = &watch->screen->scene;
    const TextScreen *now = &watch->rig->device.memory.now.text;
    Splash wanted;
    cell_frame_to_splash(&scene->canvas->frame, &scene->canvas->specials, &wanted);
    size_t count = 0;
    for (int row = 0; row < wanted.model->rows; row++)
        for (int column = 0; column < wanted.model->columns; column++)
            count += !shows_same(now, &wanted.screen, row, column) &&
                     !(old && shows_same(now, old, row, column));
    return count;
}

static void on_trace(void *context, bool sent, const uint8_t *bytes, size_t size)
{
    CellWatch *watch = context;
    (void)sent, (void)bytes, (void)size;
    if (watch->is_checking)
        watch->wrong_cells += count_wrong(watch, &watch->before);
}

static cfa_screen *build_random(uint32_t *seed, int model_index)
{
    static const char *const kinds[][2] = {
        {"text", ""},
        {"text", "wrap = yes"},
        {"bar", ""},
        {"bar", "direction = left"},
        {"bar", "direction = up"},
        {"bar", "direction = down"},
        {"bar", "origin = 37"},
        {"graph", ""},
        {"graph", "style = line"},
    };
    const Model *model = &models[model_index];
    Buffer layout = {0}, file = {0};
    buffer_printf(&layout, "[screen]\nmodel = %s\n", model_names[model_index]);
    for (int i = 0; i < FIELD_COUNT; i++) {
        const char *const *kind = kinds[random_below(seed, COUNT_OF(kinds))];
        unsigned x = random_below(seed, (unsigned)model->columns),
                 y = random_below(seed, (unsigned)model->rows);
        unsigned width = 1 + random_below(seed, (unsigned)model->columns - x),
                 height = 1 + random_below(seed, (unsigned)model->rows - y);
        buffer_printf(&layout, "[%s %d]\nbox = %u,%u,%u,%u\n%s\n", kind[0], i, x, y, width, height,
                      kind[1]);
    }
    const Job job = {.source = "s.ini", .settings = &screen_defaults, .threads = 1};
    cfa_error error;
    bool is_built = screen_convert_text(&job, buffer_span(&layout), &file, &error);
    assert_true(is_built || strstr(error.message, "special characters"));
    cfa_screen *screen = is_built ? cfa_screen_load(file.data, file.size, &error) : NULL;
    buffer_free(&layout);
    buffer_free(&file);
    return screen;
}

static void set_at_random(cfa_screen *screen, uint32_t *seed)
{
    static const char *const letters[] = {"a", " ", "7", "€", "ë", "ï",
                                          "â", "î", "û", "õ", "ÿ", "♥"};
    const Field *field = &screen->scene.fields[random_below(seed, FIELD_COUNT)];
    Buffer value = {0};
    if (field->kind->shows_readings)
        buffer_printf(&value, "%u", random_below(seed, 101));
    for (unsigned count = field->kind->shows_readings ? 0 : random_below(seed, 9); count > 0;
         count--)
        buffer_printf(&value, "%s", letters[random_below(seed, COUNT_OF(letters))]);
    cfa_error error;
    assert_true(cfa_screen_set(screen, field_name(field), buffer_text(&value), &error));
    buffer_free(&value);
}

static void start(CellWatch *watch, Rig *rig, uint32_t *seed, int model_index)
{
    *watch = (CellWatch){.rig = rig};
    while (!watch->screen)
        watch->screen = build_random(seed, model_index);
    rig->settings.model = model_index;
    assert_true(rig_connect(rig));
    rig->module->options = (cfa_options){.user = watch, .trace = on_trace};
    for (int i = 0; i < 20; i++)
        set_at_random(watch->screen, seed);
    assert_true(cfa_update(rig->module, watch->screen, NULL, &rig->error));
}

static void a_cell_shows_only_its_old_or_its_new_content(void **state)
{
    Rig *rig = *state;
    uint32_t seed = 5;
    for (int round = 0; round < 60; round++) {
        CellWatch watch;
        start(&watch, rig, &seed, round % MODEL_COUNT);
        watch.is_checking = true;
        for (int update = 0; update < 100; update++) {
            watch.before = rig->device.memory.now.text;
            for (unsigned changes = 1 + random_below(&seed, 4); changes > 0; changes--)
                set_at_random(watch.screen, &seed);
            assert_true(cfa_update(rig->module, watch.screen, NULL, &rig->error));
            assert_int_equal(count_wrong(&watch, NULL), 0);
        }
        assert_int_equal(watch.wrong_cells, 0);
        rig->module->options.trace = NULL;
        cfa_screen_free(watch.screen);
    }
}

static void a_module_that_restarts_gets_everything_back(void **state)
{
    Rig *rig = *state;
    uint32_t seed = 9;
    for (int model_index = 0; model_index < MODEL_COUNT; model_index++) {
        CellWatch watch;
        start(&watch, rig, &seed, model_index);
        rig->device.memory.now = rig->device.memory.boot;
        assert_true(count_wrong(&watch, NULL) > 0);
        for (int i = 0; i < 220; i++)
            assert_true(cfa_wait(rig->module, 50, &rig->error) &&
                        cfa_update(rig->module, watch.screen, NULL, &rig->error));
        assert_int_equal(count_wrong(&watch, NULL), 0);
        rig->module->options.trace = NULL;
        cfa_screen_free(watch.screen);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_cell_shows_only_its_old_or_its_new_content),
        RIG_TEST(a_module_that_restarts_gets_everything_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
