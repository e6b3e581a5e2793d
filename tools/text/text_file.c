#include "tools/text/text_file.h"

#include "formats/support/utf8.h"
#include "tools/base/path.h"
#include "tools/system/charset.h"

#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A, REPLACEMENT = 0xFFFD };

typedef struct {
    Buffer *text;
    uint32_t previous;
    bool has_nul;
    int line, guessed_line;
} Utf8Writer;

static void put(Utf8Writer *writer, uint32_t code)
{
    bool second_half_of_crlf = code == '\n' && writer->previous == '\r';
    writer->previous = code;
    writer->has_nul |= code == 0;
    if (!second_half_of_crlf && (code == '\n' || code == '\r'))
        writer->line++;
    if (!second_half_of_crlf && code != BYTE_ORDER_MARK && code != DOS_END_OF_FILE && code != 0)
        utf8_append(writer->text, code == '\r' ? '\n' : code);
}

static void decode_utf16(Span file, size_t high, Utf8Writer *writer)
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

static void decode_utf32(Span file, bool is_big_endian, Utf8Writer *writer)
{
    for (const uint8_t *unit; (unit = span_take(&file, 4)) != NULL;) {
        uint32_t code = is_big_endian ? get_u32((uint8_t[]){unit[3], unit[2], unit[1], unit[0]})
                                      : get_u32(unit);
        put(writer, code > 0x10FFFF || (code & ~0x7FFU) == 0xD800 ? REPLACEMENT : code);
    }
}

static uint32_t from_windows_1252(uint8_t byte)
{
    static const uint32_t upper[] = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    return byte >= 0x80 && byte < 0xA0 ? upper[byte - 0x80] : byte;
}

/* Text in an 8-bit encoding has few sequences that pass for UTF-8; damaged UTF-8 has few that do
 * not. */
static bool is_mostly_utf8(const char *text)
{
    size_t sequences = 0, stray_bytes = 0;
    while (*text) {
        uint32_t code = utf8_next(&text);
        if (code == UTF8_INVALID)
            stray_bytes++;
        else if (code >= 0x80)
            sequences++;
    }
    return sequences >= stray_bytes;
}

static void decode_bytes(const char *text, Utf8Writer *writer)
{
    bool is_utf8 = is_mostly_utf8(text);
    while (*text) {
        const char *start = text;
        uint32_t code = utf8_next(&text);
        if (code == UTF8_INVALID || (code >= 0x80 && !is_utf8)) {
            code = from_windows_1252((uint8_t)*start);
            text = start + 1;
            writer->guessed_line = writer->guessed_line ? writer->guessed_line : writer->line;
        }
        put(writer, code);
    }
}

static bool decode_named(Span file, const char *encoding, Utf8Writer *writer)
{
    Charset *charset = charset_open(encoding);
    if (!charset)
        return false;
    Buffer utf8 = {0};
    bool ok = charset_decode(charset, file, &utf8);
    if (ok)
        decode_bytes(buffer_text(&utf8), writer);
    buffer_free(&utf8);
    charset_close(charset);
    return ok;
}

static void decode_8_bit(Span file, Utf8Writer *writer)
{
    static const char declaration[] = "\"Content-Type: text/plain; charset=";
    Buffer copy = {0};
    buffer_add(&copy, file.data, file.size);
    const char *text = buffer_text(&copy), *declared = strstr(text, declaration);
    char encoding[32] = "";
    if (declared && !utf8_is_valid(text))
        sscanf(declared + strlen(declaration), "%31[A-Za-z0-9_-]", encoding);
    if (!*encoding || !decode_named(file, encoding, writer))
        decode_bytes(text, writer);
    writer->text->failed |= copy.failed;
    buffer_free(&copy);
}

static bool starts_as_utf32(Span file)
{
    return file.size >= 4 &&
           (get_u32(file.data) == BYTE_ORDER_MARK || get_u32(file.data) == 0xFFFE0000);
}

static TextEncoding find_units(Span file)
{
    if (starts_as_utf32(file))
        return (TextEncoding){4, file.data[0] == 0, false, 4};
    if (span_starts_with(file, "\xFF\xFE") || span_starts_with(file, "\xFE\xFF"))
        return (TextEncoding){2, file.data[0] == 0xFE, false, 2};

    /* Without a mark, UTF-16 shows in the zero halves of its ASCII characters. */
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < file.size; i++)
        if (file.data[i] == 0)
            zeros[i % 2]++;
    /* A zero or two in a long text are damage. Read as UTF-16, it would all become Chinese. */
    if (zeros[0] + zeros[1] > 0 && (zeros[0] + zeros[1]) * 16 >= file.size)
        return (TextEncoding){2, zeros[0] >= zeros[1], false, 0};
    return (TextEncoding){1, false, false, span_starts_with(file, "\xEF\xBB\xBF") ? 3 : 0};
}

bool text_decode(Span file, Buffer *text, int *guessed_line, cfa_error *error)
{
    TextEncoding encoding = find_units(file);
    Utf8Writer writer = {.text = text, .line = 1};
    if (encoding.unit_bytes == 4)
        decode_utf32(file, encoding.is_big_endian, &writer);
    else if (encoding.unit_bytes == 2)
        decode_utf16(file, encoding.is_big_endian ? 0 : 1, &writer);
    else if (file.size > 0 && memchr(file.data, 0, file.size))
        writer.has_nul = true;
    else
        decode_8_bit(file, &writer);

    *guessed_line = writer.guessed_line;
    if (writer.has_nul)
        return fail_data(error, "not a text file: it has a zero byte; save it as UTF-8");
    return buffer_check(text, error);
}

TextEncoding text_encoding_of(Span file)
{
    TextEncoding encoding = find_units(file);
    Buffer copy = {0};
    buffer_add(&copy, file.data, file.size);
    encoding.is_windows_1252 = encoding.unit_bytes == 1 && !is_mostly_utf8(buffer_text(&copy));
    buffer_free(&copy);
    return encoding;
}

static void add_unit(uint32_t unit, TextEncoding encoding, Buffer *out)
{
    for (size_t i = 0; i < encoding.unit_bytes; i++)
        buffer_add_u8(out, unit >> 8 * (encoding.is_big_endian ? encoding.unit_bytes - 1 - i : i) &
                               0xFF);
}

static bool add_as_windows_1252(uint32_t code, Buffer *out, cfa_error *error)
{
    for (unsigned byte = 0; byte <= 0xFF; byte++) {
        if (from_windows_1252((uint8_t)byte) == code) {
            buffer_add_u8(out, byte);
            return true;
        }
    }
    char character[UTF8_MAX + 1];
    utf8_encode(code, character);
    return fail_data(error, "it is in Windows-1252, which has no %s; save it as UTF-8", character);
}

bool text_encode(const char *text, TextEncoding encoding, Buffer *out, cfa_error *error)
{
    while (*text) {
        uint32_t code = utf8_next(&text);
        if (code == UTF8_INVALID)
            return fail_data(error, "the text is not UTF-8");
        if (encoding.is_windows_1252) {
            if (!add_as_windows_1252(code, out, error))
                return false;
        } else if (encoding.unit_bytes == 1) {
            utf8_append(out, code);
        } else if (encoding.unit_bytes == 2 && code > 0xFFFF) {
            add_unit(0xD800 | (code - 0x10000) >> 10, encoding, out);
            add_unit(0xDC00 | (code & 0x3FF), encoding, out);
        } else {
            add_unit(code, encoding, out);
        }
    }
    return buffer_check(out, error);
}
