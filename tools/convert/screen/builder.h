/* A screen while it is being made from its layout. */
#ifndef SCREEN_BUILDER_H
#define SCREEN_BUILDER_H

#include "tools/base/string_map.h"
#include "tools/convert/screen/layout.h"
#include "tools/convert/screen/text/typesetter.h"
#include "tools/convert/screen/translatable.h"
#include "tools/convert/still/load.h"

/* One language: its name in a .ui, and its file. The original text has neither. */
typedef struct {
    const char *name, *path;
    json_t *translations;
} Language;

/* Starts zeroed, but for the members of its first paragraph. */
struct ScreenBuilder {
    const Job *job;
    bool is_strict;
    StringSink strings; /* if set, only fields of text are built */
    ScreenFile file;    /* set `is_ui` if it is to have many screens */

    /* All screens share these. */
    StringMap languages; /* the set of their names */
    ARRAY_OF(Typesetter *) fonts;
    StringMap stored_rows;    /* by their digest; see screen_builder_share_rows() */
    StringMap template_codes; /* by the text of each template that was shaped */
    StringMap said;           /* an included field or another language would repeat a message */

    /* The screen that is being built. Its layout must last as long as the fonts. */
    Layout *layout;
    Language language;
    ScreenBackdrop backdrop;
    int32_t first_field;

    /* The field that is being built. */
    bool has_listed_string;         /* warnings are then about that string */
    void *parameters;               /* its kind's own struct */
    const Placeholder *placeholder; /* the element that gave it its box, or NULL */
};

void screen_builder_free(ScreenBuilder *builder);

/* Reads language->path. The caller frees the translations. */
bool language_read(Language *language, const Job *job, cfa_error *error);

/* Sends the mistakes of all these layouts. If there are any, the last is the error. */
bool screen_builder_check_layouts(ScreenBuilder *builder, Layout *const *layouts, size_t count,
                                  cfa_error *error);

/* A warning that starts with FILE:LINE. Under --strict it is a mistake. */
void screen_builder_warn(ScreenBuilder *builder, int line, const char *format, ...) PRINTF_LIKE(3);

/* A warning about a result that is right as it is, which --strict leaves a warning. */
void screen_builder_advise(ScreenBuilder *builder, int line, const char *message);

/* picture_convert(), with its warnings as the layout's own. */
bool screen_builder_load_picture(ScreenBuilder *builder, int line, const char *path,
                                 const Frame *frame, const PictureSettings *settings,
                                 Drawing *drawing, cfa_error *error);
/* Lists the error as a mistake on this line, and returns false. */
bool screen_builder_fail(ScreenBuilder *builder, int line, const cfa_error *error);

/*
 * Takes the rows that were added last to a table. If a .ui has the same ones already, it drops them
 * and returns those.
 */
Rows screen_builder_share_rows(ScreenBuilder *builder, TableId table, Rows last);

/* Like screen_add(), but a .ui stores the same rows only once. */
int32_t screen_builder_add_rows(ScreenBuilder *builder, TableId table, const void *rows,
                                size_t count);

/* Returns the place of the text's composed form. */
int32_t screen_builder_add_string(ScreenBuilder *builder, const char *text);

typedef struct {
    ScreenBuilder *builder;
    int line;
} NoticeLocation;

/* For a NoticeHandler whose `user` is a NoticeLocation: the notice becomes a warning on that line.
 */
void screen_builder_on_notice(void *context, const char *message);

#endif
