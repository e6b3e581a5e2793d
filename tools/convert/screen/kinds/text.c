#include "tools/convert/screen/text/text_fields.h"

extern const FieldKind text_kind;

typedef struct {
    TextFieldSettings common;
    bool wraps;
} PlainTextSettings;

static const bool does_not_wrap = false;
static const Option options[] = {
    {"wrap", OPT_FLAG, 0, NULL, "break long text into lines", NO_LIMITS, .flags = OPTION_COMMON,
     LABEL("Several lines", FONT)},
};

#define AT(field) offsetof(PlainTextSettings, field)
static const OptionTable table = OPTION_TABLE("Text", options, does_not_wrap);
static const OptionGroup groups[] = {{&field_option_table, AT(common.keys)},
                                     {&table, AT(wraps)},
                                     {&text_field_option_table, AT(common.text)},
                                     {&font_option_table, AT(common.typeface)},
                                     {0}};

static bool build(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field)
{
    const PlainTextSettings *settings = plan->settings;
    return text_field_build(builder, plan, (TextArrangement){.wraps = settings->wraps}, field);
}

const FieldType text_type = {
    .kind = &text_kind,
    .help = "Shows its value as text",
    .options = groups,
    .settings_size = sizeof(PlainTextSettings),
    .value_is_phrase = true,
    .checks_own_value = true,
    .set_defaults = text_field_set_defaults,
    .start = {72, 17, {{"value", "Text"}}},
    .start_in_cells = {8, 1, {{"value", "Text"}}},
    .build = build,
    .add_facts = text_field_add_facts,
};
