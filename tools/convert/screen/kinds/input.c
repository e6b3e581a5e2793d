#include "formats/screen/kinds/input.h"

#include "formats/screen/number.h"
#include "formats/support/utf8.h"
#include "tools/convert/screen/item_links.h"
#include "tools/convert/screen/scale.h"
#include "tools/convert/screen/text/text_fields.h"
#include "tools/text/unicode.h"

#include <ctype.h>
#include <string.h>

#define DEFAULT_CHARS " A-Za-z0-9-._"

#define TOO_MANY_DIGITS                                                                            \
    "an input's numbers have at most 14 digits; narrow the range, or lower decimals"

typedef struct {
    int type, sets, length; /* each may be UNSET */
    const char *min, *max, *step;
    StringList items, chars;
} InputKeys;

typedef struct {
    TextFieldSettings common;
    InputKeys own;
} InputSettings;

static const char *const type_names[] = {"number", "choice", "ipv4", "text", NULL};
static const char *const setting_names[] = {"@contrast", "@backlight", "@language", NULL};

#define OWN(field) offsetof(InputKeys, field)
static const InputKeys defaults = {.type = UNSET, .sets = UNSET, .length = UNSET};
static const Option options[] = {
    {"type", OPT_CHOICE, OWN(type), "TYPE",
     "what can be entered (default: a choice if it has items, else a number)", ONE_OF(type_names),
     .flags = OPTION_COMMON | OPTION_NOT_INHERITED, LABEL("Kind of value", CONTENT)},
    {"min", OPT_DECIMAL, OWN(min), "N", "the lowest number (default 0)", NO_LIMITS,
     .flags = OPTION_COMMON, LABEL("Lowest", CONTENT)},
    {"max", OPT_DECIMAL, OWN(max), "N", "the highest number (default 100)", NO_LIMITS,
     .flags = OPTION_COMMON, LABEL("Highest", CONTENT)},
    {"step", OPT_DECIMAL, OWN(step), "N",
     "what Up adds to a number (default: 1 in its last decimal place)", NO_LIMITS,
     LABEL("Step", CONTENT)},
    {"item", OPT_TEXTS, OWN(items), "TEXT", "a choice; repeat it for more", NO_LIMITS,
     .flags = OPTION_COMMON | OPTION_NOT_INHERITED, LABEL("Items", CONTENT)},
    {"chars", OPT_TEXTS, OWN(chars), "TEXT",
     "the characters of a text, in the order of the Up key, such as A-Z0-9", NO_LIMITS,
     .flags = OPTION_NOT_INHERITED, LABEL("Allowed characters", CONTENT)},
    {"length", OPT_INT, OWN(length), "N", "the most characters of a text (default 16)",
     BETWEEN(1, INPUT_LENGTH_MAX), .flags = OPTION_NOT_INHERITED, LABEL("Longest text", CONTENT)},
    {"sets", OPT_CHOICE, OWN(sets), "SETTING",
     "a setting that starts as the present one, and applies while it is edited",
     ONE_OF(setting_names), .flags = OPTION_COMMON | OPTION_NOT_INHERITED,
     LABEL("Controls", CONTENT)},
};

#define AT(field) offsetof(InputSettings, field)
static const OptionTable table = OPTION_TABLE("Input", options, defaults);
static const OptionGroup groups[] = {{&field_option_table, AT(common.keys)},
                                     {&table, AT(own)},
                                     {&text_field_option_table, AT(common.text)},
                                     {&font_option_table, AT(common.typeface)},
                                     {0}};

/* An input while it is being built. */
typedef struct {
    ScreenBuilder *builder;
    const FieldPlan *plan;
    const InputKeys *keys;
    InputRules *rules;
    TextArrangement arrangement;
    StringList items, longest;
    const char *first_value;
    int decimals;
} InputBuilder;

#define refuse(input, key, ...)                                                                    \
    (manifest_mistake(&(input)->builder->layout->manifest,                                         \
                      layout_line((input)->builder->layout, (input)->plan, key), __VA_ARGS__),     \
     false)

