#include "tests/fuzz/fuzz.h"
#include "tools/convert/still/loaders.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exif_orientation((Span){data, size});
    return 0;
}
