#include "tools/convert/decode/exif.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exif_orientation((Span){data, size});
    return 0;
}
