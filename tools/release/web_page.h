/* A release as one web page, which runs its screens and loads modules with nothing installed. */
#ifndef RELEASE_WEB_PAGE_H
#define RELEASE_WEB_PAGE_H

#include "tools/release/release.h"

/* A browser holds a page's data as one string, and a copy of the files for each module. */
enum { WEB_PAGE_MB_MAX = 128 };

/* Writes a zip, or if `name` ends in .html the web page. */
bool release_write(const Release *release, const char *name, FILE *file, cfa_error *error);

#endif
