#include "libcfa/ui/ui.h"

#include "formats/screen/action.h"

#include <stdlib.h>
#include <string.h>

/* One key makes at most three events, of which one has a long value. */
enum {
    EVENT_BYTES_MAX = 1 + SCREEN_NAME_MAX + 1 + LIVE_VALUE_MAX + 1,
    EVENTS_BYTES = 3 * EVENT_BYTES_MAX
};

cfa_ui *ui_new(cfa_error *error)
{
    cfa_ui *ui = calloc(1, sizeof *ui);
    if (!ui)
        return null_memory(error);
    ui->base = (Layer){.focus = UI_NONE, .waiting_since_ms = NOT_STARTED};
    ui->popup = (Layer){.screen = UI_NONE, .focus = UI_NONE};
    ui->stand_in = ui->contrast.value = ui->backlight.value = ui->keypad_light = UI_NONE;
    if (buffer_reserve(&ui->events, EVENTS_BYTES) &&
        buffer_reserve(&ui->taken_event, EVENT_BYTES_MAX))
        return ui;
    cfa_ui_free(ui);
    return null_memory(error);
}

void cfa_ui_free(cfa_ui *ui)
{
    if (!ui)
        return;
    for (int i = 0; i < ui_screen_count(ui); i++) {
        cfa_screen_free(ui_screen_at(ui, i)->screen);
        free(ui_screen_at(ui, i)->name);
    }
    buffer_free(&ui->screens);
    buffer_free(&ui->events);
    buffer_free(&ui->taken_event);
    free(ui->canvas.ink);
    screen_free(&ui->file);
    free(ui);
}

bool ui_add_screen(cfa_ui *ui, const char *name, cfa_screen *screen, cfa_error *error)
{
    const UiScreen added = {screen, malloc(strlen(name) + 1)};
    if (!added.name || !buffer_reserve(&ui->screens, sizeof added)) {
        free(added.name);
        cfa_screen_free(screen);
        return fail_memory(error);
    }
    memcpy(added.name, name, strlen(name) + 1);
    buffer_add(&ui->screens, &added, sizeof added);
    screen->scene.notice_handler = ui->notice_handler;
    return true;
}

void cfa_ui_on_notice(cfa_ui *ui, void (*notice)(void *user, const char *message), void *user)
{
    ui->notice_handler = (NoticeHandler){notice, user};
    for (int i = 0; i < ui_screen_count(ui); i++)
        ui_scene(ui, i)->notice_handler = ui->notice_handler;
}

void ui_notice(const cfa_ui *ui, const char *message)
{
    if (ui->notice_handler.notice)
        ui->notice_handler.notice(ui->notice_handler.user, message);
}

int ui_find_screen(const cfa_ui *ui, const char *name)
{
    int found = UI_NONE;
    for (int i = 0; i < ui_screen_count(ui); i++) {
        NameMatch match = screen_name_match(name, ui_screen_at(ui, i)->name);
        if (match == NAME_IS_EXACT)
            return i;
        if (match == NAME_IS_OF_FILE)
            found = i;
    }
    return found;
}

bool ui_is_popup(const cfa_ui *ui, int position)
{
    return screen_backdrop(&ui_scene(ui, position)->file).is_popup;
}

Field *ui_find_field(const cfa_ui *ui, const char *name)
{
    Field *field = NULL;
    for (int i = 0; !field && i < ui_screen_count(ui); i++)
        field = scene_find(ui_scene(ui, i), name);
    return field;
}

int ui_front(const cfa_ui *ui)
{
    if (ui->stand_in != UI_NONE)
        return ui->stand_in;
    return ui->popup.screen != UI_NONE ? ui->popup.screen : ui->base.screen;
}

cfa_screen *ui_visible(const cfa_ui *ui)
{
    int front = ui_front(ui);
    Scene *base = ui_scene(ui, ui->base.screen), *top = ui_scene(ui, front);
    /* Separate screens may mix pixels and characters, and such a popup shows alone. */
    bool is_over_base =
        ui->stand_in == UI_NONE && top != base &&
        models_have_same_display(screen_model(&base->file), screen_model(&top->file));
    scene_set_popup(is_over_base ? base : top, is_over_base ? top : NULL);
    return ui_screen_at(ui, is_over_base ? ui->base.screen : front)->screen;
}

void ui_add_event(cfa_ui *ui, cfa_ui_event_kind kind, const char *name, const char *value)
{
    if (ui->events.size + strlen(name) + strlen(value) + 3 > EVENTS_BYTES) {
        ui_notice(ui, "an event was lost; take them all after each key");
        return;
    }
    buffer_add_u8(&ui->events, kind);
    buffer_add_string(&ui->events, name);
    buffer_add_string(&ui->events, value);
}

const cfa_ui_event *cfa_ui_next_event(cfa_ui *ui)
{
    Buffer *events = &ui->events, *taken = &ui->taken_event;
    if (events->size == 0)
        return NULL;
    size_t value_at = 1 + strlen(buffer_text(events) + 1) + 1;
    size_t size = value_at + strlen(buffer_text(events) + value_at) + 1;
    buffer_truncate(taken, 0);
    buffer_add(taken, events->data, size);
    memmove(events->data, events->data + size, events->size - size);
    buffer_truncate(events, events->size - size);
    if (taken->failed)
        return NULL;
    ui->event = (cfa_ui_event){(cfa_ui_event_kind)taken->data[0], buffer_text(taken) + 1,
                               buffer_text(taken) + value_at};
    return &ui->event;
}
