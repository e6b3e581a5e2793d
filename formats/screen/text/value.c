#include "formats/screen/text/value.h"

#include "formats/screen/number.h"
#include "formats/support/utf8.h"

#include <string.h>

static void append(ShownText *shown, const char *text, size_t length)
{
    length = MIN_OF(length, SHOWN_TEXT_MAX - shown->length);
    memcpy(shown->text + shown->length, text, length);
    shown->length += length;
    shown->text[shown->length] = '\0';
}

/* Returns the icon whose name, and then a closing brace, the text starts with. */
static const ScreenIcon *icon_named_at(const ScreenFile *file, Rows icons, const char *text)
{
    for (int32_t i = 0; i < icons.count; i++) {
        const ScreenIcon *icon = screen_row(file, TABLE_ICONS, icons.first + i);
        const char *name = screen_string(file, icon->name);
        if (strncmp(text, name, strlen(name)) == 0 && text[strlen(name)] == '}')
            return icon;
    }
    return NULL;
}

static void append_with_icons(const ScreenFile *file, Rows icons, const char *text, const char *end,
                              ShownText *shown)
{
    for (; text < end; text++) {
        const ScreenIcon *icon = *text == '{' ? icon_named_at(file, icons, text + 1) : NULL;
        char encoded[UTF8_MAX + 1] = {*text};
        append(shown, encoded, icon ? utf8_encode((uint32_t)icon->code, encoded) : 1);
        if (icon)
            text += strlen(screen_string(file, icon->name)) + 1;
    }
}

/* With the template "{}%", the value 45% shows one percent sign. */
static const char *end_without_repeated_unit(const char *value, const char *after_slot)
{
    const char *digits_end = reading_unit(value), *unit = text_skip_blanks(digits_end);
    size_t length = strcspn(unit, " \t");
    after_slot = text_skip_blanks(after_slot);
    bool is_repeated = strncmp(after_slot, unit, length) == 0 && strchr(" ,.)", after_slot[length]);
    return length > 0 && is_repeated ? digits_end : value + strlen(value);
}

void shown_text_make(const ScreenFile *file, const TextParameters *parameters,
                     const char *template_text, const char *value, ShownText *shown)
{
    char rounded[ROUNDED_TEXT_MAX];
    if (parameters->flags & TEXT_ROUNDS && reading_round(value, parameters->decimals, rounded))
        value = rounded;
    const char *slot = strstr(template_text, TEMPLATE_SLOT);
    shown->length = 0;
    shown->text[0] = '\0';
    if (slot)
        append_with_icons(file, parameters->icons, template_text, slot, shown);
    const char *after = slot ? slot + strlen(TEMPLATE_SLOT) : "";
    append_with_icons(file, parameters->icons, value, end_without_repeated_unit(value, after),
                      shown);
    append_with_icons(file, parameters->icons, after, after + strlen(after), shown);
}

bool shown_text_from_pattern(const char *pattern, const char *translation, const char *value,
                             ShownText *shown)
{
    const char *slot = strstr(pattern, TEMPLATE_SLOT),
               *new_slot = strstr(translation, TEMPLATE_SLOT);
    if (!slot || !new_slot)
        return false;
    const char *end = slot + strlen(TEMPLATE_SLOT), *new_end = new_slot + strlen(TEMPLATE_SLOT);
    size_t before = (size_t)(slot - pattern), after = strlen(end), length = strlen(value);
    if (length < before + after || strncmp(value, pattern, before) != 0 ||
        strcmp(value + length - after, end) != 0)
        return false;
    shown->length = 0;
    append(shown, translation, (size_t)(new_slot - translation));
    append(shown, value + before, length - before - after);
    append(shown, new_end, strlen(new_end));
    return true;
}
