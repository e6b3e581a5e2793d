/* Decoders whose libraries take long to load live in plugins, which only their users pay for. */
#ifndef DECODE_PLUGIN_H
#define DECODE_PLUGIN_H

#include "formats/support/error.h"

#define PLUGIN_EXPORT __attribute__((visibility("default")))

/* The table of functions that cfa-NAME.so exports as cfa_NAME_plugin. It is never unloaded. */
const void *plugin_load(const char *name, cfa_error *error);

#endif
