#include "tools/text/line_edit.h"

#include "formats/support/utf8.h"
#include "tools/text/text_file.h"

#include <string.h>

typedef struct {
    Span bytes;
    TextEncoding encoding;
} StoredText;

void lines_copy(const char *text, LineRange range, Buffer *out)
{
    for (int line = 1; *text && line - range.first < range.count; line++) {
        size_t length = strcspn(text, "\n");
        if (line >= range.first) {
            buffer_add(out, text, length);
            buffer_add_u8(out, '\n');
        }
        text = text_after_separator(text, length);
    }
}

int lines_count(const char *text)
{
    int count = 0;
    for (; *text; text = text_after_separator(text, strcspn(text, "\n")))
        count++;
    return count;
}

/* 0 past the end. */
static uint32_t unit_at(const StoredText *file, size_t offset)
{
    size_t size = file->encoding.unit_bytes;
    uint32_t unit = 0;
    for (size_t i = 0; offset + size <= file->bytes.size && i < size; i++)
        unit = unit << 8 |
               file->bytes.data[offset + (file->encoding.is_big_endian ? i : size - 1 - i)];
    return unit;
}

static const char *line_end_at(const StoredText *file, size_t offset)
{
    if (unit_at(file, offset) == '\r')
        return unit_at(file, offset + file->encoding.unit_bytes) == '\n' ? "\r\n" : "\r";
    return unit_at(file, offset) == '\n' ? "\n" : "";
}

/* Returns the offset of that line, or of the file's end. `last_end` gets the last line end passed.
 */
static size_t find_line(const StoredText *file, int line, const char **last_end)
{
    size_t offset = file->encoding.mark_bytes;
    while (line > 1 && offset < file->bytes.size) {
        const char *end = line_end_at(file, offset);
        offset += MAX_OF(strlen(end), 1) * file->encoding.unit_bytes;
        if (*end) {
            *last_end = end;
            line--;
        }
    }
    return MIN_OF(offset, file->bytes.size);
}

static bool lacks_last_line_end(const StoredText *file)
{
    size_t unit = file->encoding.unit_bytes;
    return file->bytes.size >= file->encoding.mark_bytes + unit &&
           !*line_end_at(file, file->bytes.size - unit);
}

static bool splice(const StoredText *file, LineRange range, const char *lines, Buffer *out,
                   cfa_error *error)
{
    const char *line_end = "\n";
    find_line(file, 2, &line_end);
    size_t start = find_line(file, range.first, &line_end);
    size_t end = find_line(file, range.first + range.count, &line_end);
    bool ends_open = end == file->bytes.size && lacks_last_line_end(file);

    Buffer text = {0};
    if (ends_open && start == end && *lines)
        buffer_printf(&text, "%s", line_end);
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        buffer_add(&text, lines, length);
        lines = text_after_separator(lines, length);
        if (*lines || !ends_open || length == 0)
            buffer_printf(&text, "%s", line_end);
    }
    buffer_add(out, file->bytes.data, start);
    bool ok =
        buffer_check(&text, error) && text_encode(buffer_text(&text), file->encoding, out, error);
    buffer_add(out, file->bytes.data + end, file->bytes.size - end);
    buffer_free(&text);
    return ok && buffer_check(out, error);
}

static bool append_decoded_lines(Span file, LineRange range, Buffer *out, cfa_error *error)
{
    Buffer text = {0};
    int guessed_line;
    bool ok = text_decode(file, &text, &guessed_line, error);
    lines_copy(buffer_text(&text), range, out);
    buffer_free(&text);
    return ok;
}

/* An encoding is guessed from the whole file, so in rare cases an edit would change the guess. */
static bool check_reads_back(Span old, LineRange range, const char *lines, Span edited,
                             cfa_error *error)
{
    enum { ALL = 1 << 30 };
    Buffer expected = {0}, found = {0};
    bool ok = append_decoded_lines(old, (LineRange){1, range.first - 1}, &expected, error);
    buffer_printf(&expected, "%s", lines);
    ok = ok &&
         append_decoded_lines(old, (LineRange){range.first + range.count, ALL}, &expected, error) &&
         append_decoded_lines(edited, (LineRange){1, ALL}, &found, error);
    if (ok && strcmp(buffer_text(&expected), buffer_text(&found)) != 0)
        ok = fail_data(error, "the change cannot be stored in its encoding; save it as UTF-8");
    buffer_free(&expected);
    buffer_free(&found);
    return ok;
}

bool lines_replace(Buffer *file, LineRange range, const char *lines, cfa_error *error)
{
    const StoredText stored = {buffer_span(file), text_encoding_of(buffer_span(file))};
    Buffer edited = {0};
    bool ok = splice(&stored, range, lines, &edited, error) &&
              check_reads_back(stored.bytes, range, lines, buffer_span(&edited), error);
    buffer_free(ok ? file : &edited);
    if (ok)
        *file = edited;
    return ok;
}
