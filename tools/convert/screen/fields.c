#include "tools/convert/screen/fields.h"

#include "formats/screen/kinds/table.h"
#include "tools/convert/picture/tone.h"
#include "tools/convert/screen/backdrop.h"
#include "tools/convert/screen/cells/cell_text.h"
#include "tools/convert/screen/cells/specials.h"
#include "tools/convert/screen/field_box.h"
#include "tools/convert/screen/text/font_tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static int32_t read_shade(ScreenBuilder *builder, const FieldPlan *plan, const char *key,
                          const char *text, int32_t otherwise)
{
    float light;
    if (!text || !*text || strcmp(text, "none") == 0)
        return otherwise;
    if (parse_colour(text, &light))
        return shade_of_light(builder, light);
    manifest_mistake(&builder->layout->manifest, layout_line(builder->layout, plan, key),
                     "%s is black, white, a grey from 0 to 255, or #RRGGBB; not \"%s\"", key, text);
    return otherwise;
}

/* A character module has no colours, so there a fill is only on or off. */
static int32_t read_fill(ScreenBuilder *builder, const FieldPlan *plan)
{
    const char *text = plan->keys->fill;
    if (builder->layout->model && text && strcasecmp(text, "no") == 0)
        return SCREEN_NONE;
    if (builder->layout->model && text &&
        (strcasecmp(text, "yes") == 0 || strcasecmp(text, "blank") == 0))
        return 0;
    return read_shade(builder, plan, "fill", text, SCREEN_NONE);
}

/* Checks the layout's own value by the same rules as a program's. */
static void check_value(ScreenBuilder *builder, const FieldPlan *plan, const ScreenField *layout)
{
    NoticeLocation place = {builder, layout_line(builder->layout, plan, "value")};
    const NoticeHandler notice_handler = {screen_builder_on_notice, &place};
    Field field = {.kind = plan->type->kind,
                   .file = &builder->file,
                   .layout = layout,
                   .parameters = builder->parameters,
                   .notice_handler = &notice_handler};
    const char *value = screen_string(&builder->file, layout->value);
    cfa_error error;
    if (plan->type->prepare_trial)
        plan->type->prepare_trial(&field);
    if (!field.kind->take(&field, value, &error))
        screen_builder_fail(builder, place.line, &error);
    buffer_free(&field.samples);
}

static bool is_over_another(const ScreenBuilder *builder, Rect box)
{
    for (int32_t i = 0; i < screen_count(&builder->file, TABLE_FIELDS); i++) {
        const ScreenField *other = screen_row(&builder->file, TABLE_FIELDS, i);
        if (other->x < box.x + box.width && box.x < other->x + other->width &&
            other->y < box.y + box.height && box.y < other->y + other->height)
            return true;
    }
    return false;
}

static bool is_visible_on_background(const ScreenBuilder *builder, const ScreenField *field)
{
    Rect box = {field->x, field->y, field->width, field->height};
    if (field->fill != SCREEN_NONE)
        return field->fill != field->colour;
    return backdrop_contrasts_with(builder, box, field->colour) || is_over_another(builder, box);
}

static void add_field(ScreenBuilder *builder, const FieldPlan *plan,
                      const Placeholders *placeholders)
{
    const FieldType *type = plan->type;
    const FieldKeys *keys = plan->keys;
    const char *default_value = type->default_value && !plan->leader ? type->default_value : "";
    ScreenField field = {.kind = field_kind_number(type->kind)};
    builder->parameters = calloc(1, type->kind->parameter_bytes);
    if (!builder->parameters) {
        builder->file.tables[TABLE_PARAMETERS].failed = true;
        return;
    }
    if (plan->leader)
        field.follows = screen_builder_add_string(builder, plan->leader->section->name);
    field.name = screen_builder_add_string(builder, plan->section->name);
    field.value = screen_builder_add_string(builder, keys->value ? keys->value : default_value);
    field.colour = read_shade(builder, plan, "colour", keys->colour, SHADE_MAX);
    field.fill = read_fill(builder, plan);

    cfa_error ignored;
    bool ok = field_box_set(builder, plan, placeholders, &field) &&
              type->build(builder, plan, &field) && screen_check_size(&builder->file, &ignored);
    if (ok && !type->checks_own_value)
        check_value(builder, plan, &field);
    if (ok && !type->has_own_colours && !builder->layout->model &&
        !is_visible_on_background(builder, &field))
        screen_builder_warn(
            builder, layout_line(builder->layout, plan, "colour"),
            "%s has the shade of what is behind it, so it will not show; give it another colour",
            plan->section->name);
    void *stored = field_kind_add_field(type->kind, &builder->file, &field);
    if (stored)
        memcpy(stored, builder->parameters, type->kind->parameter_bytes);
    free(builder->parameters);
}

void fields_make(ScreenBuilder *builder)
{
    const Layout *layout = builder->layout;
    Placeholders placeholders = {.count = 0};
    placeholders_collect(layout, &placeholders);
    /* String 0 is the empty string, so a zeroed row has no text. */
    screen_add_string(&builder->file, "");
    backdrop_add(builder, &placeholders);
    if (layout->model) {
        screen_add(&builder->file, TABLE_GRID, &(ScreenGrid){layout->model->number, 0}, 1);
        cell_font_add(builder);
    }

    cfa_error ignored;
    for (size_t i = 0; i < layout->field_count && job_check_not_cancelled(builder->job, &ignored);
         i++)
        add_field(builder, &layout->fields[i], &placeholders);
    for (size_t i = 0; i < builder->font_count; i++) {
        ScreenFont font = typesetter_finish_font(builder->fonts[i]);
        screen_add(&builder->file, TABLE_FONTS, &font, 1);
    }
    if (layout->model && !manifest_mistake_at(&layout->manifest, 0) &&
        screen_check_size(&builder->file, &ignored))
        specials_reserve(builder);
}
