/* What a layout means: its background, and each field with its settings. */
#ifndef SCREEN_LAYOUT_H
#define SCREEN_LAYOUT_H

#include "formats/screen/file.h"
#include "tools/convert/job.h"
#include "tools/convert/typeface/settings.h"
#include "tools/convert/video/settings.h"
#include "tools/text/keys.h"

typedef struct {
    const char *box, *value, *colour, *fill; /* NULL when not given */
    const char *font;
    int align;
    bool wrap, takes_keys;
    StringList phrases, items;
    const char *min, *max;
    int direction, style;
    StringList sources; /* as written */
} FieldKeys;

typedef struct {
    const Section *section;
    FieldKindId kind;
    FieldKeys keys;
    FontSettings font;
    VideoSettings video; /* with an image's picture settings too */
} FieldPlan;

/* Starts zeroed, but for manifest.path and `picture`, whose panel and shades are the defaults. */
typedef struct {
    Manifest manifest;
    const Section *shared; /* [screen], or NULL */
    const Entry *background;
    PictureSettings picture; /* the background's */
    FieldPlan fields[SCREEN_FIELDS_MAX];
    size_t field_count;
} Layout;

/* Mistakes are listed in layout->manifest. Free it even on failure. */
bool layout_read(Layout *layout, Span file, cfa_error *error);
void layout_free(Layout *layout);

/* The entry that gives a field this key: its own, else that of [screen], else NULL. */
const Entry *layout_entry(const Layout *layout, const FieldPlan *field, const char *key);

/* That entry's line, or else the line of the field's heading. */
int layout_line(const Layout *layout, const FieldPlan *field, const char *key);

/* The line on which one of the field's strings was written. */
int layout_line_of_text(const Layout *layout, const FieldPlan *field, const char *text);

/* Calls job_reads() for each file that the layout names. */
bool layout_declare_files(Layout *layout, const Job *job, cfa_error *error);

#endif
