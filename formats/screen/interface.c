#include "formats/screen/interface.h"

#include "formats/screen/kinds/list.h"
#include "formats/screen/kinds/table.h"
#include "formats/screen/text/parameters.h"

#include <stddef.h>
#include <string.h>

int32_t interface_screen_count(const ScreenFile *file)
{
    return screen_count(file, TABLE_BACKDROP);
}

static const ScreenInUi *screen_in(const ScreenFile *file, int32_t screen, int32_t language)
{
    return screen_row(file, TABLE_SCREENS, screen * screen_count(file, TABLE_LANGUAGES) + language);
}

const char *interface_screen_name(const ScreenFile *file, int32_t screen)
{
    return screen_string(file, screen_in(file, screen, 0)->name);
}

static void narrow(ScreenFile *view, TableId table, Rows rows)
{
    if (view->tables[table].size > 0)
        view->tables[table] = (Buffer){.data = (uint8_t *)screen_row(view, table, rows.first),
                                       .size = (size_t)rows.count * screen_row_bytes(table)};
}

ScreenFile interface_view(const ScreenFile *file, int32_t screen, int32_t language)
{
    ScreenFile view = *file;
    for (size_t table = 0; table < TABLE_COUNT; table++)
        view.is_borrowed[table] = true;
    narrow(&view, TABLE_FIELDS, screen_in(file, screen, language)->fields);
    narrow(&view, TABLE_PAGE, (Rows){screen, 1});
    narrow(&view, TABLE_BACKDROP, (Rows){screen, 1});
    narrow(&view, TABLE_GRID, (Rows){screen, 1});
    return view;
}

/* A field keeps its state when the language changes, so only its text's parameters may differ. */
static bool are_twins(const ScreenFile *file, const ScreenField *original,
                      const ScreenField *translated)
{
    if (memcmp(original, translated, offsetof(ScreenField, parameters)) != 0)
        return false;
    if (!field_kind_shows_text(field_kind_at(original->kind)))
        return memcmp(screen_parameters(file, original), screen_parameters(file, translated),
                      field_kind_at(original->kind)->parameter_bytes) == 0;
    const TextParameters *one = screen_parameters(file, original),
                         *other = screen_parameters(file, translated);
    return memcmp(&one->input, &other->input, sizeof one->input) == 0 &&
           one->items.count == other->items.count;
}

static bool has_same_fields_in_each_language(const ScreenFile *file, int32_t screen)
{
    Rows original = screen_in(file, screen, 0)->fields;
    for (int32_t language = 0; language < screen_count(file, TABLE_LANGUAGES); language++) {
        const ScreenInUi *row = screen_in(file, screen, language);
        if (!screen_has_string(file, row->name, SCREEN_NAME_MAX) ||
            !screen_has_rows(file, TABLE_FIELDS, row->fields) ||
            row->fields.count != original.count || original.count > SCREEN_FIELDS_MAX)
            return false;
        for (int32_t i = 0; i < original.count; i++)
            if (!are_twins(file, screen_row(file, TABLE_FIELDS, original.first + i),
                           screen_row(file, TABLE_FIELDS, row->fields.first + i)))
                return false;
    }
    return true;
}

/* Each list copies its items, and a damaged file could make thousands of them share the longest. */
static bool fits_in_memory(const ScreenFile *file)
{
    size_t fields = 0, item_bytes = 0, limit = (size_t)SCREEN_MB_MAX << 20;
    for (int32_t screen = 0; screen < interface_screen_count(file); screen++) {
        Rows rows = screen_in(file, screen, 0)->fields;
        fields += (size_t)rows.count;
        for (int32_t i = 0; i < rows.count && item_bytes <= limit; i++) {
            const ScreenField *field = screen_row(file, TABLE_FIELDS, rows.first + i);
            Rows items = field_kind_at(field->kind) == &list_kind
                             ? ((const TextParameters *)screen_parameters(file, field))->items
                             : (Rows){0};
            for (int32_t item = 0; item < items.count; item++)
                item_bytes +=
                    1 + strlen(screen_string(file, *(const int32_t *)screen_row(
                                                       file, TABLE_ITEMS, items.first + item)));
        }
    }
    return fields <= UI_FIELDS_MAX && item_bytes <= limit;
}

bool interface_is_valid(const ScreenFile *file)
{
    int32_t count = interface_screen_count(file), languages = screen_count(file, TABLE_LANGUAGES);
    int32_t grids = screen_count(file, TABLE_GRID);
    if (!is_between(count, 1, UI_SCREENS_MAX) || !is_between(languages, 1, UI_LANGUAGES_MAX + 1))
        return false;
    if (screen_count(file, TABLE_SCREENS) != count * languages ||
        screen_count(file, TABLE_PAGE) != count || (grids != 0 && grids != count))
        return false;
    for (int32_t i = 0; i < languages; i++)
        if (!screen_has_string(file, *(const int32_t *)screen_row(file, TABLE_LANGUAGES, i),
                               SCREEN_NAME_MAX))
            return false;
    for (int32_t screen = 0; screen < count; screen++) {
        bool has_same_model =
            grids == 0 || ((const ScreenGrid *)screen_row(file, TABLE_GRID, screen))->model ==
                              screen_model(file)->number;
        if (!has_same_model || !has_same_fields_in_each_language(file, screen))
            return false;
    }
    return fits_in_memory(file);
}
