#include "tools/base/json.h"

#include "formats/support/utf8.h"
#include "formats/system/file.h"

#include <math.h>

json_t *json_safe(const char *text)
{
    Buffer copy = {0};
    buffer_printf(&copy, "%s", text);
    if (copy.data)
        utf8_make_safe((char *)copy.data);
    json_t *string = json_string(buffer_text(&copy));
    buffer_free(&copy);
    return string;
}

json_t *json_strings(const Buffer *strings)
{
    json_t *array = json_array();
    for (const char *text = NULL; (text = buffer_next_string(strings, text)) != NULL;)
        json_array_append_new(array, json_safe(text));
    return array;
}

json_t *json_rounded(double value)
{
    return json_real(round(value * 10000) / 10000);
}

json_t *json_crc(uint32_t crc)
{
    return json_sprintf("%08x", (unsigned)crc);
}

json_t *json_digest(const Digest *digest)
{
    return digest_is_known(digest) ? json_string_nocheck(digest_to_text(digest).text) : json_null();
}

const char *json_text_of(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

double json_number_of(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

int json_int_of(const json_t *object, const char *key)
{
    return (int)json_integer_value(json_object_get(object, key));
}

bool json_flag_of(const json_t *object, const char *key)
{
    return json_is_true(json_object_get(object, key));
}

static int append_chunk(const char *piece, size_t size, void *out)
{
    buffer_add(out, piece, size);
    return 0;
}

void json_append(const json_t *json, bool indented, Buffer *out)
{
    out->failed |= json_dump_callback(json, append_chunk, out,
                                      JSON_REAL_PRECISION(12) |
                                          (indented ? JSON_INDENT(2) : JSON_COMPACT)) != 0;
    buffer_add_u8(out, '\n');
}

json_t *json_number_as_text(const json_t *number)
{
    char text[40];
    size_t length = 0;
    /* 17 digits always give the same double back, but turn 0.1 into 0.10000000000000001. */
    for (size_t digits = 15; digits <= 17; digits++) {
        length =
            json_dumpb(number, text, sizeof text, JSON_ENCODE_ANY | JSON_REAL_PRECISION(digits));
        length = MIN_OF(length, sizeof text);
        json_t *again = json_loadb(text, length, JSON_DECODE_ANY, NULL);
        bool is_exact = json_equal(again, number);
        json_decref(again);
        if (is_exact)
            break;
    }
    return json_stringn(text, length);
}

json_t *json_read_file(const char *path)
{
    Buffer text = {0};
    cfa_error ignored;
    file_read(path, &text, &ignored);
    json_t *json = json_loads(buffer_text(&text), 0, NULL);
    buffer_free(&text);
    return json;
}
