#include "libcfa/live/screen.h"

#include "formats/screen/kinds/list.h"
#include "libcfa/module/module.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static cfa_screen *load(Span bytes, bool may_borrow, cfa_error *error)
{
    cfa_screen *screen = calloc(1, sizeof *screen);
    if (!screen)
        return null_memory(error);
    if (scene_load(&screen->scene, bytes, may_borrow, error))
        return screen;
    cfa_screen_free(screen);
    return NULL;
}

cfa_screen *cfa_screen_load(const void *data, size_t size, cfa_error *error)
{
    return load((Span){data, size}, false, error);
}

cfa_screen *cfa_screen_load_in_place(const void *data, size_t size, cfa_error *error)
{
    return load((Span){data, size}, true, error);
}

void cfa_screen_free(cfa_screen *screen)
{
    if (screen)
        scene_free(&screen->scene);
    free(screen);
}

void cfa_screen_on_notice(cfa_screen *screen, void (*notice)(void *user, const char *message),
                          void *user)
{
    screen->scene.notice_handler = (NoticeHandler){notice, user};
}

bool screen_check_module(const cfa_screen *screen, const cfa_module *module, cfa_error *error)
{
    const Model *own = screen_model(&screen->scene.file), *model = module->model;
    if (!own && !(model->abilities & CAN_GRAPHICS))
        return fail(error, CFA_ERROR_UNSUPPORTED,
                    "the screen has %dx%d pixels and needs a CFA835, but the module is a %s, with "
                    "%dx%d characters; put model = cfa%d in a layout for it",
                    PANEL_WIDTH, PANEL_HEIGHT, model->name, model->columns, model->rows,
                    model->number);
    if (own && (own->columns != model->columns || own->rows != model->rows))
        return fail(error, CFA_ERROR_UNSUPPORTED,
                    "the screen has %dx%d characters, but the module is a %s, with %dx%d; put "
                    "model = cfa%d in a layout for it",
                    own->columns, own->rows, model->name, model->columns, model->rows,
                    model->number);
    return true;
}

const char *cfa_screen_field(const cfa_screen *screen, size_t position)
{
    if (position >= screen->scene.field_count)
        return NULL;
    return field_name(&screen->scene.fields[position]);
}

bool cfa_screen_set(cfa_screen *screen, const char *field, const char *value, cfa_error *error)
{
    Field *found = scene_find(&screen->scene, field);
    if (!found)
        return fail_argument(error, "the screen has no field \"%.80s\"; cfa inspect lists them",
                             field);
    return scene_set(&screen->scene, found, value, error) || fail_in(error, "%s", field);
}

bool cfa_screen_set_items(cfa_screen *screen, const char *list, const char *const *items,
                          size_t count, cfa_error *error)
{
    Field *found = scene_find(&screen->scene, list);
    if (!found || found->kind != &list_kind)
        return fail_argument(error, "\"%.80s\" is not a list, so it has no items", list);
    screen->scene.is_drawn = false;
    return list_set_items(found, items, count, error) || fail_in(error, "%s", list);
}

const char *cfa_screen_get(const cfa_screen *screen, const char *field)
{
    const Field *found = scene_find(&screen->scene, field);
    return found ? found->value : NULL;
}

Field *screen_find_list_with_keys(const Scene *scene)
{
    for (Field *field = scene->fields; field < scene->fields + scene->field_count; field++) {
        bool takes_keys = field->kind == &list_kind && text_of(field)->takes_keys;
        if (takes_keys && *field->value && field->item_count > 0)
            return field;
    }
    return NULL;
}

cfa_key screen_usual_key(cfa_key key)
{
    static const cfa_key corners[] = {CFA_KEY_UP, CFA_KEY_ENTER, CFA_KEY_DOWN, CFA_KEY_EXIT};
    return key >= CFA_KEY_UPPER_LEFT && key <= CFA_KEY_LOWER_RIGHT
               ? corners[key - CFA_KEY_UPPER_LEFT]
               : key;
}

