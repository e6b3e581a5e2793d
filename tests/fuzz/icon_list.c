/* The CSS or JSON of an icon font. Every name that is read stands for a character. */
#include "tools/convert/typeface/icon_list.h"
#include "formats/support/utf8.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer text = {0};
    buffer_add(&text, data, size);
    json_t *names = json_object();
    icon_list_parse(buffer_text(&text), names);
    for (void *at = json_object_iter(names); at; at = json_object_iter_next(names, at)) {
        json_int_t character = json_integer_value(json_object_iter_value(at));
        require(character > 0 && character <= UNICODE_MAX);
    }
    json_decref(names);
    buffer_free(&text);
    return 0;
}
