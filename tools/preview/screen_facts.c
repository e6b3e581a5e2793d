#include "tools/preview/screen_facts.h"

#include "formats/draw/rle.h"
#include "tools/asset/panel.h"

/* `table` is one whose rows start with a string. */
static json_t *strings_of(const ScreenFile *file, TableId table, Rows rows)
{
    json_t *strings = json_array();
    for (int32_t i = 0; i < rows.count; i++) {
        const int32_t *place = screen_row(file, table, rows.first + i);
        json_array_append_new(strings, json_string(screen_string(file, *place)));
    }
    return strings;
}

static json_t *limit_of(const ScreenFile *file, int32_t place)
{
    double number;
    return number_parse(screen_string(file, place), &number) ? json_real(number) : json_null();
}

static json_t *field_facts(const Field *field)
{
    const ScreenFile *file = field->file;
    const ScreenField *layout = field->layout;
    json_t *facts =
        json_pack("{ss ss s[iiii] si si si si ss}", "name", field_name(field), "kind",
                  field_kinds[layout->kind]->name, "box", layout->x, layout->y, layout->width,
                  layout->height, "x", layout->x, "y", layout->y, "width", layout->width, "height",
                  layout->height, "value", field->value);
    if (layout->kind == FIELD_TEXT || layout->kind == FIELD_LIST)
        json_object_set_new(facts, "phrases", strings_of(file, TABLE_PHRASES, layout->phrases));
    if (layout->kind == FIELD_LIST)
        json_object_set_new(facts, "items", strings_of(file, TABLE_ITEMS, layout->items));
    if (layout->kind == FIELD_IMAGE)
        json_object_set_new(facts, "pictures", strings_of(file, TABLE_PICTURES, layout->pictures));
    if (layout->kind == FIELD_VIDEO)
        json_object_set_new(facts, "frames", json_integer(layout->pictures.count));
    if (layout->kind == FIELD_BAR || layout->kind == FIELD_GRAPH) {
        json_object_set_new(facts, "min", limit_of(file, layout->min));
        json_object_set_new(facts, "max", limit_of(file, layout->max));
    }
    return facts;
}

json_t *screen_facts(Asset *asset, Traffic *traffic)
{
    Scene *scene = &asset->screen->scene;
    json_t *fields = json_array();
    for (size_t i = 0; i < scene->field_count; i++)
        json_array_append_new(fields, field_facts(&scene->fields[i]));
    traffic->bytes = STREAM_HEADER_BYTES + rle_size(scene_draw(scene)->pixels, PANEL_PIXELS);
    traffic->commands = 1;
    return json_pack("{si si ss so}", "width", PANEL_WIDTH, "height", PANEL_HEIGHT, "panel",
                     panel_names[asset_panel(asset)], "fields", fields);
}
