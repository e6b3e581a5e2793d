#include "formats/screen/kinds/bar.h"
#include "formats/screen/number.h"
#include "tools/convert/screen/outline.h"
#include "tools/convert/screen/scale.h"

typedef struct {
    FieldKeys keys;
    ScaleKeys scale;
    int direction;
    const char *origin;
    OutlineKeys outline;
} BarSettings;

static const BarSettings defaults = {.scale = {"0", "100"}};
static const char *const directions[] = {"right", "left", "up", "down", NULL};

#define AT(field) offsetof(BarSettings, field)
static const Option options[] = {
    {"min", OPT_DECIMAL, AT(scale.min), "NUMBER", "the value of an empty bar", NO_LIMITS,
     .flags = OPTION_COMMON, LABEL("Lowest", CONTENT)},
    {"max", OPT_DECIMAL, AT(scale.max), "NUMBER", "the value of a full bar", NO_LIMITS,
     .flags = OPTION_COMMON, LABEL("Highest", CONTENT)},
    {"direction", OPT_CHOICE, AT(direction), "DIRECTION", "the direction in which it fills",
     ONE_OF(directions), .flags = OPTION_COMMON, LABEL("Fills towards", LOOK)},
    {"origin", OPT_DECIMAL, AT(origin), "NUMBER",
     "the value from which it fills (default: min); use 0 for a signed quantity", NO_LIMITS,
     LABEL("Fills from", CONTENT)},
};

static const OptionTable table = OPTION_TABLE("Bar", options, defaults);
static const OptionGroup groups[] = {
    {&field_option_table, 0}, {&table, 0}, {&outline_option_table, AT(outline)}, {0}};

static bool build(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field)
{
    const BarSettings *settings = plan->settings;
    BarParameters *bar = builder->parameters;
    bar->direction = settings->direction;
    bar->outline = (Outline){settings->outline.border, settings->outline.radius};
    if (settings->origin)
        bar->origin = screen_builder_add_string(builder, settings->origin);
    if (2 * bar->outline.border >= MIN_OF(field->width, field->height))
        screen_builder_warn(
            builder, layout_line(builder->layout, plan, "border"),
            "the border of %s leaves no room for the bar; make it thinner, or the box larger",
            plan->section->name);
    return scale_build(builder, plan, &settings->scale, &bar->scale);
}

/* The cell at its moving end needs one, and so does that of an origin that is inside a cell. */
static SpecialNeed count_specials(const ScreenFile *file, const ScreenField *field,
                                  StringMap *patterns)
{
    (void)patterns;
    const BarParameters *bar = screen_parameters(file, field);
    double min = 0, max = 0, origin;
    bool is_upright = bar->direction == BAR_UP || bar->direction == BAR_DOWN;
    int cell = is_upright ? CELL_HEIGHT : screen_model(file)->cell_width;
    int cells = is_upright ? field->height : field->width;
    number_parse(screen_string(file, bar->scale.min), &min);
    number_parse(screen_string(file, bar->scale.max), &max);
    int start = number_parse(screen_string(file, bar->origin), &origin)
                    ? number_scale(origin, min, max, cell * cells)
                    : 0;
    if (start == 0)
        return (SpecialNeed){(SpecialFamily)bar->direction, 1, true};
    return (SpecialNeed){FAMILY_OTHER, start % cell != 0 && cells > 1 ? 2 : 1, true};
}

static void add_facts(const Field *field, json_t *facts)
{
    scale_add_facts(field->file, ((const BarParameters *)field->parameters)->scale, facts);
}

const FieldType bar_type = {
    .kind = &bar_kind,
    .help = "Fills its box in proportion to a number",
    .options = groups,
    .settings_size = sizeof(BarSettings),
    .build = build,
    .start = {72, 8, {{"value", "60"}, {"border", "1"}}},
    .start_in_cells = {8, 1, {{"value", "60"}}},
    .count_specials = count_specials,
    .add_facts = add_facts,
};