static const char *keep(const InputBuilder *input, const char *text)
{
    return manifest_copy_string(&input->builder->layout->manifest, text, strlen(text));
}

/* How many decimal places the number needs, or UNSET if it has too many digits. */
static int count_decimals(const char *text)
{
    double number = 0, scale = 1;
    number_parse(text, &number);
    for (int decimals = 0; decimals <= SCREEN_DECIMALS_MAX; decimals++) {
        int64_t units = 0;
        input_parse_units(text, decimals, &units);
        if ((double)units / scale == number)
            return decimals;
        scale *= 10;
    }
    return UNSET;
}

static int highest_level(const InputBuilder *input)
{
    const Model *model = input->builder->layout->model;
    if (input->rules->sets != SETS_CONTRAST)
        return 100;
    return (model ? model : &models[MODEL_INDEX_CFA835])->contrast_max;
}

static bool choose_decimals(InputBuilder *input, const char *const numbers[3])
{
    static const char *const keys[] = {"min", "max", "step"};
    int given = ((const InputSettings *)input->plan->settings)->common.text.decimals;
    input->decimals = MAX_OF(given, 0);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        int needed = count_decimals(numbers[i]);
        if (needed == UNSET)
            return refuse(input, keys[i], TOO_MANY_DIGITS);
        if (given != UNSET && needed > given)
            return refuse(
                input, keys[i],
                "%s %s has more decimal places than the input shows; round it, or raise decimals",
                keys[i], numbers[i]);
        input->decimals = MAX_OF(input->decimals, needed);
    }
    return true;
}

static bool build_number(InputBuilder *input)
{
    const InputKeys *keys = input->keys;
    const char *min = keys->min ? keys->min : "0";
    const char *max =
        keys->max ? keys->max : keep(input, text_format("%d", highest_level(input)).text);
    if (!choose_decimals(input, (const char *const[]){min, max, keys->step ? keys->step : "1"}))
        return false;
    const char *step =
        keys->step ? keys->step : keep(input, text_format("1e-%d", input->decimals).text);
    int64_t low = 0, high = 0, stride = 0;
    input_parse_units(min, input->decimals, &low);
    input_parse_units(max, input->decimals, &high);
    input_parse_units(step, input->decimals, &stride);
    if (low < -INPUT_UNITS_MAX || high > INPUT_UNITS_MAX || stride > INPUT_UNITS_MAX)
        return refuse(input, "max", TOO_MANY_DIGITS);
    if (low >= high)
        return refuse(input, "max", "max must be above min, and %s is not above %s", max, min);
    if (stride <= 0)
        return refuse(input, "step", "step must be above 0");
    if (input->rules->sets != SETS_NOTHING &&
        (input->decimals > 0 || low < 0 || high > highest_level(input)))
        return refuse(input, "sets",
                      "%s is a whole number from 0 to %d; keep min and max within that",
                      setting_names[keys->sets], highest_level(input));
    input->rules->min = screen_builder_add_string(input->builder, min);
    input->rules->max = screen_builder_add_string(input->builder, max);
    input->rules->step = screen_builder_add_string(input->builder, step);
    input->arrangement.characters = " 0123456789-.";
    const int64_t ends[] = {low, high, CLAMP(0, low, high)};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        InputValue value;
        input_format_units(ends[i], input->decimals, &value);
        input->first_value = keep(input, value.text);
        string_list_add(&input->longest, input->first_value);
    }
    return true;
}

/* An item is a language's name, or says which it means. Any other stands for the original text. */
static bool add_language_item(InputBuilder *input, const char *text, bool *has_original)
{
    ScreenBuilder *builder = input->builder;
    ItemLink link;
    bool has_arrow = item_link_parse(text, &link);
    if (!has_arrow && string_map_has(&builder->languages, link.item.text))
        link.action = link.item;
    int line = layout_line_of_text(builder->layout, input->plan, text);
    bool is_unknown =
        *link.action.text ? !string_map_has(&builder->languages, link.action.text) : *has_original;
    if (is_unknown && builder->file.is_ui && !builder->strings.receive) {
        manifest_mistake(&builder->layout->manifest, line,
                         "\"%s\" is no language of this interface; add its strings, or say which "
                         "it is, as in Deutsch -> de",
                         text);
        return false;
    }
    *has_original |= !*link.action.text;
    item_link_add(builder, &link);
    string_list_add(&input->items, has_arrow ? keep(input, link.item.text) : text);
    return true;
}

