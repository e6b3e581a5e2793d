#include "formats/screen/text/notices.h"

#include "formats/draw/characters.h"
#include "formats/screen/number.h"
#include "formats/support/utf8.h"

#include <stdio.h>

/* Returns what to write after `range =` to get this character and those like it. */
static const char *range_with(uint32_t code, char *room, size_t size)
{
    static const struct {
        uint32_t first, last;
        const char *name;
    } ranges[] = {
        {0x20, 0x7E, "ascii"},
        {0xA0, 0xFF, "latin1"},
        {0x100, 0x17F, "latin-ext"},
        {0x180, 0x24F, "0x180-0x24f"},
        {0x384, 0x3CE, "greek"},
        {0x400, 0x45F, "cyrillic"},
        {0x1E00, 0x1EFF, "0x1e00-0x1eff"},
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return ranges[i].name;
    snprintf(room, size, "0x%x", (unsigned)code);
    return room;
}

static void notice_if_missing(const Field *field, TextFont font, uint32_t code)
{
    const ScreenCharacter *character = font_character(font, code);
    if (code == '\n' ||
        (characters_are_equivalent((uint32_t)character->code, code) && !character->is_lookalike))
        return;
    char letter[UTF8_MAX + 1] = "";
    if (code > 0xA0) /* a control character would garble the message */
        utf8_encode(code, letter);
    if (screen_model(field->file)) {
        field_notice(field, "a character module cannot show U+%04X %s, so %s is shown instead",
                     (unsigned)code, letter,
                     character->code == CHARACTER_MISSING ? "a ?" : "a look-alike");
        return;
    }
    char room[16];
    field_notice(field,
                 "U+%04X is missing, so %s is shown instead; add range = %s to the layout, or a "
                 "fallback font",
                 (unsigned)code, character->code == CHARACTER_MISSING ? "a box" : "a look-alike",
                 range_with(code, room, sizeof room));
}

static void notice_characters(const Field *field, const FittedText *text)
{
    const char *script = NULL;
    for (size_t i = 0; i < text->codes.count && !script && !screen_model(field->file); i++)
        script = character_complex_script(text->codes.codes[i]);
    if (script)
        field_notice(field,
                     "%s is drawn correctly only in text that the layout knows; add this value to "
                     "the field as a phrase",
                     script);
    for (size_t i = 0; i < text->codes.count && !script; i++)
        notice_if_missing(field, text->font, text->codes.codes[i]);
}

static void notice_cuts(Field *field, const char *value, const FittedText *text, TextRoom room)
{
    int excess = fitted_excess_height(text, room);
    const char *or_shrink = screen_model(field->file) ? "" : ", or overflow = shrink";
    if (text->lines.has_lost_number && field_is_first_notice(field, NOTICED_LOST_NUMBER))
        field_notice(field,
                     "a number in \"%.60s\" does not fit, so # is shown instead; widen the box, or "
                     "use decimals%s",
                     value, or_shrink);
    else if (text->lines.is_cut && field_is_first_notice(field, NOTICED_CUT))
        field_notice(field,
                     "\"%.60s\" does not fit, and ends in an ellipsis; widen the box, or use "
                     "overflow = scroll%s",
                     value, or_shrink);
    else if (excess > 0 && field_is_first_notice(field, NOTICED_CUT))
        field_notice(
            field,
            "\"%.60s\" does not fit: it is %d px too tall; heighten the box or use a smaller size",
            value, excess);
}

void text_notice_problems(Field *field, const char *value, TextRoom room)
{
    if (!field->notice_handler->notice || !*value)
        return;
    FittedText text;
    text_fit(field, value, room, &text);
    if (text.phrase) /* the build has warned of it */
        return;
    double number;
    if (text_of(field)->flags & TEXT_ROUNDS && reading_parse(value, &number) == READING_AMBIGUOUS)
        field_notice(
            field,
            "\"%.60s\" is ambiguous, so it is not rounded; write a point, or leave the comma out",
            value);
    notice_characters(field, &text);
    ShownText translation;
    notice_cuts(field, text_translation_of(field, value, &translation), &text, room);
}
