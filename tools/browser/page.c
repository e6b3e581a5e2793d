#include "tools/browser/page.h"

#include "formats/support/digest.h"

#include <stdlib.h>

bool page_check(bool ok, const cfa_error *error)
{
    if (!ok) {
        page_text("message", error->message);
        page_result("error");
    }
    return ok;
}

void page_notice(void *unused, const char *message)
{
    (void)unused;
    page_text("message", message);
    page_result("notice");
}

PAGE_EXPORT(allocate) void *page_allocate(size_t size)
{
    return malloc(size);
}

PAGE_EXPORT(release) void page_release(void *memory)
{
    free(memory);
}

PAGE_EXPORT(hasDigest) bool page_has_digest(const uint8_t *data, size_t size, const char *expected)
{
    Digest found = span_digest((Span){data, size}), wanted = digest_from_text(expected);
    return digest_equal(&found, &wanted);
}
