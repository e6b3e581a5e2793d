#include "formats/screen/text/parameters.h"

#include <string.h>

static bool has_its_rows(const ScreenFile *file, const TextParameters *text)
{
    return screen_has_rows(file, TABLE_FONTS, (Rows){text->font, 1}) &&
           screen_has_rows(file, TABLE_PHRASES, text->phrases) &&
           screen_has_rows(file, TABLE_ITEMS, text->items) &&
           screen_has_rows(file, TABLE_ICONS, text->icons) &&
           screen_has_rows(file, TABLE_SIZES, text->smaller_sizes) &&
           screen_has_rows(file, TABLE_TRANSLATIONS, text->translations) &&
           screen_has_rows(file, TABLE_LINKS, text->links) &&
           screen_has_string(file, text->template_text, SCREEN_TEMPLATE_MAX);
}

bool text_is_valid(const ScreenFile *file, const ScreenField *layout)
{
    const TextParameters *text = screen_parameters(file, layout);
    return has_its_rows(file, text) && is_between(text->align, 0, 8) &&
           screen_is_distance(text->baseline) && is_between(text->lines, 1, layout->height) &&
           text->items.count <= SCREEN_ITEMS_MAX && text->smaller_sizes.count < SCREEN_SIZES_MAX &&
           is_between(text->decimals, 0, SCREEN_DECIMALS_MAX) &&
           is_between(text->speed, text->overflow == OVERFLOW_SCROLL, SCREEN_SPEED_MAX);
}

unsigned text_version_needed(const void *parameters)
{
    const TextParameters *text = parameters;
    if (text->links.count > 0)
        return SCREEN_VERSION_4;
    bool shows_scroll_bar = text->flags & TEXT_HAS_SCROLL_BAR && text->items.count > text->lines;
    bool is_plain = !(text->flags & TEXT_ROUNDS) && !text->template_text && !text->overflow;
    return is_plain && !shows_scroll_bar ? SCREEN_VERSION_1 : SCREEN_VERSION_2;
}

const char *text_find_action(const Field *field, const char *item)
{
    Rows links = text_of(field)->links;
    for (int32_t i = 0; i < links.count; i++) {
        const ScreenLink *link = screen_row(field->file, TABLE_LINKS, links.first + i);
        if (strcmp(screen_string(field->file, link->item), item) == 0)
            return screen_string(field->file, link->action);
    }
    return NULL;
}
