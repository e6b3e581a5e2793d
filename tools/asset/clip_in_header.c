#include "tools/asset/clip_in_header.h"

#include "formats/system/file.h"
#include "tools/system/files.h"
#include "tools/text/c_source.h"

#include <stdlib.h>
#include <string.h>

static bool fail_changed(cfa_error *error)
{
    return fail_data(error, "this header has been changed since cfa video wrote it; make it again");
}

/* Returns -1 if the header has no such macro, or if it is out of range. */
static int read_macro(const char *text, const char *ending, int most)
{
    const char *found = strstr(text, ending);
    long value = found ? strtol(found + strlen(ending), NULL, 10) : -1;
    return value >= 0 && value <= most ? (int)value : -1;
}

/* Each row of the table is {offset, size, command_count, duration_ms}. */
static bool copy_frames(const char *table, Span bytes, ClipWriter *writer, cfa_error *error)
{
    enum { OFFSET, SIZE, COMMAND_COUNT, DURATION, COLUMNS };
    for (const char *at = table; *(at += strcspn(at, "{;")) == '{';) {
        unsigned long row[COLUMNS];
        for (size_t i = 0; i < COLUMNS; i++) {
            char *end;
            row[i] = strtoul(at + 1, &end, 10);
            at = end;
            if (!*at)
                return fail_changed(error);
        }
        if (row[OFFSET] >= bytes.size || row[SIZE] > bytes.size - row[OFFSET])
            return fail_changed(error);
        ClipFrame frame = {(uint32_t)row[DURATION], {bytes.data + row[OFFSET], row[SIZE]}};
        if (!clip_writer_add(writer, &frame, error))
            return false;
    }
    return clip_writer_finish(writer, error);
}

static bool write_clip(const char *text, FILE *file, cfa_error *error)
{
    static const char table_start[] = "_CLIP_FRAME_COUNT] = {";
    const char *table = strstr(text, table_start), *array_end = strstr(text, "};");
    int flags = read_macro(text, "_CLIP_FLAGS ", UINT8_MAX);
    ClipInfo info = {.width = read_macro(text, "_CLIP_WIDTH ", PANEL_WIDTH),
                     .height = read_macro(text, "_CLIP_HEIGHT ", PANEL_HEIGHT),
                     .flags = (unsigned)flags};
    if (!table || !array_end || flags < 0 || info.width < 1 || info.height < 1)
        return fail_changed(error);
    Buffer bytes = {0};
    c_read_array((Span){(const uint8_t *)text, (size_t)(array_end - text)}, &bytes);
    ClipWriter *writer = buffer_check(&bytes, error) ? clip_writer_open(file, &info, error) : NULL;
    bool ok =
        writer && copy_frames(table + strlen(table_start), buffer_span(&bytes), writer, error);
    clip_writer_close(writer);
    buffer_free(&bytes);
    return ok;
}

FILE *clip_in_header_open(FILE *header, cfa_error *error)
{
    Buffer text = {0};
    FILE *file = disk_temporary_file();
    bool ok = (file || fail_errno(error, "cannot make a temporary file")) &&
              file_read_stream(header, "it", &text, error) &&
              write_clip(buffer_text(&text), file, error);
    buffer_free(&text);
    if (ok && fseek(file, 0, SEEK_SET) == 0)
        return file;
    if (ok)
        error_set_errno(error, "cannot read a temporary file");
    if (file)
        fclose(file);
    return NULL;
}
