/* The interface that a command runs or draws, made from a .ui or from separate screens, and its
 * lights. */
#ifndef LIVE_SCREEN_SET_H
#define LIVE_SCREEN_SET_H

#include "tools/asset/asset.h"
#include "tools/base/json.h"
#include "tools/convert/job.h"
#include "tools/convert/screen/screen.h"
#include "tools/live/lights.h"

enum { SCREEN_SET_MAX = 64 };

/* Zero-initialize it, then set `observer`, which receives warnings and notices. */
typedef struct {
    Observer observer;
    const char *strings; /* the file that translates layouts, or NULL */
    cfa_ui *ui;          /* NULL until something is added */
    Lights lights;
    uint64_t lines_heard;
} ScreenSet;

bool path_is_layout(const char *path);

/* Opens any asset, or builds a screen from a layout. Close the asset even on failure. */
bool asset_open_or_build(Asset *asset, const char *path, Point raw_size,
                         const ScreenSettings *settings, Observer observer, cfa_error *error);

/* Adds a screen or a layout, or begins with a .ui. The first screen is the one showing. */
bool screen_set_open(ScreenSet *screens, const char *path, cfa_error *error);

/* The same for an open asset, whose screen or interface it takes over. */
bool screen_set_take(ScreenSet *screens, Asset *asset, cfa_error *error);
void screen_set_free(ScreenSet *screens);

/* `position` is left alone if there is no screen of that name. */
bool screen_set_find(const ScreenSet *screens, const char *name, int *position, cfa_error *error);

/* Fails if a key, an item or a timer leads to something that is not in the set. */
bool screen_set_check_links(const ScreenSet *screens, cfa_error *error);

/* After a list's name, it stands for the list's items. */
#define ITEMS_SUFFIX ".items"

/*
 * Like cfa_ui_set(), with advice for a wrong name. It also takes "screen" for "@screen", the
 * commands for the lights, and "LIST.items", whose items are separated by |. A NULL value is a
 * missing one: a gap in a graph, an empty bar, and an empty value for any other field.
 */
bool screen_set_put_value(ScreenSet *screens, const char *name, const char *value,
                          cfa_error *error);
bool screen_set_put_items(ScreenSet *screens, const char *list, const StringList *items,
                          cfa_error *error);

/* Like screen_set_put_value(), for text of the form NAME=VALUE. */
bool screen_set_assign(ScreenSet *screens, const char *assignment, cfa_error *error);

/* Presses and releases each key of a text such as "down+enter", with no time passing. */
bool screen_set_press(ScreenSet *screens, const char *keys, cfa_error *error);
/* Fails unless each word of such a text is a key's name. */
bool keys_check_names(const char *keys, cfa_error *error);

/* lights_update(), with a warning if LEDs were set before the module turned out to have none. */
bool screen_set_update_lights(ScreenSet *screens, cfa_module *module, cfa_error *error);

/* Sends a contrast or a backlight that has been set, and then the lights, without drawing. */
bool screen_set_send_levels(ScreenSet *screens, cfa_module *module, cfa_error *error);

/* The screen to draw, with any popup over it. */
cfa_screen *screen_set_showing(const ScreenSet *screens);

/* From now on, a bar or a graph that refuses a value shows a missing reading. */
void screen_set_drop_bad_readings(ScreenSet *screens);
/* Call it when the module is lost, since a held key's release will then never come. */
void screen_set_forget_held_key(ScreenSet *screens);
void screen_set_cancel_edits(ScreenSet *screens);

#endif
