/* Several screens that share their values, of which one is showing. */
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
    cfa_screen *screens[SCREEN_SET_MAX];
    json_t *names; /* an array of the screens' names */
    size_t count, showing;
    Lights lights;
    uint64_t lines_heard;
    bool is_live; /* a bar or a graph that refuses a value then shows a missing reading */
} ScreenSet;

bool path_is_layout(const char *path);

/* Opens any asset, or builds a screen from a layout. Close the asset even on failure. */
bool asset_open_or_build(Asset *asset, const char *path, Point raw_size,
                         const ScreenSettings *settings, Observer observer, cfa_error *error);

/* Adds a screen or a layout. The first is the one showing. */
bool screen_set_open(ScreenSet *screens, const char *path, cfa_error *error);

/* Takes ownership of the screen, even on failure. */
bool screen_set_add(ScreenSet *screens, const char *name, cfa_screen *screen, cfa_error *error);
void screen_set_free(ScreenSet *screens);

const char *screen_set_name(const ScreenSet *screens, size_t position);
/* `position` is left alone if there is no screen of that name. */
bool screen_set_find(const ScreenSet *screens, const char *name, size_t *position,
                     cfa_error *error);

bool screen_set_has_field(const ScreenSet *screens, const char *name);

/* After a list's name, it stands for the list's items. */
#define ITEMS_SUFFIX ".items"

/*
 * Sets a field on every screen that has it. The name "screen" or "@screen" switches screens, any
 * other with an @ is a command for the lights, and "LIST.items" replaces a list's items with those
 * in `value`, separated by |. A NULL value is a missing one: a gap in a graph, an empty bar, and an
 * empty value for any other field.
 */
bool screen_set_put_value(ScreenSet *screens, const char *name, const char *value,
                          cfa_error *error);
bool screen_set_put_items(ScreenSet *screens, const char *list, const StringList *items,
                          cfa_error *error);

/* For a value that could not be read: the bars and graphs of that name show a missing reading. */
void screen_set_drop_reading(ScreenSet *screens, const char *name);

/* Like screen_set_put_value(), for text of the form NAME=VALUE. */
bool screen_set_assign(ScreenSet *screens, const char *assignment, cfa_error *error);

/* Sends a key to the current screen. Returns the name of the list that handled it, or NULL. */
const char *screen_set_press(ScreenSet *screens, cfa_key key);

/* lights_update(), with a warning if LEDs were set before the module turned out to have none. */
bool screen_set_update_lights(ScreenSet *screens, cfa_module *module, cfa_error *error);

static inline cfa_screen *screen_set_showing(const ScreenSet *screens)
{
    return screens->screens[screens->showing];
}

#endif
