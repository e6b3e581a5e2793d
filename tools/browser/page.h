/* What the code that runs in a release's web page has in common. It is built only as WebAssembly.
 */
#ifndef BROWSER_PAGE_H
#define BROWSER_PAGE_H

#include <cfa/cfa.h>

/* The page's script calls an export, and supplies an import. */
#define PAGE_EXPORT(name) __attribute__((export_name(#name)))
#define PAGE_IMPORT(name) __attribute__((import_module("page"), import_name(#name)))

/* Each gives the script one member of the result that it is collecting. */
PAGE_IMPORT(text) void page_text(const char *key, const char *value);
PAGE_IMPORT(number) void page_number(const char *key, double value);
/* Ends a result, and says what it was about. */
PAGE_IMPORT(result) void page_result(const char *kind);

/* Gives the result "error" unless `ok`, and returns `ok`. */
bool page_check(bool ok, const cfa_error *error);
/* Gives the result "notice". It has the form of libcfa's callbacks. */
void page_notice(void *unused, const char *message);

#endif
