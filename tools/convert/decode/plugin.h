/* Decoders whose libraries take long to load live in plugins, which only their users pay for. */
#ifndef DECODE_PLUGIN_H
#define DECODE_PLUGIN_H

#include "formats/support/error.h"

#define PLUGIN_EXPORT CFA_EXPORT

typedef enum {
    PLUGIN_FFMPEG,
    PLUGIN_HEIF,
    PLUGIN_SHAPING,
    PLUGIN_SVG,
    PLUGIN_TIFF,
    PLUGIN_WEBP
} PluginKind;

/* The table of functions that cfa-NAME exports as cfa_NAME_plugin. It is never unloaded. */
const void *plugin_load(PluginKind kind, cfa_error *error);

#endif
