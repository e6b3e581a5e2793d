/* A .po or JSON file, in any encoding. What comes out is UTF-8. */
#include "formats/support/utf8.h"
#include "tests/fuzz/fuzz.h"
#include "tools/text/text_file.h"
#include "tools/text/translations.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer text = {0}, shown = {0};
    cfa_error error;
    int line;
    if (text_decode((Span){data, size}, &text, &line, &error)) {
        json_decref(translations_parse("strings", buffer_text(&text), &error));
        if (translations_gather("strings", buffer_text(&text), &shown, &error))
            require(utf8_is_valid(buffer_text(&shown)));
    }
    buffer_free(&text);
    buffer_free(&shown);
    return 0;
}
