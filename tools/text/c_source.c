#include "tools/text/c_source.h"
#include "formats/support/utf8.h"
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

static bool c_name_is_exact(const char *name)
{
    return strcmp(c_name(name).lower, name) == 0;
}

void c_begin_guard(Buffer *out, const char *name, const char *kind)
{
    Text guard = text_format("%s_%s_H", c_name(name).upper, kind);
    if (!c_name_is_exact(name)) {
        Digest digest = text_digest(name);
        guard = text_format("%s_%.16s", guard.text, digest_to_text(&digest).text);
    }
    buffer_printf(out, "#ifndef %s\n#define %s\n\n", guard.text, guard.text);
}

CName c_unique_name(StringMap *taken, const char *name)
{
    CName id = c_name(name);
    for (int twin = 2; !string_map_add(taken, id.upper); twin++) /* a-b and a_b */
        id = c_name(text_format("%.140s_%d", name, twin).text);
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

/* An icon has two macros, so the icons "qr" and "qr-code" would both define QR_CODE. */
static CName unique_icon_name(StringMap *taken, const char *name)
{
    for (;;) {
        CName id = c_unique_name(taken, name);
        Text code = text_format("%s_CODE", id.upper);
        if (string_map_add(taken, code.text))
            return id;
    }
}

void c_write_icons(Buffer *out, const char *prefix, const json_t *icons)
{
    StringMap taken = {0};
    if (json_array_size(icons) > 0)
        buffer_printf(out, "/* An icon's own macro is text for libcfa. In a packet of your own, "
                           "send its _BYTES. */\n");
    for (size_t i = 0; i < json_array_size(icons); i++) {
        const json_t *icon = json_array_get(icons, i);
        CName id = unique_icon_name(
            &taken, text_format("%.70s_icon_%s", prefix, json_text_of(icon, "name")).text);
        buffer_printf(out, "#define %s ", id.upper);
        c_write_string(out, json_text_of(icon, "text"));
        buffer_printf(out, " /* U+%04X */\n#define %s_CODE 0x%04x\n",
                      (unsigned)json_int_of(icon, "unicode"), id.upper,
                      (unsigned)json_int_of(icon, "code"));
    }
    /* These come last, so that they take no name that an icon had before there were any. */
    for (size_t i = 0; i < json_array_size(icons); i++) {
        const json_t *icon = json_array_get(icons, i);
        Text name = text_format("%.70s_icon_%s_bytes", prefix, json_text_of(icon, "name"));
        char bytes[UTF8_MAX + 1];
        utf8_encode((uint32_t)json_int_of(icon, "code"), bytes);
        buffer_printf(out, "#define %s ", c_unique_name(&taken, name.text).upper);
        c_write_string(out, bytes);
        buffer_printf(out, "\n");
    }
    string_map_free(&taken);
}

void c_write_picture(Buffer *out, const char *name, int width, int height, Span rle)
{
    CName id = c_name(name);
    buffer_printf(out, C_PICTURE_BANNER " Send these bytes to a CFA835 as they are. */\n");
    c_begin_guard(out, name, "RLE");
    buffer_printf(out, "#define %s_RLE_WIDTH %d\n#define %s_RLE_HEIGHT %d\n\n", id.upper, width,
                  id.upper, height);
    c_write_array(out, text_format("%s_rle", id.lower).text, rle);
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
