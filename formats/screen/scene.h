/* A screen with its values and its time: the one place where a screen is drawn. */
#ifndef SCREEN_SCENE_H
#define SCREEN_SCENE_H

#include "formats/screen/field.h"

typedef struct Scene Scene;

/* Where a scene is drawn. It is large, so the scenes of one interface share it. */
typedef struct {
    const Scene *scene; /* the one that was drawn last */
    Bitmap *ink;
    CellFrame frame;
    SpecialSet specials;
} SceneCanvas;

/* Starts zeroed, and must stay where it is. */
struct Scene {
    ScreenFile file;
    Field *fields;
    size_t field_count;
    NoticeHandler notice_handler;
    int64_t time_ms;
    bool is_drawn; /* nothing has changed since it was last drawn */
    SceneCanvas *canvas;
    bool owns_canvas;
    Scene *popup; /* it is drawn over this one, and moves with it; see scene_set_popup() */
};

/* Free it even on failure. With `may_borrow`, the bytes must outlive it. */
bool scene_load(Scene *scene, Span bytes, bool may_borrow, cfa_error *error);
/* The same for a scene whose `file` is set and valid. `canvas` is NULL for one of its own. */
bool scene_start(Scene *scene, SceneCanvas *canvas, cfa_error *error);
void scene_free(Scene *scene);

/* Call it after `file` has become another language's. The fields keep their values. */
void scene_reread_fields(Scene *scene);

/* `popup` may be NULL, and must be for the same display. */
void scene_set_popup(Scene *scene, Scene *popup);

/* Each field that shows, a popup's after the scene's own, and NULL after the last. */
Field *scene_shown_field(const Scene *scene, size_t position);

/* NULL if there is none of that name. */
Field *scene_find(const Scene *scene, const char *name);

/* Each action of its keys, timer and lists' items in turn, of which some may be empty; then NULL.
 */
const char *scene_action_at(const Scene *scene, size_t position);

/* Also sets the fields that follow it. A value that is refused leaves the field as it was. */
bool scene_set(Scene *scene, Field *field, const char *value, cfa_error *error);

/* The same for a value that may be taken back, which therefore reaches no graph. */
bool scene_try(Scene *scene, Field *field, const char *value, cfa_error *error);

/* Moves videos and scrolling text on, or back. */
void scene_set_time(Scene *scene, int64_t time_ms);

/*
 * The same in real time. Text that was set since the last call has only now begun to show, so it
 * stays at its start. Text that is held catches up in a later call.
 */
void scene_run_clock(Scene *scene, int64_t elapsed_ms, bool holds_scrolling);

/* The longest time that a moving field takes to repeat, or 0 if nothing moves. */
int64_t scene_cycle_ms(const Scene *scene);
bool scene_is_scrolling(const Scene *scene);

static inline bool scene_is_moving(const Scene *scene)
{
    return scene_cycle_ms(scene) > 0;
}

/* A screen of cells needs this before scene_draw(). */
bool scene_reserve_picture(Scene *scene, cfa_error *error);

/* For a screen of cells: brings the canvas's `frame` and `specials` up to date. */
void scene_draw_cells(Scene *scene);
/* The picture has the size of the model's display, and lasts until the canvas is drawn on again. */
const Bitmap *scene_draw(Scene *scene);

#endif
