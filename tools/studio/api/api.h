/*
 * The requests that the page makes. Each takes a JSON object, and returns a new one or NULL. Their
 * members are described in page/types.js. They are no public interface, and may change.
 */
#ifndef API_API_H
#define API_API_H

#include "tools/studio/state/state.h"

typedef json_t *ApiFunction(StudioState *state, const json_t *request, cfa_error *error);

/* schema.c: every kind of section and of field, with its keys. */
ApiFunction api_schema;

/* project.c: the manifest, the folder's files, and whether anything has changed. */
ApiFunction api_project, api_files, api_changes;

/* layout.c: the sections of a screen's layout. */
ApiFunction api_layout;

/* edit.c: changing the manifest and layouts. */
ApiFunction api_edit, api_undo, api_redo;

/* start.c: adding assets for files, and starting from a template. */
ApiFunction api_add_file, api_replace_file, api_use_folder, api_use_template, api_template_picture;

/* build.c: building one asset in memory. */
ApiFunction api_build, api_cancel;

/* failures.c: the assets that cannot be built. */
ApiFunction api_failures;

/* picture.c: drawing a built asset, and the picture that it was made from. */
ApiFunction api_picture, api_screen_pictures, api_source_picture;

/* export.c: a video's length, and the video as an AVI. */
ApiFunction api_video_length, api_export_avi;

/* characters.c and retouch.c: choosing a font and its characters, and changing a glyph. */
ApiFunction api_families, api_characters, api_glyph, api_retouch;

/* modules.c and deploy.c: choosing, checking and loading modules. */
ApiFunction api_modules, api_mirror, api_doctor, api_deploy;

/* interface.c and strings.c: an interface's screens and languages, and the table of its strings. */
ApiFunction api_edit_interface, api_strings;

/* release.c: packing the project, and what has changed since it was last packed. */
ApiFunction api_pack, api_release_changes;

#endif
