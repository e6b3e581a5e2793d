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
    for (int32_t i = builder->first_field; i < screen_count(&builder->file, TABLE_FIELDS); i++) {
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
    field.parameters.count = (int32_t)(type->kind->parameter_bytes / sizeof(int32_t));
    field.parameters.first = screen_builder_add_rows(builder, TABLE_PARAMETERS, builder->parameters,
                                                     (size_t)field.parameters.count);
    screen_add(&builder->file, TABLE_FIELDS, &field, 1);
    free(builder->parameters);
}

/* Only text depends on the language, so the other fields are copied from `original`, if given. */
static Rows add_fields(ScreenBuilder *builder, const Placeholders *placeholders,
                       const Rows *original)
{
    const Layout *layout = builder->layout;
    ScreenFile *file = &builder->file;
    cfa_error ignored;
    builder->first_field = screen_count(file, TABLE_FIELDS);
    for (size_t i = 0; i < layout->field_count && job_check_not_cancelled(builder->job, &ignored);
         i++) {
        const FieldPlan *plan = &layout->fields[i];
        if (field_kind_shows_text(plan->type->kind) || (!original && !builder->strings.receive)) {
            add_field(builder, plan, placeholders);
        } else if (!builder->strings.receive) {
            ScreenField copy =
                *(const ScreenField *)screen_row(file, TABLE_FIELDS, original->first + (int32_t)i);
            screen_add(file, TABLE_FIELDS, &copy, 1);
        }
    }
    Rows added = {builder->first_field, screen_count(file, TABLE_FIELDS) - builder->first_field};
    return screen_builder_share_rows(builder, TABLE_FIELDS, added);
}

static int32_t add_name(ScreenBuilder *builder, const char *given)
{
    Manifest *manifest = &builder->layout->manifest;
    const char *name = given ? manifest_plain_value(manifest, given) : "";
    if (strlen(name) > SCREEN_VALUE_MAX)
        manifest_mistake(manifest, builder->layout->shared->line,
                         "a screen's name is over the limit of %d bytes", SCREEN_VALUE_MAX);
    return *name ? screen_builder_add_string(builder, name) : 0;
}

static void add_page_keys(ScreenBuilder *builder)
{
    Layout *layout = builder->layout;
    ScreenPage page = {.next = add_name(builder, layout->keys.next),
                       .next_after_ms = (int32_t)lround(layout->keys.next_after * 1000)};
    for (size_t key = 0; key < PAGE_KEY_COUNT; key++)
        page.on_key[key] = add_name(builder, layout->keys.on_key[key]);

    const Entry *after = section_find(&layout->manifest, layout->shared, "next-after");
    if (page.next && !after)
        manifest_mistake(&layout->manifest,
                         section_find(&layout->manifest, layout->shared, "next")->line,
                         "next needs a time; add next-after = SECONDS");
    if (after && !page.next)
        manifest_mistake(&layout->manifest, after->line,
                         "next-after needs a screen to go to; add next = SCREEN");
    if (builder->file.is_ui || memcmp(&page, &(ScreenPage){.next = 0}, sizeof page) != 0)
        screen_add(&builder->file, TABLE_PAGE, &page, 1);
}

/* The screens of a .ui have one display, so the first one's model and font serve them all. */
static void add_grid(ScreenBuilder *builder)
{
    const Model *first = screen_model(&builder->file);
    screen_add(&builder->file, TABLE_GRID,
               &(ScreenGrid){(first ? first : builder->layout->model)->number, 0}, 1);
    if (!first)
        cell_font_add(builder);
}

static bool is_sound(const ScreenBuilder *builder, Rows fields)
{
    cfa_error ignored;
    return (size_t)fields.count == builder->layout->field_count &&
           !manifest_mistake_at(&builder->layout->manifest, 0) &&
           screen_check_size(&builder->file, &ignored);
}

void fields_add_screen(ScreenBuilder *builder, const Language *languages, size_t count,
                       Rows *fields)
{
    const Layout *layout = builder->layout;
    builder->language = languages[0];
    const Mistake *warning;
    for (size_t i = 0; (warning = manifest_warning_at(&layout->manifest, i)) != NULL; i++)
        screen_builder_warn(builder, warning->line, "%s", warning->message);
    Placeholders placeholders = {.count = 0};
    placeholders_collect(layout, &placeholders);
    /* String 0 is the empty string, so a zeroed row has no text. */
    screen_builder_add_string(builder, "");
    backdrop_add(builder, &placeholders);
    if (layout->model)
        add_grid(builder);

    fields[0] = add_fields(builder, &placeholders, NULL);
    if (layout->model && is_sound(builder, fields[0]))
        specials_reserve(builder, fields[0]);
    bool may_translate = builder->strings.receive || is_sound(builder, fields[0]);
    for (size_t i = 1; may_translate && i < count; i++) {
        builder->language = languages[i];
        fields[i] = add_fields(builder, &placeholders, &fields[0]);
    }
    add_page_keys(builder);
}

void fields_finish_fonts(ScreenBuilder *builder)
{
    for (size_t i = 0; i < builder->fonts.count; i++) {
        ScreenFont font = typesetter_finish_font(builder->fonts.items[i]);
        screen_add(&builder->file, TABLE_FONTS, &font, 1);
    }
}
