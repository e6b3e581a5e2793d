/* preview.html: every built asset, as on the glass, in one file that works offline. */
#ifndef PREVIEW_PAGE_H
#define PREVIEW_PAGE_H

#include "tools/base/json.h"
#include "tools/base/options.h"

#define PAGE_NAME "preview.html"

/* Decodes a built file for the page. Anything that is no asset is listed as a plain file. */
json_t *page_entry(const char *path, const char *label, Point raw_size);
/* An entry that has snapshots shows them in place of a screen without values. */
void page_entry_add_snapshot(json_t *entry, const char *name, const Bitmap *picture);

/* A page with an edition reloads itself when this script, beside it, tells of another. */
#define PAGE_WATCH_NAME ".cfa-watch.js"
void page_write_watch_script(const char *edition, Buffer *script);

/* Every release's page has this among its first lines. */
#define PAGE_SIGNATURE                                                                             \
    "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src "          \
    "'unsafe-inline'"

typedef struct {
    const char *title;
    int panel;
    json_t *entries;     /* an array */
    json_t *warnings;    /* an object, with an array of strings for an entry's label */
    const char *edition; /* may be NULL */
} PageContents;

void page_write(const PageContents *contents, Buffer *html);

/*
 * Takes out the warnings and the edition, which may have the build machine's paths and time. False
 * if the page is not as page_write() made it.
 */
bool page_remove_build_facts(Buffer *html);

/* A release's web page is made of the same parts. `name` is one of the files in page/. */
const char *page_part(const char *name);
/* The JSON of the assets, in a page that page_write() made. */
Span page_find_data(const char *html);
/* Appends the template up to the marker, which it must have, and returns what follows that. */
const char *page_append_up_to(const char *template, const char *marker, Buffer *html);

#endif
