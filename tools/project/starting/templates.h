/* Small projects to start from. Each is a folder in templates/, built into the program. */
#ifndef STARTING_TEMPLATES_H
#define STARTING_TEMPLATES_H

#include "tools/base/embedded.h"

/* It ends with NULL. A template called NAME has a cfa.ini that builds NAME.screen from NAME.ini,
 * or else an interface, whose section is the last and has only paths. */
extern const char *const template_names[];

/* Each of the template's files in turn, with its name in a project. False after the last. */
bool template_file_at(const char *name, size_t position, EmbeddedFile *file);

bool template_find_file(const char *name, const char *file_name, EmbeddedFile *file);

/* Makes the folder if need be. It fails rather than replace a file. */
bool template_write(const char *name, const char *folder, cfa_error *error);

#endif
