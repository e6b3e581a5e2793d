#include "tools/preview/facts.h"

#include "formats/draw/rle.h"
#include "formats/support/utf8.h"
#include "libcfa/ui/languages.h"
#include "tools/asset/asset.h"
#include "tools/asset/panel.h"
#include "tools/base/json.h"
#include "tools/convert/screen/kinds/table.h"
#include "tools/preview/clip_facts.h"
#include "tools/preview/specimen.h"
#include "tools/preview/traffic.h"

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

static json_t *fields_facts(const Scene *scene)
{
    json_t *fields = json_array();
    for (size_t i = 0; i < scene->field_count; i++)
        json_array_append_new(fields, field_facts(&scene->fields[i]));
    return fields;
}

static void add_cell_facts(const Scene *scene, Traffic *traffic, json_t *facts)
{
    enum { TEXT_OVERHEAD_BYTES = 6, SPECIAL_BYTES = 13 };
    const Model *model = screen_model(&scene->file);
    const ScreenGrid *grid = screen_row(&scene->file, TABLE_GRID, 0);
    traffic->bytes = (size_t)model->rows * (TEXT_OVERHEAD_BYTES + (size_t)model->columns) +
                     (size_t)scene->canvas->specials.count * SPECIAL_BYTES;
    traffic->commands = (size_t)model->rows + (size_t)scene->canvas->specials.count;
    json_object_update_new(facts, json_pack("{ss si si si si}", "model", model->name, "columns",
                                            model->columns, "rows", model->rows,
                                            "special_characters", scene->canvas->specials.count,
                                            "reserved_special_characters", grid->reserved));
}

static json_t *screen_facts(Asset *asset, Traffic *traffic)
{
    Scene *scene = asset_scene(asset);
    const Bitmap *picture = scene_draw(scene);
    traffic->bytes = STREAM_HEADER_BYTES + rle_size(picture->pixels, bitmap_size(picture));
    traffic->commands = 1;
    json_t *facts =
        json_pack("{si si ss so}", "width", picture->width, "height", picture->height, "panel",
                  panel_names[asset_panel(asset)], "fields", fields_facts(scene));
    if (screen_model(&scene->file))
        add_cell_facts(scene, traffic, facts);
    return facts;
}

static json_t *leads_to(const Scene *scene)
{
    json_t *actions = json_array();
    StringMap seen = {0};
    const char *action;
    for (size_t i = 0; (action = scene_action_at(scene, i)) != NULL; i++)
        if (*action && string_map_add(&seen, action))
            json_array_append_new(actions, json_string(action));
    string_map_free(&seen);
    return actions;
}

/* The times are those of the first screen. */
static json_t *ui_facts(Asset *asset, Traffic *traffic)
{
    const cfa_ui *ui = asset->ui;
    json_t *facts = screen_facts(asset, traffic), *screens = json_array(),
           *languages = json_array();
    for (int i = 0; i < ui_screen_count(ui); i++)
        json_array_append_new(screens,
                              json_pack("{ss sb so so}", "name", ui_screen_at(ui, i)->name, "popup",
                                        ui_is_popup(ui, i), "actions", leads_to(ui_scene(ui, i)),
                                        "fields", fields_facts(ui_scene(ui, i))));
    for (int i = 1; i < ui_language_count(ui); i++)
        json_array_append_new(languages, json_string(ui_language_name(ui, i)));
    json_object_del(facts, "fields");
    json_object_del(facts, "special_characters");
    json_object_del(facts, "reserved_special_characters");
    json_object_update_new(facts, json_pack("{so so}", "languages", languages, "screens", screens));
    return facts;
}

void facts_add_times(json_t *facts, const Traffic *traffic)
{
    json_t *send = json_object(), *upload = json_object();
    for (size_t link = 0; link < LINK_COUNT; link++) {
        json_object_set_new(send, link_names[link],
                            json_rounded(wire_commands_seconds(link_bauds[link], traffic->bytes,
                                                               traffic->commands)));
        json_object_set_new(upload, link_names[link], json_rounded(traffic->uploads[link]));
    }
    if (traffic->commands > 0)
        json_object_set(facts, "send_seconds", send);
    if (traffic->uploads[0] > 0)
        json_object_set(facts, "upload_seconds", upload);
    json_decref(send);
    json_decref(upload);
}

static json_t *picture_facts(const Asset *asset, Traffic *traffic)
{
    const Drawing *drawing = &asset->picture;
    const Bitmap *bitmap = &drawing->bitmap;
    uint32_t shades = 0;
    for (size_t i = 0; i < bitmap_size(bitmap); i++)
        shades |= 1U << (bitmap->pixels[i] >> SHADE_SHIFT);
    bool is_rle = drawing->flags & DRAW_RLE;
    traffic->bytes = STREAM_HEADER_BYTES +
                     (is_rle ? rle_size(bitmap->pixels, bitmap_size(bitmap)) : bitmap_size(bitmap));
    traffic->commands = 1;
    if (asset->kind == ASSET_BMP)
        traffic_add_upload(traffic, asset->bytes);
    return json_pack("{si si si si si sb sb sI}", "width", bitmap->width, "height", bitmap->height,
                     "x", drawing->x, "y", drawing->y, "shades", __builtin_popcount(shades),
                     "transparent", (drawing->flags & DRAW_TRANSPARENT) != 0, "rle", is_rle,
                     "stream_bytes", (json_int_t)traffic->bytes);
}

