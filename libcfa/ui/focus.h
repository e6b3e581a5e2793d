/* Which field of a layer has the keys, and the editing of an input from its start to its end. */
#ifndef UI_FOCUS_H
#define UI_FOCUS_H

#include "libcfa/ui/ui.h"

/*
 * Gives the focus to the first control unless one has it, and starts editing an input that is the
 * only control. Call it whenever a layer may have gained or lost one.
 */
void focus_refresh(cfa_ui *ui, Layer *layer);

/* Cancels any edit, and takes the focus away. Call it before the layer's screen is left. */
void focus_leave(cfa_ui *ui, Layer *layer);

/* Moves it to the next control (1) or the one before (-1), if there is one. */
void focus_move(cfa_ui *ui, Layer *layer, int direction);

/* NULL if the layer has no control. */
Field *focus_field(const cfa_ui *ui, const Layer *layer);
bool focus_is_on_only_control(const cfa_ui *ui, const Layer *layer);

/* The first starts editing the input that has the focus. The others need an edit. */
void edit_begin(cfa_ui *ui, Layer *layer);
void edit_try(cfa_ui *ui, Layer *layer, const InputValue *value);
void edit_accept(cfa_ui *ui, Layer *layer);
void edit_cancel(cfa_ui *ui, Layer *layer);

#endif
