/* Reading a layout's sections and keys, which is many times quicker than building it as layout.c
 * does. */
#include "tests/fuzz/fuzz.h"
#include "tools/convert/screen/kinds/table.h"
#include "tools/convert/screen/layout.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Layout layout;
    if (memchr(data, '/', size) || memchr(data, '\\', size)) /* it could include any file */
        return 0;
    memset(&layout, 0, sizeof layout);
    layout.types = field_types;
    layout.manifest.path = "no such folder/fuzzed.ini";
    layout.picture = picture_defaults;
    cfa_error error;
    if (layout_read(&layout, (Span){data, size}, &error))
        require(layout.field_count <= SCREEN_FIELDS_MAX);
    const Mistake *mistake;
    for (size_t i = 0; (mistake = manifest_mistake_at(&layout.manifest, i)) != NULL; i++)
        require(*mistake->message && mistake->line >= 0 && (size_t)mistake->line <= size + 1);
    layout_free(&layout);
    return 0;
}
