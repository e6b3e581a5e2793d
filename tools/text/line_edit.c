#include "tools/text/line_edit.h"

#include "formats/support/utf8.h"
#include "tools/text/text_file.h"

#include <limits.h>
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

/* A place at the start of a line, or at the file's end. */
typedef struct {
    int line;
    size_t offset;
    const char *line_end; /* the last one that was passed */
} LineCursor;

static void move_to_line(const StoredText *file, LineCursor *cursor, int line)
{
    while (cursor->line < line && cursor->offset < file->bytes.size) {
        const char *end = line_end_at(file, cursor->offset);
        cursor->offset += MAX_OF(strlen(end), 1) * file->encoding.unit_bytes;
        if (*end) {
            cursor->line_end = end;
            cursor->line++;
        }
    }
    cursor->offset = MIN_OF(cursor->offset, file->bytes.size);
}

static bool lacks_last_line_end(const StoredText *file)
{
    size_t unit = file->encoding.unit_bytes;
    return file->bytes.size >= file->encoding.mark_bytes + unit &&
           !*line_end_at(file, file->bytes.size - unit);
}

/* Appends the lines that take the place of the bytes from `start` to the cursor. */
static bool encode_lines(const StoredText *file, size_t start, const LineCursor *end,
                         const char *lines, Buffer *out, cfa_error *error)
{
    bool ends_open = end->offset == file->bytes.size && lacks_last_line_end(file);
    Buffer text = {0};
    if (ends_open && start == end->offset && *lines)
        buffer_printf(&text, "%s", end->line_end);
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        buffer_add(&text, lines, length);
        lines = text_after_separator(lines, length);
        if (*lines || !ends_open || length == 0)
            buffer_printf(&text, "%s", end->line_end);
    }
    bool ok =
        buffer_check(&text, error) && text_encode(buffer_text(&text), file->encoding, out, error);
    buffer_free(&text);
    return ok;
}

static bool splice(const StoredText *file, const LineEdits *edits, Buffer *out, cfa_error *error)
{
    LineCursor cursor = {1, file->encoding.mark_bytes, "\n"}, second_line = cursor;
    move_to_line(file, &second_line, 2);
    cursor.line_end = second_line.line_end;

    size_t copied = 0;
    const LineRange *range = edits->ranges.items;
    for (const char *lines = NULL; (lines = buffer_next_string(&edits->texts, lines)) != NULL;
         range++) {
        move_to_line(file, &cursor, range->first);
        size_t start = cursor.offset;
        buffer_add(out, file->bytes.data + copied, start - copied);
        move_to_line(file, &cursor, range->first + range->count);
        copied = cursor.offset;
        if (!encode_lines(file, start, &cursor, lines, out, error))
            return false;
    }
    buffer_add(out, file->bytes.data + copied, file->bytes.size - copied);
    return buffer_check(out, error);
}

static void splice_decoded(const char *text, const LineEdits *edits, Buffer *out)
{
    int line = 1;
    const LineRange *range = edits->ranges.items;
    for (const char *lines = NULL; (lines = buffer_next_string(&edits->texts, lines)) != NULL;
         range++) {
        lines_copy(text, (LineRange){1, range->first - line}, out);
        buffer_printf(out, "%s", lines);
        for (; line < range->first + range->count; line++)
            text = text_after_separator(text, strcspn(text, "\n"));
    }
    lines_copy(text, (LineRange){1, INT_MAX}, out);
}

/* An encoding is guessed from the whole file, so in rare cases an edit would change the guess. */
static bool check_reads_back(Span old, const LineEdits *edits, Span edited, cfa_error *error)
{
    Buffer old_text = {0}, new_text = {0}, expected = {0}, found = {0};
    int guessed_line;
    bool ok = text_decode(old, &old_text, &guessed_line, error) &&
              text_decode(edited, &new_text, &guessed_line, error);
    splice_decoded(buffer_text(&old_text), edits, &expected);
    lines_copy(buffer_text(&new_text), (LineRange){1, INT_MAX}, &found);
    if (ok && strcmp(buffer_text(&expected), buffer_text(&found)) != 0)
        ok = fail_data(error, "the change cannot be stored in its encoding; save it as UTF-8");
    buffer_free(&old_text);
    buffer_free(&new_text);
    buffer_free(&expected);
    buffer_free(&found);
    return ok;
}

void line_edits_add(LineEdits *edits, LineRange range, const char *lines)
{
    array_add(&edits->ranges, range);
    buffer_add_string(&edits->texts, lines);
}

bool line_edits_apply(const LineEdits *edits, Buffer *file, cfa_error *error)
{
    if (!array_check(&edits->ranges, error) || !buffer_check(&edits->texts, error))
        return false;
    const StoredText stored = {buffer_span(file), text_encoding_of(buffer_span(file))};
    Buffer edited = {0};
    bool ok = splice(&stored, edits, &edited, error) &&
              check_reads_back(stored.bytes, edits, buffer_span(&edited), error);
    buffer_free(ok ? file : &edited);
    if (ok)
        *file = edited;
    return ok;
}

void line_edits_free(LineEdits *edits)
{
    array_free(&edits->ranges);
    buffer_free(&edits->texts);
}

bool lines_replace(Buffer *file, LineRange range, const char *lines, cfa_error *error)
{
    LineEdits edits = {0};
    line_edits_add(&edits, range, lines);
    bool ok = line_edits_apply(&edits, file, error);
    line_edits_free(&edits);
    return ok;
}