const char *cfa_screen_press(cfa_screen *screen, cfa_key key)
{
    Field *list = screen_find_list_with_keys(&screen->scene);
    if (!list)
        return NULL;
    int row = list_selected(list);
    key = screen_usual_key(key);
    if (key == CFA_KEY_UP)
        row = MAX_OF(row - 1, 0);
    else if (key == CFA_KEY_DOWN)
        row = MIN_OF(row + 1, list->item_count - 1);
    else if (key != CFA_KEY_ENTER)
        return NULL;
    char value[16];
    cfa_error ignored; /* a list takes each of its rows */
    snprintf(value, sizeof value, "%d", row);
    if (key != CFA_KEY_ENTER || strcmp(value, list->value) != 0)
        scene_set(&screen->scene, list, value, &ignored);
    return field_name(list);
}

static const char *page_name(const ScreenFile *file, int32_t place)
{
    return *screen_string(file, place) ? screen_string(file, place) : NULL;
}

const char *cfa_screen_page_for_key(const cfa_screen *screen, cfa_key key)
{
    const ScreenFile *file = &screen->scene.file;
    cfa_key usual = screen_usual_key(key);
    bool is_for_lists = usual == CFA_KEY_UP || usual == CFA_KEY_DOWN || usual == CFA_KEY_ENTER;
    if (screen_count(file, TABLE_PAGE) == 0 || usual < CFA_KEY_UP || usual > CFA_KEY_EXIT)
        return NULL;
    if (is_for_lists && screen_find_list_with_keys(&screen->scene))
        return NULL;
    const ScreenPage *page = screen_row(file, TABLE_PAGE, 0);
    const char *name = page_name(file, page->on_key[usual - CFA_KEY_UP]);
    /* So that a layout for six keys works on a CFA631, its right-hand keys are also Right and Left.
     */
    if (!name && key == CFA_KEY_UPPER_RIGHT)
        return page_name(file, page->on_key[CFA_KEY_RIGHT - CFA_KEY_UP]);
    if (!name && key == CFA_KEY_LOWER_RIGHT)
        return page_name(file, page->on_key[CFA_KEY_LEFT - CFA_KEY_UP]);
    return name;
}

const char *cfa_screen_next_page(const cfa_screen *screen, uint32_t *milliseconds)
{
    const ScreenFile *file = &screen->scene.file;
    *milliseconds = 0;
    if (screen_count(file, TABLE_PAGE) == 0)
        return NULL;
    const ScreenPage *page = screen_row(file, TABLE_PAGE, 0);
    *milliseconds = (uint32_t)page->next_after_ms;
    return page_name(file, page->next);
}

/* As a CFA835 shows text: at twice the size, with a margin of two pixels. */
static void enlarge(const Bitmap *picture, uint8_t *ink)
{
    enum { SCALE = 2, MARGIN = 2 };
    memset(ink, 0, PANEL_PIXELS);
    for (int y = 0; y < SCALE * picture->height; y++)
        for (int x = 0; x < SCALE * picture->width; x++)
            ink[(MARGIN + y) * PANEL_WIDTH + MARGIN + x] =
                picture->pixels[bitmap_index(picture, x / SCALE, y / SCALE)];
}

bool screen_draw_now(cfa_screen *screen, uint8_t *ink, size_t size, cfa_error *error)
{
    if (size < PANEL_PIXELS)
        return fail_argument(error, "drawing a screen needs a buffer of %d bytes, not %zu",
                             PANEL_PIXELS, size);
    if (!scene_reserve_picture(&screen->scene, error))
        return false;
    const Bitmap *picture = scene_draw(&screen->scene);
    if (picture->width == PANEL_WIDTH)
        memcpy(ink, picture->pixels, PANEL_PIXELS);
    else
        enlarge(picture, ink);
    return true;
}

bool cfa_screen_draw(cfa_screen *screen, uint32_t milliseconds, uint8_t *ink, size_t size,
                     cfa_error *error)
{
    scene_set_time(&screen->scene, milliseconds);
    return screen_draw_now(screen, ink, size, error);
}
