#include "tools/preview/screen_facts.h"

#include "formats/draw/rle.h"
#include "tools/asset/panel.h"
#include "tools/convert/screen/kinds/table.h"

static json_t *field_facts(const Field *field)
{
    const ScreenField *layout = field->layout;
    json_t *facts = json_pack("{ss ss s[iiii] si si si si ss}", "name", field_name(field), "kind",
                              field->kind->name, "box", layout->x, layout->y, layout->width,
                              layout->height, "x", layout->x, "y", layout->y, "width",
                              layout->width, "height", layout->height, "value", field->value);
    const FieldType *type = field_type_of(field->kind);
    if (type->add_facts)
        type->add_facts(field, facts);
    return facts;
}

json_t *screen_facts(Asset *asset, Traffic *traffic)
{
    Scene *scene = asset_scene(asset);
    json_t *fields = json_array();
    for (size_t i = 0; i < scene->field_count; i++)
        json_array_append_new(fields, field_facts(&scene->fields[i]));
    traffic->bytes = STREAM_HEADER_BYTES + rle_size(scene_draw(scene)->pixels, PANEL_PIXELS);
    traffic->commands = 1;
    return json_pack("{si si ss so}", "width", PANEL_WIDTH, "height", PANEL_HEIGHT, "panel",
                     panel_names[asset_panel(asset)], "fields", fields);
}
