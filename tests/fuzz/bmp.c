/* Both BMP readers: the module's, and the one for source pictures. */
#include "formats/files/bmp.h"
#include "tests/fuzz/fuzz.h"
#include "tools/convert/still/loaders.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Picture picture;
    Bitmap bitmap;
    cfa_error error;
    bmp_read((Span){data, size}, &bitmap, &error);

    Scaler scaler = {.settings = &picture_defaults};
    FILE *file = size > 0 ? fmemopen((void *)data, size, "rb") : NULL;
    if (file && load_bmp(&(PictureFile){.file = file}, &scaler, &error))
        scaler_finish(&scaler, &picture);
    if (file)
        fclose(file);
    scaler_free(&scaler);
    return 0;
}
