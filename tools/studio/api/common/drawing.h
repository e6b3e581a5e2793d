/* Drawing a built asset with the page's trial values, for the page and for a module alike. */
#ifndef COMMON_DRAWING_H
#define COMMON_DRAWING_H

#include "tools/studio/state/state.h"

typedef struct {
    Bitmap ink;
    Buffer splash;      /* a splash screen's file, since a module takes that and not its pixels */
    const Model *model; /* the one that a splash screen or a screen of cells is for; else NULL */
    bool is_splash_screen;
    json_t *details; /* its notices, and a screen's values */
} TrialDrawing;

/*
 * The request names a build, and has the text, frame, values, key or time to try. Free the
 * drawing even on failure.
 */
bool trial_draw(StudioState *state, const json_t *request, TrialDrawing *drawing, cfa_error *error);
void trial_free(TrialDrawing *drawing);

/* Returns the successful build that the request names, locked; or NULL. */
BuiltAsset *build_take(StudioState *state, const json_t *request, cfa_error *error);
void build_give_back(StudioState *state, BuiltAsset *built);

/* A new object with the picture as the request's panel would show it; or NULL. */
json_t *describe_glass(const json_t *request, const Bitmap *ink, cfa_error *error);

#endif
