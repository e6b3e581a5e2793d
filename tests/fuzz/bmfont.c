/* A BMFont's list of characters. Whatever is accepted becomes a whole BDF file. */
#include "tools/convert/typeface/bmfont.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer file = {0};
    buffer_add(&file, data, size);
    cfa_error error;
    /* The folder does not exist, so that no input makes it open a picture. */
    if (bmfont_is(buffer_span(&file)) &&
        bmfont_to_bdf(&(Job){.threads = 1}, "no such folder/a.fnt", &file, &error))
        require(strstr(buffer_text(&file), "ENDCHAR\nENDFONT\n") != NULL);
    buffer_free(&file);
    return 0;
}
