#include "tools/convert/decode/exif.h"

enum { TAG_ORIENTATION = 0x0112, TYPE_LONG = 4, ENTRY_BYTES = 12 };

/* Reads an integer of `size` bytes in the TIFF's byte order. Returns 0 if it is out of bounds. */
static uint32_t read_uint(Span tiff, size_t offset, size_t size)
{
    uint32_t value = 0;
    for (size_t i = 0; offset <= tiff.size && size <= tiff.size - offset && i < size; i++)
        value = value << 8 | tiff.data[offset + (tiff.data[0] == 'M' ? i : size - 1 - i)];
    return value;
}

static uint32_t tiff_tag(Span tiff, unsigned tag)
{
    size_t directory = read_uint(tiff, 4, 4);
    size_t count = read_uint(tiff, 2, 2) == 42 ? read_uint(tiff, directory, 2) : 0;
    for (size_t entry = directory + 2; count > 0; count--, entry += ENTRY_BYTES)
        if (read_uint(tiff, entry, 2) == tag)
            return read_uint(tiff, entry + 8, read_uint(tiff, entry + 2, 2) == TYPE_LONG ? 4 : 2);
    return 0;
}

Orientation orientation_of_tag(uint32_t value)
{
    static const Orientation meanings[9] = {
        [2] = {.flip_x = true},    [3] = {.flip_x = true, .flip_y = true},
        [4] = {.flip_y = true},    [5] = {.transpose = true},
        [6] = {true, true, false}, [7] = {true, true, true},
        [8] = {true, false, true},
    };

    return meanings[value < COUNT_OF(meanings) ? value : 0];
}

Orientation exif_orientation(Span exif)
{
    if (span_starts_with(exif, "Exif"))
        span_take(&exif, sizeof "Exif" + 1);
    return orientation_of_tag(tiff_tag(exif, TAG_ORIENTATION));
}
