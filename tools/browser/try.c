/* The Try part: running an interface, or separate screens, with no module. */
#include "libcfa/live/screen.h"
#include "libcfa/ui/load.h"
#include "libcfa/ui/ui.h"
#include "tools/browser/page.h"

#include <string.h>

/* Without data, it starts a set of separate screens. */
PAGE_EXPORT(tryOpen) cfa_ui *try_open(const uint8_t *data, size_t size)
{
    cfa_error error;
    cfa_ui *ui = size > 0 ? cfa_ui_load(data, size, &error) : ui_new(&error);
    if (page_check(ui != NULL, &error))
        cfa_ui_on_notice(ui, page_notice, NULL);
    return ui;
}

PAGE_EXPORT(tryAddScreen)
bool try_add_screen(cfa_ui *ui, const char *name, const uint8_t *data, size_t size)
{
    cfa_error error;
    cfa_screen *screen = cfa_screen_load(data, size, &error);
    bool ok = screen && ui_add_screen(ui, name, screen, &error);
    if (ok)
        ui_start(ui);
    return page_check(ok, &error);
}

PAGE_EXPORT(tryClose) void try_close(cfa_ui *ui)
{
    cfa_ui_free(ui);
}

PAGE_EXPORT(trySet) bool try_set(cfa_ui *ui, const char *name, const char *value)
{
    cfa_error error;
    return page_check(cfa_ui_set(ui, name, value, &error), &error);
}

/* Each item has its NUL. */
PAGE_EXPORT(trySetItems)
bool try_set_items(cfa_ui *ui, const char *list, const char *joined, size_t count)
{
    const char *items[SCREEN_ITEMS_MAX + 1];
    cfa_error error;
    count = MIN_OF(count, COUNT_OF(items));
    for (size_t i = 0; i < count; i++, joined += strlen(joined) + 1)
        items[i] = joined;
    return page_check(cfa_ui_set_items(ui, list, items, count, &error), &error);
}

/* An unknown name only gives it the time. A snapshot's keys do not wait for a popup to be seen. */
PAGE_EXPORT(tryKey)
void try_key(cfa_ui *ui, const char *name, bool pressed, uint32_t now_ms, bool is_of_snapshot)
{
    static const char *const kinds[] = {"chose", "changed", "showing", "language"};
    int key = CFA_KEY_LOWER_RIGHT;
    while (key > CFA_KEY_NONE && strcmp(cfa_key_name((cfa_key)key), name) != 0)
        key--;
    if (is_of_snapshot)
        ui->guard.stage = GUARD_OFF;
    cfa_ui_key(ui, (cfa_key)key, pressed, now_ms);
    for (const cfa_ui_event *event; (event = cfa_ui_next_event(ui)) != NULL;) {
        page_text("kind", kinds[event->kind]);
        page_text("name", event->name);
        page_text("value", event->value);
        page_result("event");
    }
}

/* The result "picture" has its size, and what it shows. */
PAGE_EXPORT(tryDraw) bool try_draw(cfa_ui *ui, uint8_t *ink)
{
    cfa_error error;
    if (!page_check(cfa_ui_draw(ui, ink, PANEL_PIXELS, &error), &error))
        return false;
    /* That has enlarged a screen of characters, and the page wants its own pixels. */
    const Bitmap *picture = scene_draw(&ui_visible(ui)->scene);
    memcpy(ink, picture->pixels, bitmap_size(picture));
    page_number("width", picture->width);
    page_number("height", picture->height);
    page_text("screen", ui_screen_at(ui, ui_front(ui))->name);
    page_text("language", cfa_ui_get(ui, "@language"));
    page_result("picture");
    return true;
}
