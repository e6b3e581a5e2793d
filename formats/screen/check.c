#include "formats/screen/check.h"

#include "formats/screen/kinds/table.h"
#include "formats/support/utf8.h"

static bool has_row(const ScreenFile *file, TableId table, int32_t position)
{
    return screen_has_rows(file, table, (Rows){position, 1});
}

static bool is_valid_field(const ScreenFile *file, const void *row)
{
    const ScreenField *field = row;
    const Model *model = screen_model(file);
    if (!rect_fits((Rect){field->x, field->y, field->width, field->height},
                   model ? model->columns : PANEL_WIDTH, model ? model->rows : PANEL_HEIGHT))
        return false;
    const FieldKind *kind = field_kind_at(field->kind);
    return kind && (!model || kind->draw_cells) &&
           screen_has_string(file, field->name, SCREEN_NAME_MAX) &&
           screen_has_string(file, field->value, SCREEN_VALUE_MAX) &&
           screen_has_string(file, field->follows, SCREEN_NAME_MAX) &&
           is_between(field->colour, 0, SHADE_MAX) &&
           is_between(field->fill, SCREEN_NONE, SHADE_MAX) && kind->is_valid(file, field);
}

static bool is_valid_icon(const ScreenFile *file, const void *row)
{
    const ScreenIcon *icon = row;
    return screen_has_string(file, icon->name, SCREEN_VALUE_MAX) &&
           is_between(icon->code, 1, UNICODE_MAX);
}

static bool is_valid_size(const ScreenFile *file, const void *row)
{
    const ScreenSize *size = row;
    return has_row(file, TABLE_FONTS, size->font) && screen_is_distance(size->baseline) &&
           is_between(size->lines, 1, PANEL_HEIGHT);
}

static bool is_valid_page(const ScreenFile *file, const void *row)
{
    const ScreenPage *page = row;
    for (size_t key = 0; key < PAGE_KEY_COUNT; key++)
        if (!screen_has_string(file, page->on_key[key], SCREEN_VALUE_MAX))
            return false;
    return screen_has_string(file, page->next, SCREEN_VALUE_MAX) && page->next_after_ms >= 0;
}

static bool is_valid_grid(const ScreenFile *file, const void *row)
{
    const ScreenGrid *grid = row;
    return model_by_number(grid->model) && is_between(grid->reserved, 0, SPECIAL_COUNT) &&
           screen_count(file, TABLE_CELL_GLYPHS) == screen_count(file, TABLE_GLYPHS);
}

static bool is_valid_cell_glyph(const ScreenFile *file, const void *row)
{
    const ScreenCellGlyph *glyph = row;
    if (!has_row(file, TABLE_CELL_GLYPHS, glyph->stand_in) ||
        !screen_has_rows(file, TABLE_PIXELS, (Rows){glyph->pixels, CELL_HEIGHT}))
        return false;
    const ScreenCellGlyph *stand_in = screen_row(file, TABLE_CELL_GLYPHS, glyph->stand_in);
    return stand_in->rom_code != SCREEN_NONE &&
           (glyph->rom_code == SCREEN_NONE ||
            is_between(glyph->rom_code, 2 * SPECIAL_COUNT, UINT8_MAX));
}

static bool is_valid_translation(const ScreenFile *file, const void *row)
{
    const ScreenTranslation *entry = row;
    return screen_has_string(file, entry->original, SCREEN_VALUE_MAX) &&
           screen_has_string(file, entry->translation, SCREEN_VALUE_MAX);
}

static bool is_valid_link(const ScreenFile *file, const void *row)
{
    const ScreenLink *link = row;
    return screen_has_string(file, link->item, SCREEN_VALUE_MAX) &&
           screen_has_string(file, link->action, SCREEN_VALUE_MAX);
}

static bool is_valid_font(const ScreenFile *file, const void *row)
{
    const ScreenFont *font = row;
    return screen_has_rows(file, TABLE_CHARACTERS, font->characters) &&
           font->characters.count > 0 && screen_has_rows(file, TABLE_PAIRS, font->pairs) &&
           is_between(font->line_height, 1, SCREEN_REACH_MAX);
}

static bool is_valid_character(const ScreenFile *file, const void *row)
{
    const ScreenCharacter *character = row;
    return has_row(file, TABLE_GLYPHS, character->glyph) && screen_is_distance(character->advance);
}

static bool is_valid_pair(const ScreenFile *file, const void *row)
{
    (void)file;
    return screen_is_distance(((const ScreenPair *)row)->kerning);
}

