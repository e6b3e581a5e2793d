/* What a layout means: its background, and each field with its settings. */
#ifndef SCREEN_LAYOUT_H
#define SCREEN_LAYOUT_H

#include "tools/convert/job.h"
#include "tools/convert/screen/field_type.h"
#include "tools/convert/screen/includes.h"

typedef struct {
    const char *background, *format;
    StringList includes;
    const char *on_key[PAGE_KEY_COUNT], *next;
    double next_after;
    bool is_popup;
    int model; /* a position in models[], or UNSET */
} LayoutKeys;

/* The keys that only [screen] has, and those that it takes for its background picture. */
extern const KeySet layout_own_keys, layout_background_keys;

/* Starts zeroed, but for `types`, manifest.path and `picture`, which gives the default panel. */
typedef struct Layout {
    const FieldType *const *types; /* the kinds of field, ending with NULL */
    Manifest manifest;
    Includes includes;
    const Section *shared; /* [screen], or NULL */
    const Entry *background;
    const Model *model;      /* NULL unless the screen is for character cells */
    LayoutKeys keys;         /* but for the background and the format */
    PictureSettings picture; /* the background's */
    FieldPlan fields[SCREEN_FIELDS_MAX];
    size_t field_count;
} Layout;

/* Mistakes are listed in layout->manifest. Free it even on failure. */
bool layout_read(Layout *layout, Span file, cfa_error *error);
void layout_free(Layout *layout);

/* Reads a layout only to look at it. NULL if it is no text. End with layout_close(). */
Layout *layout_open(const char *path, Span file, const FieldType *const *types);
void layout_close(Layout *layout);

/* The entry that gives a field this key: its own, else that of a [screen], else NULL. */
const Entry *layout_entry(const Layout *layout, const FieldPlan *field, const char *key);

/* That entry's line, or else the line of the field's heading. */
int layout_line(const Layout *layout, const FieldPlan *field, const char *key);

/* The line on which one of the field's strings was written. */
int layout_line_of_text(const Layout *layout, const FieldPlan *field, const char *text);

/* The layout must have a background. */
const char *layout_background_path(Layout *layout);

/* Calls job_reads() for each layout that it includes. */
bool layout_declare_includes(const Layout *layout, const Job *job, cfa_error *error);

/* Calls job_reads() for each file that the layout names. */
bool layout_declare_files(Layout *layout, const Job *job, cfa_error *error);

/* Appends the names that `box = #NAME` can have, each with its NUL. */
void layout_list_elements(Layout *layout, Buffer *names);

#endif
