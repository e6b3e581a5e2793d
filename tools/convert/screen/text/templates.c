#include "tools/convert/screen/text/templates.h"

#include "tools/convert/screen/text/phrases.h"
#include "tools/convert/screen/text/translating.h"
#include "tools/convert/typeface/glyph_pictures.h"

#include <string.h>

/* In a .screen, two characters of this private range are set aside for each field's template. */
enum { FIRST_TEMPLATE_CODE = 0x10FD00 };

static bool check_template(ScreenBuilder *builder, int line, const char *text, const char *what)
{
    const char *slot = strstr(text, TEMPLATE_SLOT);
    if (!slot || strstr(slot + 1, TEMPLATE_SLOT))
        manifest_mistake(&builder->layout->manifest, line,
                         "%s \"%.200s\" needs one {}, where the value goes", what, text);
    else if (strlen(text) > SCREEN_TEMPLATE_MAX)
        manifest_mistake(&builder->layout->manifest, line,
                         "%s is over the limit of %d bytes; shorten it", what, SCREEN_TEMPLATE_MAX);
    else
        return true;
    return false;
}

bool template_translate(const TextFieldBuilder *text_field, int line, const char *original,
                        const char *what, ShownText *translation)
{
    ScreenBuilder *builder = text_field->builder;
    if (!check_template(builder, line, original, what))
        return false;
    const char *text = text_field_translate(text_field, line, original);
    if (!check_template(builder, line, text, text_format("%s's translation", what).text))
        return false;
    text_field_put_icons_in(text_field, text, translation);
    return true;
}

/* A .ui may have thousands, so there they go downwards from the glyphs that are pictures. */
static uint32_t choose_code(const ScreenBuilder *builder, const char *text)
{
    if (!builder->file.is_ui)
        return FIRST_TEMPLATE_CODE + 2 * (uint32_t)screen_count(&builder->file, TABLE_FIELDS);
    uint32_t code =
        FIRST_PICTURE_CHARACTER - 2 * (uint32_t)(string_map_count(&builder->template_codes) + 1);
    string_map_get(&builder->template_codes, text, &code, sizeof code);
    return code;
}

int32_t template_store(const TextFieldBuilder *text_field, const char *text)
{
    ScreenBuilder *builder = text_field->builder;
    uint32_t code = choose_code(builder, text);
    Buffer stored = {0};
    buffer_printf(&stored, "%s", text);
    for (size_t i = 0; i < text_field->size_count; i++) {
        buffer_truncate(&stored, 0);
        template_prepare(text_field->sizes[i].setter, text, code, &stored);
    }
    bool was_shaped = strcmp(buffer_text(&stored), text) != 0;
    if (was_shaped && !string_map_put(&builder->template_codes, text, &code, sizeof code))
        builder->file.tables[TABLE_STRINGS].failed = true;
    int32_t place = screen_builder_add_string(builder, buffer_text(&stored));
    buffer_free(&stored);
    return place;
}
