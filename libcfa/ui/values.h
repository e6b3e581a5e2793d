/* Fields of one name share one value. An input may also stand for a setting. */
#ifndef UI_VALUES_H
#define UI_VALUES_H

#include "libcfa/ui/ui.h"

/* A NULL value is a missing one. A field that is being edited keeps it for when the edit is
 * cancelled. */
bool ui_share_value(cfa_ui *ui, const char *name, const char *value, cfa_error *error);

/* Selects a row of the list, and tells the other fields of its name, whether or not they take it.
 */
void ui_share_row(cfa_ui *ui, const Field *list, int row);

/* For a value that could not be read: the bars and graphs of that name show a missing reading. */
void ui_drop_reading(cfa_ui *ui, const char *name);

/* Makes the input's setting what the value says, if it has one. No other field changes. */
void ui_apply_input(cfa_ui *ui, const Field *input, const char *value);

/* Gives each input that stands for the setting its present value. */
void ui_show_setting(cfa_ui *ui, InputSetting setting);

/* Adds an event if the language is not the one that the program last heard of. */
void ui_announce_language(cfa_ui *ui);

/* NULL for the language, or for nothing. */
Level *ui_level(cfa_ui *ui, InputSetting setting);

#endif
