/* A splash screen, without its checksum. */
#include "tests/fuzz/fuzz.h"
#include "tools/asset/cell_font.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer file = sealed(data, size);
    Splash splash;
    Bitmap picture;
    cfa_error error;
    if (splash_read(buffer_span(&file), &splash, &error))
        text_screen_render(splash.model, &splash.screen, &picture);
    buffer_free(&file);
    return 0;
}
