/* cfa screen. */
#ifndef SCREEN_SCREEN_H
#define SCREEN_SCREEN_H

#include "tools/convert/job.h"

typedef struct {
    const char *strings;
    bool strict;
    int panel, shades; /* for a layout that does not say */
} ScreenSettings;

/* The first has only `strings`, and the second all the rest. */
extern const OptionTable screen_strings_option_table, screen_option_table;
extern const ScreenSettings screen_defaults;

/* Appends the .screen that the layout job->source gives, with the ScreenSettings in job->settings.
 */
bool screen_convert(const Job *job, Buffer *out, cfa_error *error);

/* The same for a layout that has been read already. */
bool screen_convert_text(const Job *job, Span layout, Buffer *out, cfa_error *error);

/* Reads the text of the layout job->source, to build it. End with layout_close(). */
struct Layout *screen_read_layout(const Job *job, const ScreenSettings *settings, Span file,
                                  cfa_error *error);

/* Writes what `convert` gives to job->output, which ends in `extension`, or in .h for a C header.
 */
bool screen_write_output(const Job *job, const char *extension,
                         bool (*convert)(const Job *job, Buffer *out, cfa_error *error),
                         cfa_error *error);

#endif