static bool build_choice(InputBuilder *input)
{
    const StringList *given = &input->keys->items;
    if (given->count == 0 || given->count > SCREEN_ITEMS_MAX)
        return refuse(input, "item", "a choice needs 1 to %d items; add item = TEXT for each",
                      SCREEN_ITEMS_MAX);
    bool has_original = false;
    for (size_t i = 0; i < given->count; i++) {
        for (size_t earlier = 0; earlier < i; earlier++)
            if (strcmp(given->items[earlier], given->items[i]) == 0)
                return refuse(input, "item", "\"%s\" is an item twice; remove one",
                              given->items[i]);
        if (input->rules->sets != SETS_LANGUAGE)
            string_list_add(&input->items, given->items[i]);
        else if (!add_language_item(input, given->items[i], &has_original))
            return false;
    }
    input->arrangement.items = &input->items;
    input->arrangement.items_are_names = input->rules->sets == SETS_LANGUAGE;
    input->arrangement.characters = " ";
    input->first_value = input->items.count > 0 ? input->items.items[0] : "";
    return true;
}

/* Such as a-z. Between neighbours, as in c-d, the dash is a character of its own. */
static bool starts_with_range(const char *text)
{
    if (!text[0] || text[1] != '-' || text[2] - text[0] < 2)
        return false;
    unsigned char first = (unsigned char)text[0], last = (unsigned char)text[2];
    return first < 0x80 && last < 0x80 &&
           ((isdigit(first) && isdigit(last)) || (isupper(first) && isupper(last)) ||
            (islower(first) && islower(last)));
}

static void add_each_once(const char *text, Buffer *chars)
{
    Buffer composed = {0};
    text_compose(text, &composed);
    for (const char *at = buffer_text(&composed); *at;) {
        bool is_range = starts_with_range(at);
        uint32_t first = utf8_next(&at), last = first;
        if (is_range) {
            last = (unsigned char)at[1];
            at += 2;
        }
        for (uint32_t code = first; code <= last; code++) {
            char letter[UTF8_MAX + 1];
            utf8_encode(code, letter);
            if (!strstr(buffer_text(chars), letter))
                buffer_printf(chars, "%s", letter);
        }
    }
    buffer_free(&composed);
}

static bool build_text(InputBuilder *input)
{
    enum { DEFAULT_LENGTH = 16 };
    Buffer chars = {0};
    for (size_t i = 0; i < input->keys->chars.count; i++)
        add_each_once(input->keys->chars.items[i], &chars);
    if (chars.size == 0)
        add_each_once(DEFAULT_CHARS, &chars);
    bool fits = chars.size <= SCREEN_VALUE_MAX;
    input->rules->chars = screen_builder_add_string(input->builder, buffer_text(&chars));
    input->rules->length = input->keys->length == UNSET ? DEFAULT_LENGTH : input->keys->length;
    input->arrangement.characters = keep(input, text_format(" %s", buffer_text(&chars)).text);
    buffer_free(&chars);
    return fits || refuse(input, "chars", "chars is over the limit of %d bytes", SCREEN_VALUE_MAX);
}

