/* All that we do to an SVG before librsvg draws it. */
#include "tests/fuzz/fuzz.h"
#include "tools/plugins/svg/document.h"

#include <string.h>

static bool refuse_link(void *context, const char *path, Buffer *contents, cfa_error *refusal)
{
    (void)context, (void)contents;
    return fail_data(refusal, "%s is not there", path);
}

static void hear_warning(void *context, const char *message)
{
    (void)context;
    require(strlen(message) > 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const SvgHost host = {NULL, refuse_link, hear_warning};
    Document document;
    cfa_error error;
    if (document_parse(&document, (Span){data, size}, &host, &error)) {
        omissions_check_elements(&document);
        styles_resolve(&document);
        links_embed(&document);
    }
    document_close(&document);
    return 0;
}
