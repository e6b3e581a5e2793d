/* The layouts and languages that a project's screens and interfaces are made from. */
#ifndef PROJECT_LAYOUTS_H
#define PROJECT_LAYOUTS_H

#include "tools/convert/screen/layout.h"
#include "tools/convert/ui/parts.h"
#include "tools/project/model.h"

/* NULL if it cannot be read, which building it reports. End with layout_close(). */
Layout *layout_open_file(const char *path);

/* Each adds what it can find, and nothing for another kind of target. */
void target_list_screens(const Target *target, UiParts *screens);
void target_list_languages(const Target *target, UiParts *languages);

/* Appends the path of each screen's layout, and of all that those include, each with its NUL. */
void project_list_layouts(const Project *project, Buffer *paths);

#endif
