#include "formats/screen/kinds/list.h"
#include "tools/convert/screen/text/text_fields.h"

typedef struct {
    StringList items;
    bool takes_keys;
} ListKeys;

typedef struct {
    TextFieldSettings common;
    ListKeys own;
} ListSettings;

static const ListKeys defaults = {.takes_keys = false};
static const Option options[] = {
    {"item", OPT_TEXTS, offsetof(ListKeys, items), "TEXT", "a row; repeat it for more", NO_LIMITS,
     .flags = OPTION_COMMON},
    {"keys", OPT_FLAG, offsetof(ListKeys, takes_keys), NULL,
     "let Up and Down move the selection, and Enter choose", NO_LIMITS, .flags = OPTION_COMMON},
};

#define AT(field) offsetof(ListSettings, field)
static const OptionTable table = OPTION_TABLE("List", options, defaults);
static const OptionGroup groups[] = {{&field_option_table, AT(common.keys)},
                                     {&table, AT(own)},
                                     {&text_field_option_table, AT(common.text)},
                                     {&font_option_table, AT(common.typeface)},
                                     {0}};

static bool build(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field)
{
    const ListKeys *list = &((const ListSettings *)plan->settings)->own;
    if (string_list_count(&list->items) > SCREEN_ITEMS_MAX) {
        manifest_mistake(&builder->layout->manifest, plan->section->line,
                         "this is over the limit of %d items for a list", SCREEN_ITEMS_MAX);
        return false;
    }
    TextParameters *text = builder->parameters;
    text->flags |= TEXT_HAS_SCROLL_BAR;
    text->takes_keys = list->takes_keys;
    const TextArrangement rows = {.has_rows = true, .inset = LIST_INSET, .items = &list->items};
    return text_field_build(builder, plan, rows, field);
}

static void prepare_trial(Field *field)
{
    field->item_count = text_of(field)->items.count;
}

static void add_facts(const Field *field, json_t *facts)
{
    text_field_add_facts(field, facts);
    json_object_set_new(facts, "items", field_strings(field, TABLE_ITEMS, text_of(field)->items));
}

const FieldType list_type = {
    .kind = &list_kind,
    .help = "Shows items as rows; its value is the selected row, counted from 0",
    .options = groups,
    .settings_size = sizeof(ListSettings),
    .default_value = "0",
    .set_defaults = text_field_set_defaults,
    .start = {90, 51, {{"item", "First"}, {"item", "Second"}, {"item", "Third"}, {"keys", "yes"}}},
    .start_in_cells = {9,
                       2,
                       {{"item", "First"}, {"item", "Second"}, {"item", "Third"}, {"keys", "yes"}}},
    .build = build,
    .prepare_trial = prepare_trial,
    .add_facts = add_facts,
};
