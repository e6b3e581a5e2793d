/* preview.html: every built asset, as on the glass, in one file that works offline. */
#ifndef PREVIEW_PAGE_H
#define PREVIEW_PAGE_H

#include "tools/base/json.h"
#include "tools/base/options.h"

/* Decodes a built file for the page. Anything that is no asset is listed as a plain file. */
json_t *page_entry(const char *path, const char *label, Point raw_size);

/* Takes over `entries`, an array of those. */
void page_write(const char *title, int panel, json_t *entries, Buffer *html);

#endif
