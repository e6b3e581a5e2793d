#include "tools/text/c_source.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

CName c_name(const char *name)
{
    CName result = {"", ""};
    size_t length = 0;
    if (!isalpha((unsigned char)name[0]))
        length = strlen(strcpy(result.lower, "asset_")); /* NOLINT(clang-analyzer-security.*) */
    for (; *name && length + 1 < sizeof result.lower; name++)
        result.lower[length++] =
            (char)(isalnum((unsigned char)*name) ? tolower((unsigned char)*name) : '_');
    for (size_t i = 0; i < length; i++)
        result.upper[i] = (char)toupper((unsigned char)result.lower[i]);
    return result;
}

void c_write_string(Buffer *out, const char *text)
{
    buffer_add_u8(out, '"');
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (*at < ' ' || *at > '~' || strchr("\"\\?", *at)) /* ? could start a trigraph */
            buffer_printf(out, "\\%03o", *at);
        else
            buffer_add_u8(out, *at);
    }
    buffer_add_u8(out, '"');
}

void c_write_picture(Buffer *out, const char *name, int width, int height, Span rle)
{
    CName id = c_name(name);
    buffer_printf(out,
                  C_PICTURE_BANNER " Send these bytes to a CFA835 as they are. */\n"
                                   "#ifndef %s_RLE_H\n#define %s_RLE_H\n\n#define %s_RLE_WIDTH "
                                   "%d\n#define %s_RLE_HEIGHT %d\n\n"
                                   "static const unsigned char %s_rle[%zu] = {",
                  id.upper, id.upper, id.upper, width, id.upper, height, id.lower, rle.size);
    for (size_t i = 0; i < rle.size; i++)
        buffer_printf(out, "%s0x%02x,", i % 12 ? " " : "\n    ", rle.data[i]);
    buffer_printf(out, "\n};\n\n#endif\n");
}

bool c_read_picture(Span header, Buffer *rle)
{
    if (!span_starts_with(header, C_PICTURE_BANNER))
        return false;
    const uint8_t *end = header.data + header.size;
    for (const uint8_t *at = memchr(header.data, '{', header.size); at && end - at > 4; at++)
        if (at[0] == '0' && at[1] == 'x')
            buffer_add_u8(rle,
                          (unsigned)strtoul((char[]){(char)at[2], (char)at[3], '\0'}, NULL, 16));
    return true;
}
