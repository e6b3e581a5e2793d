/* A layout, beside release 1.0's sample sources. Whatever is built must load. */
#include "libcfa/live/screen.h"
#include "tests/fuzz/fuzz.h"
#include "tools/convert/screen/screen.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* A path could have us read the whole disk. */
    if (memchr(data, '/', size) || memchr(data, '\\', size))
        return 0;
    const Job job = {
        .source = TEST_DATA "/v1/project/fuzzed.ini", .settings = &screen_defaults, .threads = 1};
    Buffer file = {0};
    cfa_error error;
    if (screen_convert_text(&job, (Span){data, size}, &file, &error)) {
        cfa_screen *screen = cfa_screen_load(file.data, file.size, &error);
        require(screen && scene_draw(&screen->scene));
        cfa_screen_free(screen);
    }
    buffer_free(&file);
    return 0;
}
