/* Manifests, settings and messages as JSON for the page. */
#ifndef COMMON_DESCRIBE_H
#define COMMON_DESCRIBE_H

#include "tools/studio/state/state.h"

/* These return new values. */

/* Its kind, name, line and entries, as they are written. */
json_t *describe_section(const Manifest *manifest, const Section *section);
/* The value of each key that has one, whether it was given, inherited or is the default. */
json_t *describe_settings(const KeySet *keys, const void *settings);
json_t *describe_diagnostic(const Workspace *workspace, const Diagnostic *diagnostic);
/* An array of the manifest's mistakes and warnings. */
json_t *describe_mistakes(const Workspace *workspace, const Manifest *manifest);

/* A message, with the project's folder taken out of the paths in it. */
json_t *describe_message(const Workspace *workspace, const char *message);

/* Any text. Unlike json_safe(), it keeps tabs, so that a value comes back from the page unchanged.
 */
json_t *describe_text(const char *text);
/* From the project's folder, and the same however a layout has reached the file. */
json_t *describe_path(const Workspace *workspace, const char *path);

#endif