static bool is_valid_glyph(const ScreenFile *file, const void *row)
{
    const ScreenGlyph *glyph = row;
    return screen_is_distance(glyph->left) && screen_is_distance(glyph->top) &&
           is_between(glyph->width, 0, INT16_MAX) && is_between(glyph->height, 0, INT16_MAX) &&
           screen_has_rows(file, TABLE_PIXELS,
                           (Rows){glyph->coverage, glyph->width * glyph->height});
}

static bool is_valid_phrase(const ScreenFile *file, const void *row)
{
    const ScreenPhrase *phrase = row;
    return screen_has_string(file, phrase->original, SCREEN_VALUE_MAX) &&
           screen_has_rows(file, TABLE_LINES, phrase->lines) && phrase->lines.count <= PANEL_HEIGHT;
}

static bool is_valid_line(const ScreenFile *file, const void *row)
{
    const ScreenLine *line = row;
    return screen_has_rows(file, TABLE_MARKS, line->marks) &&
           line->marks.count <= 4 * SCREEN_VALUE_MAX && screen_is_distance(line->advance);
}

static bool is_valid_mark(const ScreenFile *file, const void *row)
{
    const ScreenMark *mark = row;
    return has_row(file, TABLE_GLYPHS, mark->glyph) && screen_is_distance(mark->x) &&
           screen_is_distance(mark->y);
}

static bool is_valid_item(const ScreenFile *file, const void *row)
{
    return screen_has_string(file, *(const int32_t *)row, SCREEN_VALUE_MAX);
}

static bool is_plane_or_none(const ScreenFile *file, int32_t place)
{
    return place == SCREEN_NONE || screen_has_rows(file, TABLE_PIXELS, (Rows){place, PANEL_PIXELS});
}

static bool is_valid_backdrop(const ScreenFile *file, const void *row)
{
    const ScreenBackdrop *backdrop = row;
    return screen_has_rows(file, TABLE_PIXELS, (Rows){backdrop->shade_map, AT_BACKGROUND}) &&
           is_plane_or_none(file, backdrop->shades) && is_plane_or_none(file, backdrop->alpha) &&
           is_between(backdrop->shade, SCREEN_NONE, SHADE_MAX);
}

bool screen_is_valid(const ScreenFile *file)
{
    static bool (*const checks[TABLE_COUNT])(const ScreenFile *, const void *) = {
        [TABLE_FIELDS] = is_valid_field,
        [TABLE_FONTS] = is_valid_font,
        [TABLE_CHARACTERS] = is_valid_character,
        [TABLE_PAIRS] = is_valid_pair,
        [TABLE_GLYPHS] = is_valid_glyph,
        [TABLE_PHRASES] = is_valid_phrase,
        [TABLE_LINES] = is_valid_line,
        [TABLE_MARKS] = is_valid_mark,
        [TABLE_ITEMS] = is_valid_item,
        [TABLE_ICONS] = is_valid_icon,
        [TABLE_SIZES] = is_valid_size,
        [TABLE_PAGE] = is_valid_page,
        [TABLE_GRID] = is_valid_grid,
        [TABLE_CELL_GLYPHS] = is_valid_cell_glyph,
        [TABLE_TRANSLATIONS] = is_valid_translation,
        [TABLE_BACKDROP] = is_valid_backdrop,
        [TABLE_LINKS] = is_valid_link,
    };
    for (TableId table = 0; table < TABLE_COUNT; table++)
        for (int32_t i = 0; checks[table] && i < screen_count(file, table); i++)
            if (!checks[table](file, screen_row(file, table, i)))
                return false;
    bool has_empty_first_string = !*screen_string(file, 0);
    ScreenBackdrop backdrop = screen_backdrop(file);
    return has_empty_first_string && is_valid_backdrop(file, &backdrop);
}

static unsigned version_for_field(const ScreenFile *file, const ScreenField *field)
{
    unsigned version = field_kind_at(field->kind)->version_needed(screen_parameters(file, field));
    if (screen_model(file) && field->fill != SCREEN_NONE)
        return MAX_OF(version, (unsigned)SCREEN_VERSION_4);
    return field->follows ? MAX_OF(version, (unsigned)SCREEN_VERSION_2) : version;
}

unsigned screen_version_needed(const ScreenFile *file)
{
    if (screen_count(file, TABLE_BACKDROP) > 0)
        return SCREEN_VERSION_4;
    bool is_plain = screen_count(file, TABLE_PAGE) == 0 && !screen_model(file);
    unsigned version = is_plain ? SCREEN_VERSION_1 : SCREEN_VERSION_2;
    for (int32_t i = 0; i < screen_count(file, TABLE_FIELDS); i++)
        version = MAX_OF(version, version_for_field(file, screen_row(file, TABLE_FIELDS, i)));
    return version;
}