static bool check_keys_fit_type(InputBuilder *input)
{
    static const struct {
        const char *key;
        InputType type;
    } owners[] = {{"min", INPUT_NUMBER},      {"max", INPUT_NUMBER},  {"step", INPUT_NUMBER},
                  {"decimals", INPUT_NUMBER}, {"item", INPUT_CHOICE}, {"chars", INPUT_TEXT},
                  {"length", INPUT_TEXT}};
    const InputRules *rules = input->rules;
    for (size_t i = 0; i < COUNT_OF(owners); i++)
        if (rules->type != (int32_t)owners[i].type &&
            section_find(&input->builder->layout->manifest, input->plan->section, owners[i].key))
            return refuse(input, owners[i].key,
                          "%s is for type = %s, and this input's type is %s; change one of them",
                          owners[i].key, type_names[owners[i].type], type_names[rules->type]);
    InputType needed = rules->sets == SETS_LANGUAGE ? INPUT_CHOICE : INPUT_NUMBER;
    if (rules->sets != SETS_NOTHING && rules->type != (int32_t)needed)
        return refuse(input, "sets", "%s needs type = %s", setting_names[input->keys->sets],
                      type_names[needed]);
    return true;
}

static bool build_rules(InputBuilder *input)
{
    const InputKeys *keys = input->keys;
    InputRules *rules = input->rules;
    rules->sets = keys->sets == UNSET ? SETS_NOTHING : keys->sets + SETS_CONTRAST;
    rules->type = keys->type;
    if (keys->type == UNSET)
        rules->type =
            keys->items.count > 0 || rules->sets == SETS_LANGUAGE ? INPUT_CHOICE : INPUT_NUMBER;
    if (!check_keys_fit_type(input))
        return false;
    if (rules->type == INPUT_NUMBER)
        return build_number(input);
    if (rules->type == INPUT_CHOICE)
        return build_choice(input);
    if (rules->type == INPUT_TEXT)
        return build_text(input);
    input->arrangement.characters = " 0123456789.";
    input->first_value = "0.0.0.0";
    string_list_add(&input->longest, "255.255.255.255");
    return true;
}

static bool check_value(InputBuilder *input, const ScreenField *layout)
{
    const ScreenFile *file = &input->builder->file;
    const Field field = {.file = file, .layout = layout, .parameters = input->builder->parameters};
    cfa_error error;
    return !screen_check_size(file, &error) ||
           input_check(&field, screen_string(file, layout->value), &error) ||
           refuse(input, "value", "%s", error.message);
}

static bool build(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field)
{
    TextParameters *text = builder->parameters;
    InputBuilder input = {.builder = builder,
                          .plan = plan,
                          .keys = &((const InputSettings *)plan->settings)->own,
                          .rules = &text->input,
                          .arrangement.longest = &input.longest,
                          .first_value = ""};
    bool ok = build_rules(&input);
    if (ok && plan->keys->value && *plan->keys->value && text->input.type != INPUT_CHOICE)
        string_list_add(&input.longest, plan->keys->value);
    ok = ok && text_field_build(builder, plan, input.arrangement, field) &&
         check_value(&input, field);
    text->decimals = input.decimals;
    if (text->input.type != INPUT_NUMBER)
        text->flags &= ~TEXT_ROUNDS;
    if (ok && !plan->keys->value && !plan->leader)
        field->value = screen_builder_add_string(builder, input.first_value);
    array_free(&input.items);
    array_free(&input.longest);
    return ok;
}

static const StringList *list_choices(const FieldPlan *plan)
{
    return &((const InputSettings *)plan->settings)->own.items;
}

static void add_facts(const Field *field, json_t *facts)
{
    const InputRules *rules = input_of(field);
    text_field_add_facts(field, facts);
    json_object_set_new(facts, "type", json_string(type_names[rules->type]));
    if (rules->type == INPUT_NUMBER)
        scale_add_facts(field->file, (ScaleEnds){rules->min, rules->max}, facts);
    if (rules->type == INPUT_CHOICE)
        json_object_set_new(facts, "items",
                            field_strings(field, TABLE_ITEMS, text_of(field)->items));
}

const FieldType input_type = {
    .kind = &input_kind,
    .help = "Shows a value that the keys can edit: a number, a choice, an address or a text",
    .options = groups,
    .settings_size = sizeof(InputSettings),
    .checks_own_value = true,
    .set_defaults = text_field_set_defaults,
    .start = {72, 17, {{"type", "number"}}},
    .start_in_cells = {6, 1, {{"type", "number"}}},
    .build = build,
    .list_choices = list_choices,
    .add_facts = add_facts,
};
