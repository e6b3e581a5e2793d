/* A font: read, drawn, and written back. */
#include "tests/fuzz/fuzz.h"
#include "tools/preview/specimen.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    CffFont font;
    cfa_error error;
    if (!cff_read((Span){data, size}, &font, &error))
        return 0;
    Buffer text = {0}, file = {0};
    Bitmap screens[2];
    specimen_text(&font, &text);
    specimen_draw(&font, buffer_text(&text), ALIGN_CENTRE, screens, COUNT_OF(screens));
    cff_write(&font, &file);
    require(file.size == size && memcmp(file.data, data, size) == 0);
    buffer_free(&text);
    buffer_free(&file);
    cff_free(&font);
    return 0;
}
