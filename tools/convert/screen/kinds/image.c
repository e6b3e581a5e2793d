#include "tools/convert/screen/picture_fields.h"

extern const FieldKind image_kind;

static const StringList no_sources = {0};
static const Option options[] = {
    {"source", OPT_TEXTS, 0, "FILE", "a picture; repeat it, or use a *, for more", NO_LIMITS,
     .flags = OPTION_COMMON | OPTION_SOURCE, LABEL("Made from", CONTENT)},
};

#define AT(field) offsetof(PictureFieldSettings, field)
static const OptionTable table = OPTION_TABLE("Image", options, no_sources);
static const OptionGroup groups[] = {{&field_option_table, AT(keys)},
                                     {&table, AT(sources)},
                                     {&picture_option_table, AT(video.picture)},
                                     {0}};

static bool build(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field)
{
    if (!picture_field_build(builder, plan, false, field))
        return false;
    /* A lone picture shows by default. */
    Rows pictures = ((const PictureParameters *)builder->parameters)->pictures;
    const ScreenPicture *first = screen_row(&builder->file, TABLE_PICTURES, pictures.first);
    if (!plan->keys->value && !plan->leader && pictures.count == 1)
        field->value = first->name;
    return true;
}

/* Blank and solid cells are not counted. */
static SpecialNeed count_specials(const ScreenFile *file, const ScreenField *field,
                                  StringMap *patterns)
{
    Rows pictures = ((const PictureParameters *)screen_parameters(file, field))->pictures;
    const Cell blank = {{0}}, solid = cell_solid(screen_model(file));
    SpecialNeed need = {FAMILY_IMAGES, 0, false};
    for (int32_t i = 0; i < pictures.count; i++) {
        const ScreenPicture *picture = screen_row(file, TABLE_PICTURES, pictures.first + i);
        const Cell *cells = screen_row(file, TABLE_PIXELS, picture->shades);
        StringMap own = {0};
        for (const Cell *cell = cells; cell < cells + (ptrdiff_t)field->width * field->height;
             cell++) {
            need.can_be_solid |= cell_equal(cell, &solid);
            if (cell_equal(cell, &blank) || cell_equal(cell, &solid))
                continue;
            Text key = text_format("%x %x", (unsigned)get_u32(cell->rows),
                                   (unsigned)get_u32(cell->rows + 4));
            string_map_add(&own, key.text);
            string_map_add(patterns, key.text);
        }
        need.count = MAX_OF(need.count, (int)string_map_count(&own));
        string_map_free(&own);
    }
    return need;
}

static void add_facts(const Field *field, json_t *facts)
{
    json_object_set_new(facts, "pictures",
                        field_strings(field, TABLE_PICTURES, field_pictures(field)));
}

const FieldType image_type = {
    .kind = &image_kind,
    .help = "Shows the picture that its value names: with source = link-*.png, the value up shows "
            "link-up.png",
    .options = groups,
    .settings_size = sizeof(PictureFieldSettings),
    .has_own_colours = true,
    .set_defaults = picture_field_set_defaults,
    .start = {.width = 48, .height = 40},
    .start_in_cells = {.width = 1, .height = 1},
    .build = build,
    .count_specials = count_specials,
    .add_facts = add_facts,
};
