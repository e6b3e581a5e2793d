/* A clip's C header, which may have been edited. It must not be read beyond its end. */
#include "tools/asset/clip_in_header.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    FILE *header = tmpfile();
    require(header && fwrite(data, 1, size, header) == size && fseek(header, 0, SEEK_SET) == 0);
    cfa_error error;
    FILE *clip = clip_in_header_open(header, &error);
    if (clip) {
        clip_reader_close(clip_reader_open(clip, &error));
        fclose(clip);
    }
    fclose(header);
    return 0;
}
