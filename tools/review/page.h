/* The page that cfa test and cfa diff write: pictures side by side, and where they differ. */
#ifndef REVIEW_PAGE_H
#define REVIEW_PAGE_H

#include "formats/draw/bitmap.h"
#include "formats/support/bytes.h"
#include <jansson.h>

/* Set the labels, and zero the rest. Every function accepts NULL, and then does nothing. */
typedef struct {
    const char *old_label, *new_label;
    Buffer body;
    json_t *pictures; /* if set, it also gets the caption and the three images of each pair */
    size_t section_count, picture_count;
} ReviewPage;

/* Either picture may be NULL. */
typedef struct {
    const Bitmap *old, *new;
    int old_panel, new_panel;
} PicturePair;

void review_page_add_section(ReviewPage *page, const char *name, const char *verdict,
                             bool is_alarming);
void review_page_add_text(ReviewPage *page, const char *text);
/* `caption` may be empty. */
void review_page_add_pictures(ReviewPage *page, const char *caption, const PicturePair *pair);

/* Appends the whole page, which has no script and loads nothing. */
void review_page_write(const ReviewPage *page, const char *title, const char *summary,
                       Buffer *html);

/* Every such page has this among its first lines. */
#define REVIEW_PAGE_SIGNATURE "<meta name=\"generator\" content=\"cfa review\">"

/* Appends the text so that HTML and XML show it as it is. */
void markup_append_text(Buffer *markup, const char *text);

#endif
