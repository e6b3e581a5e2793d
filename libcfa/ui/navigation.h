/* Going from screen to screen, back, and in and out of popups. */
#ifndef UI_NAVIGATION_H
#define UI_NAVIGATION_H

#include "formats/screen/action.h"
#include "libcfa/ui/ui.h"

typedef enum { BY_OPERATOR, BY_TIMER, BY_PROGRAM } Cause;

/* Like action_parse(), but a screen's own name wins. */
Action ui_parse_action(const cfa_ui *ui, const char *text);

/* Fails if the action names a screen, a popup or a language that the interface lacks. */
bool ui_check_action(const cfa_ui *ui, Action action, cfa_error *error);
bool ui_act(cfa_ui *ui, Action action, Cause cause, cfa_error *error);

void ui_cancel_edits(cfa_ui *ui);

/*
 * Shows a screen in place of all others, or with UI_NONE ends that. Meanwhile keys do nothing, and
 * timers wait.
 */
void ui_set_stand_in(cfa_ui *ui, int screen);

#endif
