#include "tools/convert/screen/cells/cell_text.h"

#include "formats/draw/characters.h"
#include "formats/screen/kinds/list.h"
#include "formats/screen/text/notices.h"
#include "tools/asset/cell_font.h"

#include <string.h>

enum { LAST_DRAWN_CHARACTER = 0x2713 };
enum { DEFAULT_SPEED = 15, DEFAULT_SPEED_OF_LINES = 4 }; /* a cell in 400 ms, and a line in 2 s */

static bool is_in_rom(const void *model, uint32_t character)
{
    return rom_encode(((const Model *)model)->rom, character) >= 0;
}

static uint32_t choose_stand_in(const Model *model, uint32_t character)
{
    static const uint32_t pairs[][2] = {
        {U'…', U'»'}, {U'…', U'→'}, {U'↑', '^'}, {U'↓', 'v'}, {U'←', '<'}, {U'→', '>'},
        {U'€', 'E'},  {U'✓', 'v'},  {U'♥', '*'}, {'\\', '/'}, {'~', '-'},
    };
    if (is_in_rom(model, character))
        return character;
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (pairs[i][0] == character && is_in_rom(model, pairs[i][1]))
            return pairs[i][1];
    const char *lookalike = character_lookalike(character, is_in_rom, model);
    uint32_t first = lookalike ? utf8_next(&lookalike) : character_base_letter(character);
    return is_in_rom(model, first) ? first : '?';
}

/* False if the character can be shown neither from the ROM nor as a special one. */
static bool draw_character(const Model *model, uint32_t character, Cell *cell)
{
    int code = rom_encode(model->rom, character);
    if (code < 0)
        return cell_font_draw(character, cell);
    *cell =
        character == FULL_BLOCK ? cell_solid(model) : cell_font_draw_code(model, (unsigned)code);
    return true;
}

static int32_t glyph_for(const ScreenFile *file, uint32_t character)
{
    int32_t glyph = screen_count(file, TABLE_CELL_GLYPHS) - 1;
    while (glyph > 0 &&
           ((const ScreenCellGlyph *)screen_row(file, TABLE_CELL_GLYPHS, glyph))->character !=
               (int32_t)character)
        glyph--;
    return glyph;
}

void cell_font_add(ScreenBuilder *builder)
{
    ScreenFile *file = &builder->file;
    const Model *model = builder->layout->model;
    for (uint32_t code = CHARACTER_MISSING; code <= LAST_DRAWN_CHARACTER; code++) {
        uint32_t shown = code == CHARACTER_MISSING ? '?' : code;
        Cell cell;
        if (!draw_character(model, shown, &cell))
            continue;
        ScreenCellGlyph glyph = {(int32_t)shown, rom_encode(model->rom, shown), 0,
                                 screen_add(file, TABLE_PIXELS, cell.rows, CELL_HEIGHT)};
        screen_add(file, TABLE_CELL_GLYPHS, &glyph, 1);
        int32_t position =
            screen_add(file, TABLE_GLYPHS, &(ScreenGlyph){.top = 1, .width = 1, .height = 1}, 1);
        screen_add(file, TABLE_CHARACTERS, &(ScreenCharacter){(int32_t)code, position, 1, false},
                   1);
    }
    for (int32_t i = 0; i < screen_count(file, TABLE_CELL_GLYPHS); i++) {
        ScreenCellGlyph *glyph = (ScreenCellGlyph *)screen_row(file, TABLE_CELL_GLYPHS, i);
        glyph->stand_in = glyph_for(file, choose_stand_in(model, (uint32_t)glyph->character));
    }
    screen_add(
        file, TABLE_FONTS,
        &(ScreenFont){.characters = {0, screen_count(file, TABLE_CHARACTERS)}, .line_height = 1},
        1);
}

bool cell_text_arrange(TextFieldBuilder *text_field)
{
    const TextKeys *keys = &text_field->settings->text;
    const TextArrangement *arrangement = &text_field->arrangement;
    ScreenBuilder *builder = text_field->builder;
    ScreenField *field = text_field->field;
    if (keys->overflow == OVERFLOW_SHRINK) {
        manifest_mistake(
            &builder->layout->manifest, layout_line(builder->layout, text_field->plan, "overflow"),
            "shrink needs pixels, and the %s's characters have one size; use overflow = scroll",
            builder->layout->model->name);
        return false;
    }
    text_field->parameters->align = keys->align;
    text_field->parameters->lines = arrangement->wraps || arrangement->has_rows ? field->height : 1;
    text_field->parameters->baseline =
        arrangement->has_rows ? 1 : 1 + (field->height - 1) * (keys->align / 3) / 2;
    text_field->parameters->speed = arrangement->wraps ? DEFAULT_SPEED_OF_LINES : DEFAULT_SPEED;
    return true;
}

static Field trial_field(const TextFieldBuilder *text_field)
{
    return (Field){.file = &text_field->builder->file,
                   .layout = text_field->field,
                   .parameters = text_field->parameters,
                   .item_count = text_field->parameters->items.count};
}

TextRoom cell_text_room(const TextFieldBuilder *text_field)
{
    Field field = trial_field(text_field);
    if (text_field->arrangement.has_rows)
        return list_room(&field, 0, true);
    return (TextRoom){field_box(&field), text_field->parameters->lines,
                      text_field->parameters->overflow == OVERFLOW_SCROLL};
}

void cell_text_check(const TextFieldBuilder *text_field, int line, const char *value)
{
    NoticeLocation place = {text_field->builder, line};
    const NoticeHandler handler = {screen_builder_on_notice, &place};
    Field field = trial_field(text_field);
    field.notice_handler = &handler;
    cfa_error ignored; /* it is reported when the field is complete */
    if (screen_check_size(field.file, &ignored))
        text_notice_problems(&field, value, cell_text_room(text_field));
}
