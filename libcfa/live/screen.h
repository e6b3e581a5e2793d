/* The inside of a cfa_screen, for the library and the project's own tools. */
#ifndef LIVE_SCREEN_H
#define LIVE_SCREEN_H

#include <cfa/cfa.h>

#include "formats/screen/scene.h"

struct cfa_screen {
    Scene scene;
};

/* Fails, with both sizes, if the module cannot show the screen. */
bool screen_check_module(const cfa_screen *screen, const cfa_module *module, cfa_error *error);

/* The first list that takes keys, and has a value and items; or NULL. */
Field *screen_find_list_with_keys(const Scene *scene);

/* A CFA631 has four keys, which stand for Up, Enter, Down and Exit. */
cfa_key screen_usual_key(cfa_key key);

/* Like cfa_screen_draw(), without moving its clock. */
bool screen_draw_now(cfa_screen *screen, uint8_t *ink, size_t size, cfa_error *error);

#endif
