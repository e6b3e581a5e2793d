#include "tools/preview/data_uri.h"

void base64_append(Buffer *text, Span bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    char *out = (char *)buffer_extend(text, (bytes.size + 2) / 3 * 4);
    if (out)
        for (size_t at = 0; at < bytes.size; at += 3) {
            size_t count = MIN_OF(bytes.size - at, 3);
            uint32_t bits = 0;
            for (size_t i = 0; i < 3; i++)
                bits = bits << 8 | (i < count ? bytes.data[at + i] : 0U);
            for (size_t i = 0; i < 4; i++)
                *out++ = (char)(i <= count ? digits[bits >> (18 - 6 * i) & 63] : '=');
        }
}

json_t *data_uri_of_png(Span png)
{
    Buffer text = {0};
    buffer_printf(&text, "data:image/png;base64,");
    base64_append(&text, png);
    json_t *string = json_string_nocheck(buffer_text(&text));
    buffer_free(&text);
    return string;
}

json_t *data_uri(const Raster *raster)
{
    Buffer png = {0};
    cfa_error ignored;
    png_encode_quickly(raster, &png, &ignored);
    json_t *uri = data_uri_of_png(buffer_span(&png));
    buffer_free(&png);
    return uri;
}
