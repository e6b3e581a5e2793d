/* How one file has changed between two builds, as facts, as sentences, and as pictures. */
#ifndef REVIEW_CHANGE_H
#define REVIEW_CHANGE_H

#include "tools/asset/asset.h"
#include "tools/base/json.h"
#include "tools/review/page.h"

typedef struct {
    json_t *facts;    /* an object; its "details" are the sentences */
    ReviewPage *page; /* may be NULL */
    int old_panel, new_panel;
} FileChangeReport;

void change_say(FileChangeReport *report, const char *format, ...) PRINTF_LIKE(2);

/* Keeps `items`, an array that it takes over, under `key`, and names the first of them. */
void change_list(FileChangeReport *report, const char *key, const char *label, json_t *items);

/* Says "CAPTION: N pixels differ" and shows the pictures, unless they are equal. Returns whether.
 */
bool change_show(FileChangeReport *report, const char *caption, const Bitmap *old,
                 const Bitmap *new);

/* Each of these has a file of its own. */
void font_describe_change(const CffFont *old, const CffFont *new, FileChangeReport *report);
bool clip_describe_change(Asset *old, Asset *new, FileChangeReport *report, cfa_error *error);
/* `place` starts each sentence, and may be empty. The screens are left with other values. */
void screen_describe_change(Scene *old, Scene *new, const char *place, FileChangeReport *report);
/* Its last step: only the pictures. */
void screen_show_change(Scene *old, Scene *new, const char *place, FileChangeReport *report);
void ui_describe_change(cfa_ui *old, cfa_ui *new, FileChangeReport *report);
void macros_describe_change(const char *old, const char *new, FileChangeReport *report);

#endif
