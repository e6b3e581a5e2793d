/* Which characters of a font were added, removed, drawn differently or given another code. */
#include "formats/files/cff_map.h"
#include "formats/support/utf8.h"
#include "tools/preview/specimen.h"
#include "tools/review/change.h"
#include "tools/text/unicode.h"

enum { SHOWN_MAX = 60 };

static const uint8_t *glyph_of(const CffFont *font, uint32_t character)
{
    uint32_t code = cff_code_of(font, character);
    return code == 0 && character != 0 ? NULL : cff_glyph(font, code);
}

static unsigned pixel_of(const CffFont *font, const uint8_t *glyph, int x, int y)
{
    return x < font->cell_width && y < font->cell_height ? cff_pixel(font, glyph, x, y) : 0;
}

/* A wider cell alone changes no character. */
static bool looks_the_same(const CffFont *old, const CffFont *new, uint32_t character)
{
    const uint8_t *before = glyph_of(old, character), *after = glyph_of(new, character);
    if (cff_advance(old, before) != cff_advance(new, after))
        return false;
    for (int y = 0; y < MAX_OF(old->cell_height, new->cell_height); y++)
        for (int x = 0; x < MAX_OF(old->cell_width, new->cell_width); x++)
            if (pixel_of(old, before, x, y) != pixel_of(new, after, x, y))
                return false;
    return true;
}

static Text name_of(uint32_t character)
{
    char letter[UTF8_MAX + 1] = "";
    bool is_private = (character >= 0xE000 && character <= 0xF8FF) || character >= 0xF0000;
    if (is_private || !unicode_is_printable(character) || character_is_blank(character))
        return text_format("U+%04X", (unsigned)character);
    utf8_encode(character, letter);
    return text_format("%s (U+%04X)", letter, (unsigned)character);
}

typedef struct {
    json_t *added, *removed, *changed, *moved;
    Buffer old_sample, new_sample;
    size_t sampled;
} FontChanges;

/* A character that only one of the fonts has goes last, so that it shifts no other. */
static void sample(FontChanges *changes, uint32_t character, bool in_old, bool in_new)
{
    if (changes->sampled == SHOWN_MAX || character_is_blank(character))
        return;
    changes->sampled++;
    if (in_old)
        utf8_append(&changes->old_sample, character);
    if (in_new)
        utf8_append(&changes->new_sample, character);
}

static void find_changed(const CffFont *old, const CffFont *new, FontChanges *changes)
{
    for (uint32_t code = new->first; code < new->end; code++) {
        uint32_t character = cff_character_of(new, code);
        if (!cff_glyph(new, code) || !glyph_of(old, character))
            continue;
        if (!looks_the_same(old, new, character)) {
            json_array_append_new(changes->changed, json_string(name_of(character).text));
            sample(changes, character, true, true);
        }
        if (cff_code_of(old, character) != code)
            json_array_append_new(changes->moved,
                                  json_sprintf("%s from 0x%x to 0x%x", name_of(character).text,
                                               (unsigned)cff_code_of(old, character),
                                               (unsigned)code));
    }
}

static void find_only_in(const CffFont *font, const CffFont *other, bool is_new,
                         FontChanges *changes)
{
    for (uint32_t code = font->first; code < font->end; code++) {
        uint32_t character = cff_character_of(font, code);
        if (!cff_glyph(font, code) || glyph_of(other, character))
            continue;
        json_array_append_new(is_new ? changes->added : changes->removed,
                              json_string(name_of(character).text));
        sample(changes, character, !is_new, is_new);
    }
}

void font_describe_change(const CffFont *old, const CffFont *new, FileChangeReport *report)
{
    if (old->cell_width != new->cell_width || cff_line_height(old) != cff_line_height(new))
        change_say(report, "its cell and line go from %dx%d to %dx%d", old->cell_width,
                   cff_line_height(old), new->cell_width, cff_line_height(new));
    FontChanges changes = {.added = json_array(),
                           .removed = json_array(),
                           .changed = json_array(),
                           .moved = json_array()};
    find_changed(old, new, &changes);
    find_only_in(new, old, true, &changes);
    find_only_in(old, new, false, &changes);
    change_list(report, "characters_added", "characters added", changes.added);
    change_list(report, "characters_removed", "characters removed", changes.removed);
    change_list(report, "characters_changed", "characters that look different", changes.changed);
    change_list(report, "codes_moved",
                "codes moved, which firmware that sends its own packets must follow",
                changes.moved);

    if (changes.sampled > 0) {
        Bitmap before, after;
        bitmap_blank(&before, PANEL_WIDTH, PANEL_HEIGHT);
        bitmap_blank(&after, PANEL_WIDTH, PANEL_HEIGHT);
        specimen_draw(old, buffer_text(&changes.old_sample), ALIGN_LEFT, &before, 1);
        specimen_draw(new, buffer_text(&changes.new_sample), ALIGN_LEFT, &after, 1);
        review_page_add_pictures(
            report->page, "",
            &(PicturePair){&before, &after, report->old_panel, report->new_panel});
    }
    buffer_free(&changes.old_sample);
    buffer_free(&changes.new_sample);
}
