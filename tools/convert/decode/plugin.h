/* Loading plugins on demand, so that only the commands that need a slow library wait for it. */
#ifndef DECODE_PLUGIN_H
#define DECODE_PLUGIN_H

#include "formats/support/error.h"

#define PLUGIN_EXPORT CFA_EXPORT

typedef enum {
    PLUGIN_FFMPEG,
    PLUGIN_HEIF,
    PLUGIN_HTTP,
    PLUGIN_SHAPING,
    PLUGIN_SVG,
    PLUGIN_TIFF,
    PLUGIN_WEBP,
    PLUGIN_ZIP
} PluginKind;

/*
 * Loads the plugin cfa-NAME, and returns the table of functions that it exports as cfa_NAME_plugin:
 * an HttpPlugin, a ShapingPlugin, an SvgPlugin, a ZipPlugin, or for the other kinds a
 * DecoderPlugin. Returns NULL on failure. A plugin is never unloaded.
 */
const void *plugin_load(PluginKind kind, cfa_error *error);

#endif
