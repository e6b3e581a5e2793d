#include "tools/text/c_source.h"
#include "tools/base/path.h"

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

CName c_unique_name(json_t *taken, const char *name)
{
    CName id = c_name(name);
    for (int twin = 2; json_object_get(taken, id.upper); twin++) /* a-b and a_b */
        id = c_name(path_format("%.140s_%d", name, twin).text);
    json_object_set_new(taken, id.upper, json_true());
    return id;
}

void c_write_array(Buffer *out, const char *name, Span bytes)
{
    buffer_printf(out, "static const unsigned char %s[%zu] = {", name, bytes.size);
    for (size_t i = 0; i < bytes.size; i++)
        buffer_printf(out, "%s0x%02x,", i % 12 ? " " : "\n    ", bytes.data[i]);
    buffer_printf(out, "\n};\n");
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

void c_write_icons(Buffer *out, const char *prefix, const json_t *icons)
{
    json_t *taken = json_object();
    for (size_t i = 0; i < json_array_size(icons); i++) {
        const json_t *icon = json_array_get(icons, i);
        CName id = c_unique_name(
            taken, path_format("%.70s_icon_%s", prefix, json_text_of(icon, "name")).text);
        buffer_printf(out, "#define %s ", id.upper);
        c_write_string(out, json_text_of(icon, "text"));
        buffer_printf(out, " /* U+%04X */\n#define %s_CODE 0x%04x\n",
                      (unsigned)json_int_of(icon, "unicode"), id.upper,
                      (unsigned)json_int_of(icon, "code"));
    }
    json_decref(taken);
}

void c_write_picture(Buffer *out, const char *name, int width, int height, Span rle)
{
    CName id = c_name(name);
    buffer_printf(out,
                  C_PICTURE_BANNER " Send these bytes to a CFA835 as they are. */\n"
                                   "#ifndef %s_RLE_H\n#define %s_RLE_H\n\n#define %s_RLE_WIDTH "
                                   "%d\n#define %s_RLE_HEIGHT %d\n\n",
                  id.upper, id.upper, id.upper, width, id.upper, height);
    c_write_array(out, path_format("%s_rle", id.lower).text, rle);
    buffer_printf(out, "\n#endif\n");
}

void c_read_array(Span header, Buffer *bytes)
{
    const uint8_t *end = header.data + header.size;
    for (const uint8_t *at = memchr(header.data, '{', header.size); at && end - at > 4; at++)
        if (at[0] == '0' && at[1] == 'x')
            buffer_add_u8(bytes,
                          (unsigned)strtoul((char[]){(char)at[2], (char)at[3], '\0'}, NULL, 16));
}
