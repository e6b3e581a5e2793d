/* The inside of a cfa_ui, for the library and the project's own tools: its screens and its state.
 */
#ifndef UI_UI_H
#define UI_UI_H

#include "formats/screen/kinds/input.h"
#include "libcfa/live/screen.h"

enum { UI_NONE = -1, WAY_BACK_MAX = 32 };

/* As a time: it begins with the next cfa_ui_key(), since the last may be long ago. */
#define NOT_STARTED INT64_MIN

typedef struct {
    cfa_screen *screen;
    char *name;
} UiScreen;

typedef struct {
    Field *input; /* NULL unless one is being edited; its value is then the edited one */
    InputValue old_value;
    bool is_untouched; /* it began by itself, and has had no key, so the program may still set it */
    bool has_applied;  /* its setting has had a value that was not accepted yet */
    int64_t last_key_ms;
} Edit;

/* The current screen, or the popup over it. */
typedef struct {
    int screen; /* UI_NONE if there is no popup */
    int focus;  /* a position among its fields, or UI_NONE */
    Edit edit;
    int64_t waiting_since_ms; /* for next-after */
} Layer;

/* A screen on the way back, as it was left. */
typedef struct {
    int16_t screen, focus, row;
} PastScreen;

typedef struct {
    cfa_key key; /* CFA_KEY_NONE unless one repeats */
    int64_t since_ms, repeated_ms, polled_ms;
} HeldKey;

/* Keeps keys from a popup that the program has opened, until somebody can have seen it. */
typedef struct {
    enum {
        GUARD_OFF,
        GUARD_OPENED,
        GUARD_OPENED_AND_DRAWN,
        GUARD_RUNNING,
        GUARD_DRAWN,
        GUARD_ENDING
    } stage;
    int64_t until_ms;
} PopupGuard;

/* The contrast or the backlight. */
typedef struct {
    int value;    /* UI_NONE until it is set, or read from a module */
    bool is_ours; /* it was set, so the module must be kept to it */
    bool is_unsent;
} Level;

struct cfa_ui {
    ScreenFile
        file; /* the tables that a .ui's screens share; `is_ui` is false for separate screens */
    SceneCanvas canvas; /* likewise */
    Buffer screens;     /* of UiScreen */
    NoticeHandler notice_handler;
    int language, announced_language;

    Layer base, popup;
    PastScreen way_back[WAY_BACK_MAX];
    int way_length;
    int stand_in; /* a screen that shows in place of all others, or UI_NONE; see ui_set_stand_in()
                   */

    bool has_time;
    uint32_t last_given_ms;
    int64_t now_ms, drawn_ms;
    HeldKey held;
    PopupGuard guard;

    Level contrast, backlight;
    int keypad_light; /* if it differs from the display's as the module was found, or UI_NONE */
    int64_t levels_sent_ms;
    bool has_met_module;
    bool leaves_backlight; /* the caller sends it, since it also dims it */
    bool
        drops_bad_readings; /* a bar or a graph that refuses a value then shows a missing reading */

    Buffer events; /* each is its kind as a byte, and its name and value with their NULs */
    Buffer taken_event;
    cfa_ui_event event;
};

/* An interface with no screens yet. NULL on failure. */
cfa_ui *ui_new(cfa_error *error);

/* Takes over the screen, even on failure. The caller sees that the name is new. */
bool ui_add_screen(cfa_ui *ui, const char *name, cfa_screen *screen, cfa_error *error);

static inline int ui_screen_count(const cfa_ui *ui)
{
    return (int)(ui->screens.size / sizeof(UiScreen));
}

static inline const UiScreen *ui_screen_at(const cfa_ui *ui, int position)
{
    return (const UiScreen *)(const void *)ui->screens.data + position;
}

static inline Scene *ui_scene(const cfa_ui *ui, int position)
{
    return &ui_screen_at(ui, position)->screen->scene;
}

/* Also takes a file's name, such as pages/menu.screen. UI_NONE if there is no such screen. */
int ui_find_screen(const cfa_ui *ui, const char *name);
bool ui_is_popup(const cfa_ui *ui, int position);

/* The first field of that name on any screen, or NULL. */
Field *ui_find_field(const cfa_ui *ui, const char *name);

/* The layer that takes the keys. */
static inline Layer *ui_top_layer(cfa_ui *ui)
{
    return ui->popup.screen != UI_NONE ? &ui->popup : &ui->base;
}

/* The position of the screen in front. */
int ui_front(const cfa_ui *ui);
/* The screen to draw, which has the popup over it. */
cfa_screen *ui_visible(const cfa_ui *ui);

void ui_add_event(cfa_ui *ui, cfa_ui_event_kind kind, const char *name, const char *value);
void ui_notice(const cfa_ui *ui, const char *message);

#endif
