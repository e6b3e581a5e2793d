/* Running out of memory. The linker sends the library's allocations here; LeakSanitizer checks the
 * rest. */
#include "formats/screen/storage.h"
#include "formats/system/file.h"
#include "libcfa/live/screen.h"
#include "tests/unit/rig.h"
#include "tools/convert/screen/screen.h"

#include <string.h>

static struct {
    bool is_counting; /* not while the simulator runs */
    long count, failing;
} allocations;

static bool must_fail(void)
{
    return allocations.is_counting && ++allocations.count == allocations.failing;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);
char *__real_strdup(const char *text);

void *__wrap_malloc(size_t size)
{
    return must_fail() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return must_fail() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size)
{
    return must_fail() ? NULL : __real_realloc(old, size);
}

char *__wrap_strdup(const char *text)
{
    return must_fail() ? NULL : __real_strdup(text);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static bool write_uncounted(void *user, const uint8_t *bytes, size_t size, cfa_error *error)
{
    const cfa_link *link = user;
    allocations.is_counting = false;
    bool ok = link->write(link->user, bytes, size, error);
    allocations.is_counting = true;
    return ok;
}

static bool read_uncounted(void *user, uint8_t *bytes, size_t *size, int64_t deadline_us,
                           cfa_error *error)
{
    const cfa_link *link = user;
    allocations.is_counting = false;
    bool ok = link->read(link->user, bytes, size, deadline_us, error);
    allocations.is_counting = true;
    return ok;
}

static int64_t now_of(void *user)
{
    const cfa_link *link = user;
    return link->now_us(link->user);
}

typedef struct {
    Buffer screens[2], picture, font;
} MemoryAssets;

static const char *const layouts[] = {
    "[text t]\nbox = 0,0,244,16\noverflow = scroll\n[graph g]\nbox = 0,20,99,40\n[list m]\nbox = "
    "99,20,99,40\nitem = a",
    "[screen]\nmodel = cfa835\n[text t]\nbox = 0,0,20,1\noverflow = scroll\n[graph g]\nbox = "
    "0,1,9,3\n[list m]\nbox = 9,1,9,3\nitem = a",
};

static void make_assets(MemoryAssets *assets, cfa_error *error)
{
    const Job job = {.source = "s.ini", .settings = &screen_defaults, .threads = 1};
    for (size_t i = 0; i < COUNT_OF(layouts); i++)
        assert_true(screen_convert_text(&job,
                                        (Span){(const uint8_t *)layouts[i], strlen(layouts[i])},
                                        &assets->screens[i], error));
    assert_true(file_read(TEST_DATA "/v1/mark.rle", &assets->picture, error));
    assert_true(file_read(TEST_DATA "/v1/tiny.cff", &assets->font, error));
}

static void free_assets(MemoryAssets *assets)
{
    buffer_free(&assets->screens[0]);
    buffer_free(&assets->screens[1]);
    buffer_free(&assets->picture);
    buffer_free(&assets->font);
}

static cfa_module *open_counted(Rig *rig)
{
    const cfa_link link = {.size = sizeof link,
                           .user = &rig->module->link,
                           .write = write_uncounted,
                           .read = read_uncounted,
                           .now_us = now_of,
                           .is_usb = true};
    allocations.is_counting = true;
    return cfa_open_link(&link, "counted", NULL, &rig->error);
}

static bool use_screen(cfa_module *module, const Buffer *file, cfa_error *error)
{
    static const char *const items[] = {"one", "two"};
    uint8_t ink[PANEL_PIXELS];
    cfa_screen *screen = cfa_screen_load(file->data, file->size, error);
    bool ok = screen && cfa_screen_set(screen, "g", "5", error) &&
              cfa_screen_set_items(screen, "m", items, 2, error) &&
              cfa_update(module, screen, NULL, error) &&
              cfa_screen_draw(screen, 0, ink, sizeof ink, error);
    cfa_screen_free(screen);
    return ok;
}

static bool use_interface(cfa_module *module, cfa_error *error)
{
    cfa_ui *ui = cfa_ui_open(TEST_DATA "/v1.3/front.ui", error);
    bool ok = ui && cfa_ui_update(module, ui, NULL, error);
    cfa_ui_free(ui);
    return ok;
}

static bool use_card(cfa_module *module, const Buffer *font, cfa_error *error)
{
    void *data = NULL;
    size_t size;
    bool ok = cfa_put(module, "a.cff", font->data, font->size, error) &&
              cfa_get(module, "a.cff", &data, &size, error) &&
              cfa_load_font(module, 1, "a.cff", 0, error) &&
              cfa_print(module, 1, "AB", 0, 0, 0, error);
    free(data);
    return ok && cfa_remove(module, "a.cff", error);
}

static bool use_everything(Rig *rig, const MemoryAssets *assets)
{
    cfa_error *error = &rig->error;
    cfa_module *module = open_counted(rig);
    bool ok = module && use_screen(module, &assets->screens[0], error) &&
              use_screen(module, &assets->screens[1], error) && use_interface(module, error) &&
              cfa_show(module, assets->picture.data, assets->picture.size, 0, 0, CFA_SHOW_VERIFY,
                       error) &&
              cfa_print(module, CFA_ROM_FONT, "Hi €", 0, 0, 0, error) &&
              use_card(module, &assets->font, error);
    cfa_close(module);
    allocations.is_counting = false;
    return ok;
}

/* An allocation that is only for a notice or a cache may fail without an error. */
static void each_allocation_fails_in_turn(void **state)
{
    Rig *rig = *state;
    MemoryAssets assets = {0};
    make_assets(&assets, &rig->error);
    int failures = 0;
    allocations.failing = 0;
    do {
        allocations.failing++;
        allocations.count = 0;
        rig_erase_card(rig);
        assert_true(rig_connect(rig));
        if (use_everything(rig, &assets))
            continue;
        failures++;
        if (!strstr(rig->error.message, "out of memory"))
            fail_msg("allocation %ld: %s", allocations.failing, rig->error.message);
    } while (allocations.count >= allocations.failing);
    assert_true(failures > 50);
    free_assets(&assets);
}

static void a_running_screen_allocates_nothing(void **state)
{
    Rig *rig = *state;
    MemoryAssets assets = {0};
    make_assets(&assets, &rig->error);
    allocations.failing = 0;
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        assert_true(rig_connect(rig));
        cfa_screen *screen =
            cfa_screen_load(assets.screens[i].data, assets.screens[i].size, &rig->error);
        cfa_module *module = open_counted(rig);
        assert_true(cfa_update(module, screen, NULL, &rig->error));
        allocations.count = 0;
        for (int round = 0; round < 300; round++) {
            char text[100];
            snprintf(text, sizeof text, "%d", round * 37 % 100);
            assert_true(cfa_screen_set(screen, "g", text, &rig->error));
            snprintf(text, sizeof text,
                     "%c is a title that is far too long for either kind of display",
                     'A' + round / 100);
            assert_true(cfa_screen_set(screen, "t", text, &rig->error));
            assert_true(cfa_wait(module, 50, &rig->error) &&
                        cfa_update(module, screen, NULL, &rig->error));
        }
        assert_int_equal(allocations.count, 0);
        cfa_close(module);
        allocations.is_counting = false;
        cfa_screen_free(screen);
    }
    free_assets(&assets);
}

