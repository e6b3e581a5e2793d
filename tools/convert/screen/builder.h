/* A screen while it is being made from its layout. */
#ifndef SCREEN_BUILDER_H
#define SCREEN_BUILDER_H

#include "tools/base/string_map.h"
#include "tools/convert/screen/layout.h"
#include "tools/convert/screen/text/typesetter.h"
#include "tools/convert/still/load.h"

struct ScreenBuilder {
    const Job *job;
    bool is_strict;
    const char *strings_path;
    json_t *translations; /* NULL without --strings */

    Layout *layout;
    bool is_ui;          /* `file` gets all the screens of an interface */
    StringMap languages; /* the set of its languages' names */

    ScreenFile file;
    ScreenBackdrop backdrop;
    void *parameters;               /* of the field that is being built: its kind's own struct */
    const Placeholder *placeholder; /* the element that gave it its box, or NULL */
    Typesetter *fonts[SCREEN_FIELDS_MAX * SCREEN_SIZES_MAX];
    size_t font_count;
};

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

/* Like screen_add(). */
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
