/* cfa strings: the strings of layouts, as a template for gettext. */
#ifndef PROJECT_STRING_TEMPLATE_H
#define PROJECT_STRING_TEMPLATE_H

#include "tools/project/model.h"

#include <jansson.h>

/*
 * Adds the strings of a layout, or of a manifest's layouts, to the object `strings`, in the order
 * in which they first appear. Each is {text, context, uses: [{file, line, field, room}]}, and has
 * no context unless the layout gives one.
 */
bool strings_collect(const Job *job, const char *source, json_t *strings, cfa_error *error);

/* Each also gets `languages`: by their names, {text, problems}. The original's name is empty. */
bool strings_collect_from_target(const Job *job, const Target *target, const StringList *languages,
                                 json_t *strings, cfa_error *error);

void strings_write_template(const json_t *strings, Buffer *out);

#endif
