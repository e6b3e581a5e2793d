#include "tools/text/text_file.h"

#include "formats/support/utf8.h"
#include "tools/base/path.h"

#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A, REPLACEMENT = 0xFFFD };

typedef struct {
    Buffer *text;
    uint32_t previous;
    bool has_nul;
} Writer;

static void put(Writer *writer, uint32_t code)
{
    bool second_half_of_crlf = code == '\n' && writer->previous == '\r';
    writer->previous = code;
    writer->has_nul |= code == 0;
    if (!second_half_of_crlf && code != BYTE_ORDER_MARK && code != DOS_END_OF_FILE && code != 0)
        utf8_append(writer->text, code == '\r' ? '\n' : code);
}

static void decode_utf16(Span file, size_t high, Writer *writer)
{
    uint32_t lead = 0;
    for (const uint8_t *pair; (pair = span_take(&file, 2)) != NULL;) {
        uint32_t unit = (uint32_t)pair[high] << 8 | pair[1 - high];
        if ((unit & 0xFC00) == 0xDC00)
            put(writer, lead ? 0x10000 + ((lead & 0x3FF) << 10 | (unit & 0x3FF)) : REPLACEMENT);
        lead = (unit & 0xFC00) == 0xD800 ? unit : 0;
        if ((unit & 0xF800) != 0xD800)
            put(writer, unit);
    }
}

static uint32_t from_windows_1252(uint8_t byte)
{
    static const uint32_t upper[] = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    return byte >= 0x80 && byte < 0xA0 ? upper[byte - 0x80] : byte;
}

static void decode_bytes(Span file, Writer *writer)
{
    Buffer copy = {0};
    buffer_add(&copy, file.data, file.size);
    const char *at = buffer_text(&copy);
    bool is_utf8 = utf8_is_valid(at);
    while (*at)
        put(writer, is_utf8 ? utf8_next(&at) : from_windows_1252((uint8_t)*at++));
    writer->text->failed |= copy.failed;
    buffer_free(&copy);
}

bool text_decode(Span file, Buffer *text, cfa_error *error)
{
    /* Without a mark, UTF-16 shows in the zero halves of its ASCII characters. */
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < file.size; i++)
        zeros[i % 2] += file.data[i] == 0;
    Writer writer = {.text = text};
    if (span_starts_with(file, "\xFF\xFE") || span_starts_with(file, "\xFE\xFF"))
        decode_utf16(file, file.data[0] == 0xFF, &writer);
    else if (zeros[0] + zeros[1] > 0)
        decode_utf16(file, zeros[1] > zeros[0], &writer);
    else
        decode_bytes(file, &writer);
    if (!buffer_check(text, error))
        return false;
    return !writer.has_nul || fail_data(error, "not a text file; save it as UTF-8");
}

bool text_file_read(const char *path, Buffer *text, cfa_error *error)
{
    Buffer file = {0};
    bool ok = input_read(path, &file, error);
    if (ok && !text_decode(buffer_span(&file), text, error))
        ok = fail_in(error, "%s", path);
    buffer_free(&file);
    return ok;
}
