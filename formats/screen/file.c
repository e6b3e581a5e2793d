#include "formats/screen/file.h"

#include "formats/support/utf8.h"

#include <string.h>

enum { BODY_BYTES_MAX = SCREEN_MB_MAX << 20 };

static const size_t row_bytes[TABLE_COUNT] = {
    sizeof(ScreenField),
    sizeof(ScreenFont),
    sizeof(ScreenCharacter),
    sizeof(ScreenPair),
    sizeof(ScreenGlyph),
    sizeof(ScreenPhrase),
    sizeof(ScreenLine),
    sizeof(ScreenMark),
    sizeof(ScreenPicture),
    sizeof(int32_t),
    1,
    1,
    sizeof(int32_t),
    sizeof(ScreenIcon),
    sizeof(ScreenSize),
    sizeof(ScreenPage),
    sizeof(ScreenGrid),
    sizeof(ScreenCellGlyph),
    sizeof(ScreenTranslation),
    sizeof(int32_t),
    sizeof(ScreenBackdrop),
    sizeof(ScreenLink),
    sizeof(int32_t),
    sizeof(ScreenInUi),
};

int32_t screen_count(const ScreenFile *file, TableId table)
{
    return (int32_t)(file->tables[table].size / row_bytes[table]);
}

const void *screen_row(const ScreenFile *file, TableId table, int32_t position)
{
    return buffer_text(&file->tables[table]) + (size_t)position * row_bytes[table];
}

size_t screen_row_bytes(TableId table)
{
    return row_bytes[table];
}

ScreenBackdrop screen_backdrop(const ScreenFile *file)
{
    if (screen_count(file, TABLE_BACKDROP) > 0)
        return *(const ScreenBackdrop *)screen_row(file, TABLE_BACKDROP, 0);
    bool has_cells = screen_count(file, TABLE_GRID) > 0;
    return (ScreenBackdrop){.shades = has_cells ? SCREEN_NONE : AT_BACKGROUND,
                            .alpha = SCREEN_NONE};
}

const Model *screen_model(const ScreenFile *file)
{
    const ScreenGrid *grid = screen_row(file, TABLE_GRID, 0);
    return screen_count(file, TABLE_GRID) > 0 ? model_by_number(grid->model) : NULL;
}

bool screen_has_rows(const ScreenFile *file, TableId table, Rows rows)
{
    return rows.first >= 0 && rows.count >= 0 &&
           rows.count <= screen_count(file, table) - rows.first;
}

bool screen_is_distance(int32_t value)
{
    return value >= -SCREEN_REACH_MAX / 2 && value <= SCREEN_REACH_MAX / 2;
}

/* The table ends in a NUL of its own. */
bool screen_has_string(const ScreenFile *file, int32_t place, size_t longest)
{
    if (!screen_has_rows(file, TABLE_STRINGS, (Rows){place, 1}))
        return false;
    const char *text = screen_string(file, place);
    return strnlen(text, longest + 1) <= longest && utf8_is_valid(text);
}

int32_t screen_add(ScreenFile *file, TableId table, const void *rows, size_t count)
{
    int32_t place = screen_count(file, table);
    buffer_add(&file->tables[table], rows, count * row_bytes[table]);
    return place;
}

int32_t screen_add_string(ScreenFile *file, const char *text)
{
    return screen_add(file, TABLE_STRINGS, text, strlen(text) + 1);
}

bool screen_check_size(const ScreenFile *file, cfa_error *error)
{
    size_t bytes = 0;
    for (size_t table = 0; table < TABLE_COUNT; table++) {
        if (!buffer_check(&file->tables[table], error))
            return false;
        bytes += sizeof(uint32_t) + file->tables[table].size;
    }
    if (bytes > BODY_BYTES_MAX)
        return fail_data(error,
                         "the screen is over the limit of %d MB unpacked; shorten its videos with "
                         "duration, or give them smaller boxes",
                         SCREEN_MB_MAX);
    if (screen_count(file, TABLE_GLYPHS) > SCREEN_GLYPHS_MAX)
        return fail_data(error,
                         "the screen is over the limit of %d glyphs; in place of a large range, "
                         "use text = FILE, which adds only the characters in that file",
                         SCREEN_GLYPHS_MAX);
    if (!file->is_ui && screen_count(file, TABLE_FIELDS) > SCREEN_FIELDS_MAX)
        return fail_data(error, "the screen is over the limit of %d fields; split it",
                         SCREEN_FIELDS_MAX);
    return true;
}

void screen_free(ScreenFile *file)
{
    for (size_t table = 0; table < TABLE_COUNT; table++)
        if (!file->is_borrowed[table])
            buffer_free(&file->tables[table]);
}