static json_t *coverage(const CffFont *font, int *count)
{
    json_t *ranges = json_array();
    for (uint32_t code = font->first, start = code; code <= font->end; code++) {
        if (cff_glyph(font, code)) {
            ++*count;
            continue;
        }
        if (code > start)
            json_array_append_new(ranges, json_pack("[ii]", (int)start, (int)code - 1));
        start = code + 1;
    }
    return ranges;
}

static json_t *font_facts(const Asset *asset, Traffic *traffic)
{
    const CffFont *font = &asset->font;
    int count = 0;
    json_t *ranges = coverage(font, &count);
    traffic_add_upload(traffic, asset->bytes);
    return json_pack(
        "{so sb si si si si si so sb sb si ss si si si si}", "name", json_safe(font->name),
        "compact", cff_map_count(font) > 0, "cell_width", font->cell_width, "cell_height",
        font->cell_height, "first", (int)font->first, "last",
        (int)(font->end - cff_map_records(font)) - 1, "glyphs", count, "coverage", ranges,
        "proportional", (font->flags & CFF_PROPORTIONAL) != 0, "antialiased",
        (font->flags & CFF_ANTIALIASED) != 0, "ink_max", (int)cff_full_ink(font), "layout",
        font->layout == CFF_BYTES ? "datasheet" : "vendor", "spacing", font->spacing_x,
        "line_spacing", font->spacing_y, "offset_x", font->offset_x, "offset_y", font->offset_y);
}

json_t *text_facts(const CffFont *font, const char *text)
{
    TextMeasure measure;
    specimen_measure(font, text, &measure);
    json_t *facts = json_pack(
        "{so si si si sb sb so}", "notice", json_safe(buffer_text(&measure.notice)), "width",
        measure.width, "lines", measure.lines, "height", measure.height, "fits_line",
        measure.width <= PANEL_WIDTH, "fits_screen", measure.height <= PANEL_HEIGHT, "missing",
        json_safe(buffer_text(&measure.missing)));
    text_measure_free(&measure);
    return facts;
}

static json_t *splash_facts(const Splash *splash, Traffic *traffic)
{
    const Model *model = splash->model;
    json_t *lines = json_array();
    for (int row = 0; row < model->rows; row++) {
        Buffer line = {0};
        for (int column = 0; column < model->columns; column++) {
            uint32_t character = rom_decode(model->rom, splash->screen.codes[row][column]);
            utf8_append(&line, character ? character : U'▒');
        }
        json_array_append_new(lines, json_safe(buffer_text(&line)));
        buffer_free(&line);
    }
    traffic->commands = (size_t)splash->special_count + (size_t)model->rows;
    traffic->bytes = (size_t)splash->special_count * (PACKET_FRAMING + 1 + CELL_HEIGHT) +
                     (size_t)model->rows * (PACKET_FRAMING + 2 + (size_t)model->columns);
    return json_pack(
        "{ss si si so si so so}", "model", model->name, "columns", model->columns, "rows",
        model->rows, "lines", lines, "special_characters", splash->special_count, "contrast",
        splash->contrast == SPLASH_UNSET ? json_null() : json_integer(splash->contrast),
        "backlight",
        splash->backlight == SPLASH_UNSET ? json_null() : json_integer(splash->backlight));
}

static json_t *own_facts(Asset *asset, Traffic *traffic, cfa_error *error)
{
    switch (asset->kind) {
    case ASSET_FONT:
        return font_facts(asset, traffic);
    case ASSET_SPLASH:
        return splash_facts(&asset->splash, traffic);
    case ASSET_SCREEN:
        return screen_facts(asset, traffic);
    case ASSET_UI:
        return ui_facts(asset, traffic);
    case ASSET_CLIP:
        return clip_facts(asset, traffic, error);
    default:
        return picture_facts(asset, traffic);
    }
}

json_t *asset_facts(Asset *asset, cfa_error *error)
{
    Traffic traffic = {0};
    json_t *own = own_facts(asset, &traffic, error);
    if (!own)
        return asset->clip ? NULL : null_memory(error);
    json_t *facts = json_pack("{ss sI}", "kind", asset_kind_name(asset->kind), "bytes",
                              (json_int_t)asset->bytes);
    json_object_update_new(facts, own);
    facts_add_times(facts, &traffic);
    return facts;
}

json_t *file_facts(size_t bytes)
{
    Traffic traffic = {0};
    json_t *facts = json_pack("{ss sI}", "kind", "file", "bytes", (json_int_t)bytes);
    traffic_add_upload(&traffic, bytes);
    facts_add_times(facts, &traffic);
    return facts;
}
