#include "formats/screen/kinds/graph.h"
#include "tools/convert/screen/scale.h"

typedef struct {
    FieldKeys keys;
    ScaleKeys scale;
    int style;
} GraphSettings;

static const GraphSettings defaults = {.style = 0};
static const char *const styles[] = {"line", "area", NULL};

#define AT(field) offsetof(GraphSettings, field)
static const Option options[] = {
    {"min", OPT_DECIMAL, AT(scale.min), "NUMBER",
     "the value at the bottom (default: the lowest sample, or for an area 0 if that is lower)",
     NO_LIMITS, .flags = OPTION_COMMON, LABEL("Lowest", CONTENT)},
    {"max", OPT_DECIMAL, AT(scale.max), "NUMBER",
     "the value at the top (default: the highest sample)", NO_LIMITS, .flags = OPTION_COMMON,
     LABEL("Highest", CONTENT)},
    {"style", OPT_CHOICE, AT(style), "STYLE", "a line, or the area below it", ONE_OF(styles),
     .flags = OPTION_COMMON, LABEL("Drawn as", LOOK)},
};

static const OptionTable table = OPTION_TABLE("Graph", options, defaults);
static const OptionGroup groups[] = {{&field_option_table, 0}, {&table, 0}, {0}};

static bool build(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field)
{
    const GraphSettings *settings = plan->settings;
    /* On a screen of cells, a line would take every special character. */
    bool defaults_to_area = builder->layout->model && !layout_entry(builder->layout, plan, "style");
    (void)field;
    GraphParameters *graph = builder->parameters;
    graph->style = defaults_to_area ? GRAPH_AREA : settings->style;
    graph->starts_at_zero = graph->style == GRAPH_AREA && !settings->scale.min;
    return scale_build(builder, plan, &settings->scale, &graph->scale);
}

static SpecialNeed count_specials(const ScreenFile *file, const ScreenField *field,
                                  StringMap *patterns)
{
    (void)patterns;
    if (((const GraphParameters *)screen_parameters(file, field))->style == GRAPH_AREA)
        return (SpecialNeed){FAMILY_UP, MIN_OF(field->width, CELL_HEIGHT - 1), true};
    return (SpecialNeed){FAMILY_LINES, MIN_OF(field->width, CELL_HEIGHT), false};
}

static void add_facts(const Field *field, json_t *facts)
{
    scale_add_facts(field->file, ((const GraphParameters *)field->parameters)->scale, facts);
}

const FieldType graph_type = {
    .kind = &graph_kind,
    .help = "Draws each new number as a column at the right; an empty value clears it",
    .options = groups,
    .settings_size = sizeof(GraphSettings),
    .build = build,
    .plots_earlier_values = true,
    .start = {72, 28, {{"value", "50"}, {"min", "0"}, {"max", "100"}}},
    .start_in_cells = {6, 1, {{"value", "50"}, {"min", "0"}, {"max", "100"}}},
    .count_specials = count_specials,
    .add_facts = add_facts,
};
