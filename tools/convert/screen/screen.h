/* cfa screen. */
#ifndef SCREEN_SCREEN_H
#define SCREEN_SCREEN_H

#include "tools/convert/job.h"

typedef struct {
    const char *strings;
    bool strict;
    int panel, shades; /* for a layout that does not say */
} ScreenSettings;

extern const OptionTable screen_option_table;
extern const ScreenSettings screen_defaults;

/* Appends the .screen that the layout job->source gives, with the ScreenSettings in job->settings.
 */
bool screen_convert(const Job *job, Buffer *out, cfa_error *error);

/* The same for a layout that has been read already. */
bool screen_convert_text(const Job *job, Span layout, Buffer *out, cfa_error *error);

#endif
