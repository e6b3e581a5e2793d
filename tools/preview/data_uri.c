#include "tools/preview/data_uri.h"

json_t *data_uri_of_png(Span png)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    Buffer text = {0};
    buffer_printf(&text, "data:image/png;base64,");
    char *out = (char *)buffer_extend(&text, (png.size + 2) / 3 * 4);
    if (out)
        for (size_t at = 0; at < png.size; at += 3) {
            size_t count = MIN_OF(png.size - at, 3);
            uint32_t bits = 0;
            for (size_t i = 0; i < 3; i++)
                bits = bits << 8 | (i < count ? png.data[at + i] : 0U);
            for (size_t i = 0; i < 4; i++)
                *out++ = (char)(i <= count ? digits[bits >> (18 - 6 * i) & 63] : '=');
        }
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