static void a_running_interface_allocates_nothing(void **state)
{
    Rig *rig = *state;
    uint32_t seed = 1;
    allocations.failing = 0;
    for (int i = 0; i < 2; i++) {
        assert_true(rig_connect(rig));
        cfa_ui *ui = cfa_ui_open(
            i == 0 ? TEST_DATA "/v1.3/front.ui" : TEST_DATA "/v1.3/front-20x4.ui", &rig->error);
        cfa_module *module = open_counted(rig);
        assert_true(cfa_ui_update(module, ui, NULL, &rig->error));
        allocations.count = 0;
        for (uint32_t round = 0; round < 1500; round++) {
            cfa_ui_key(ui, (cfa_key)random_below(&seed, 7), true, round * 200);
            while (cfa_ui_next_event(ui))
                continue;
            assert_true(cfa_ui_set(ui, "alarm", "Fan 2 failed", &rig->error));
            assert_true(round % 50 > 0 ||
                        cfa_ui_set(ui, round % 100 ? "@popup" : "@screen",
                                   round % 100 ? "alarm" : "settings", &rig->error));
            assert_true(cfa_ui_update(module, ui, NULL, &rig->error));
        }
        assert_int_equal(allocations.count, 0);
        cfa_close(module);
        allocations.is_counting = false;
        cfa_ui_free(ui);
    }
}

static void a_screen_is_used_in_place_only_where_it_is_aligned(void **state)
{
    Rig *rig = *state;
    cfa_screen *packed = cfa_screen_open(TEST_DATA "/v1.1/panel.screen", &rig->error);
    for (size_t offset = 0; offset < 2; offset++) {
        Buffer file = {0}, moved = {0};
        assert_true(screen_write(&packed->scene.file, false, &file, &rig->error));
        buffer_extend(&moved, offset);
        buffer_add(&moved, file.data, file.size);
        cfa_screen *screen = cfa_screen_load_in_place(moved.data + offset, file.size, &rig->error);
        assert_true(bitmap_equal(scene_draw(&screen->scene), scene_draw(&packed->scene)));
        assert_int_equal(screen->scene.file.is_borrowed[TABLE_PIXELS],
                         offset == 0 && get_u32((const uint8_t *)&(uint32_t){1}) == 1);
        cfa_screen_free(screen);
        buffer_free(&file);
        buffer_free(&moved);
    }
    cfa_screen_free(packed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(each_allocation_fails_in_turn),
        RIG_TEST(a_running_screen_allocates_nothing),
        RIG_TEST(a_running_interface_allocates_nothing),
        RIG_TEST(a_screen_is_used_in_place_only_where_it_is_aligned),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
