#include "tools/convert/screen/scale.h"

extern const FieldKind bar_kind;

typedef struct {
    FieldKeys keys;
    ScaleKeys scale;
    int direction;
} BarSettings;

static const BarSettings defaults = {.scale = {"0", "100"}};
static const char *const directions[] = {"right", "left", "up", "down", NULL};

#define AT(field) offsetof(BarSettings, field)
static const Option options[] = {
    {"min", OPT_DECIMAL, AT(scale.min), "NUMBER", "the value of an empty bar", NO_LIMITS,
     .flags = OPTION_COMMON},
    {"max", OPT_DECIMAL, AT(scale.max), "NUMBER", "the value of a full bar", NO_LIMITS,
     .flags = OPTION_COMMON},
    {"direction", OPT_CHOICE, AT(direction), "DIRECTION", "in which it fills", ONE_OF(directions),
     .flags = OPTION_COMMON},
};

static const OptionTable table = OPTION_TABLE("Bar", options, defaults);
static const OptionGroup groups[] = {{&field_option_table, 0}, {&table, 0}, {0}};

static bool build(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field)
{
    const BarSettings *settings = plan->settings;
    field->style = settings->direction;
    return scale_build(builder, plan, &settings->scale, field);
}

const FieldType bar_type = {
    .kind = &bar_kind,
    .help = "Fills its box in proportion to a number",
    .options = groups,
    .settings_size = sizeof(BarSettings),
    .build = build,
    .add_facts = scale_add_facts,
};
