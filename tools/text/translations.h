/* Files of strings: gettext's .po, and JSON. */
#ifndef TEXT_TRANSLATIONS_H
#define TEXT_TRANSLATIONS_H

#include "tools/base/json.h"

/* An object from each original to its translation, both composed; or NULL. `name` is for messages.
 */
json_t *translations_parse(const char *name, const char *text, cfa_error *error);

/* Appends the text that such a file would show, without its syntax; of any other file, all of it.
 */
bool translations_gather(const char *name, const char *text, Buffer *shown, cfa_error *error);

#endif
