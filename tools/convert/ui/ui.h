/* cfa ui. */
#ifndef CONVERT_UI_UI_H
#define CONVERT_UI_UI_H

#include "tools/convert/screen/screen.h"
#include "tools/convert/screen/translatable.h"

/* A path in either list may be a pattern. */
typedef struct {
    StringList sources, strings;
    ScreenSettings screen; /* but for its own `strings` */
} UiSettings;

extern const OptionTable ui_strings_option_table; /* a StringList */

/* Appends the .ui that the UiSettings in job->settings give. job->source is not used. */
bool ui_convert(const Job *job, Buffer *out, cfa_error *error);

/* Gives the sink each string that needs a translation, in each language. Links are not checked. */
bool ui_list_strings(const Job *job, StringSink sink, cfa_error *error);

#endif
