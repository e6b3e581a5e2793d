/* preview.html: every built asset, as on the glass, in one file that works offline. */
#ifndef PREVIEW_PAGE_H
#define PREVIEW_PAGE_H

#include "tools/base/json.h"
#include "tools/base/options.h"

/* Decodes a built file for the page. Anything that is no asset is listed as a plain file.
 * `warnings` has strings, each with its NUL. */
json_t *page_entry(const char *path, const char *label, Point raw_size, const Buffer *warnings);

/* A page with an edition reloads itself when this script, beside it, tells of another. */
#define PAGE_WATCH_NAME ".cfa-watch.js"
void page_write_watch_script(const char *edition, Buffer *script);

/* Every release's page has this among its first lines. */
#define PAGE_SIGNATURE                                                                             \
    "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src "          \
    "'unsafe-inline'"

/* Takes over `entries`, an array of those. `edition` may be NULL. */
void page_write(const char *title, int panel, const char *edition, json_t *entries, Buffer *html);

#endif
