/* The option tables as JSON. The page makes every form from these. */
#include "tools/asset/panel.h"
#include "tools/convert/font/charset.h"
#include "tools/convert/screen/kinds/table.h"
#include "tools/convert/screen/layout.h"
#include "tools/project/recipe.h"
#include "tools/project/snapshots.h"
#include "tools/project/starting/templates.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"

#include <string.h>

static const char *const type_names[] = {
    [OPT_FLAG] = "flag",     [OPT_INT] = "integer",     [OPT_REAL] = "real",
    [OPT_CHOICE] = "choice", [OPT_CHOICES] = "choices", [OPT_POINT] = "text",
    [OPT_SIZE] = "text",     [OPT_RECT] = "text",       [OPT_TEXT] = "text",
    [OPT_BOX] = "box",       [OPT_COLOUR] = "colour",   [OPT_DECIMAL] = "text",
    [OPT_PATH] = "path",     [OPT_TEXTS] = "texts",     [OPT_PATHS] = "paths",
};

static json_t *describe_words(const char *const *words)
{
    json_t *array = json_array();
    for (; words && *words; words++)
        json_array_append_new(array, json_string(*words));
    return array;
}

static const char *const topic_names[] = {"Content",    "Place",     "Look",      "Font",
                                          "Characters", "Links",     "Languages", "Sprite sheet",
                                          "Time",       "Technical", NULL};

/* What the value names, so that the page can offer a list. */
static const char *refers_to(const Option *option)
{
    static const struct {
        unsigned flag;
        const char *name;
    } kinds[] = {{OPTION_NAMES_SCREEN, "screen"},
                 {OPTION_NAMES_FIELD, "field"},
                 {OPTION_LINKS_ITEM, "item"},
                 {OPTION_NAMES_ICON, "icon"},
                 {OPTION_NAMES_RANGE, "range"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (option->flags & kinds[i].flag)
            return kinds[i].name;
    return "";
}

static json_t *describe_choices(const Option *option)
{
    json_t *choices = json_array();
    for (size_t i = 0; option->choices && option->choices[i]; i++) {
        const char *name = option->choices[i];
        Text label = option->choices == model_names ? text_format("%s, %dx%d characters", name,
                                                                  models[i].columns, models[i].rows)
                                                    : text_format("%s", name);
        json_array_append_new(choices,
                              json_pack("{ss ss sb}", "name", name, "label", label.text,
                                        "needsPixels", (option->pixel_choices >> i & 1) != 0));
    }
    return choices;
}

static json_t *describe_option(const Option *option, const json_t *defaults)
{
    json_t *described = json_pack(
        "{ss ss ss ss ss ss ss sf sf so ss}", "key", option->name, "label",
        option->label ? option->label : option->name, "topic", topic_names[option->topic], "type",
        type_names[option->kind], "help", option->help, "hint", option->value ? option->value : "",
        "default", json_text_of(defaults, option->name), "low", option->low, "high", option->high,
        "choices", describe_choices(option), "refersTo", refers_to(option));
    json_object_update_new(described, json_pack("{sb sb sb sb sb}", "isCommon",
                                                (option->flags & OPTION_COMMON) != 0, "isFont",
                                                (option->flags & OPTION_FONT) != 0, "isSource",
                                                (option->flags & OPTION_SOURCE) != 0, "needsPixels",
                                                (option->flags & OPTION_NEEDS_PIXELS) != 0,
                                                "isAlignment", option->choices == align_names));
    return described;
}

static bool has_key(const json_t *options, const char *key)
{
    for (size_t i = 0; i < json_array_size(options); i++)
        if (strcmp(json_text_of(json_array_get(options, i), "key"), key) == 0)
            return true;
    return false;
}

/* Adds the keys that `options` does not have yet. */
static void add_keys(json_t *options, const KeySet *keys, const void *default_settings)
{
    json_t *defaults = describe_settings(keys, default_settings);
    Setting setting;
    for (size_t position = 0; keys_next(keys, NULL, &position, &setting);)
        if (!has_key(options, setting.option->name))
            json_array_append_new(options, describe_option(setting.option, defaults));
    json_decref(defaults);
}

static void add_table(json_t *options, const OptionTable *table, unsigned excluded)
{
    const OptionGroup groups[] = {{table, 0}, {0}};
    add_keys(options, &(KeySet){"", groups, table->size, excluded}, table->defaults);
}

static json_t *describe_converter(const Converter *converter)
{
    json_t *options = json_array();
    if (!converter->has_no_source)
        add_table(options, &source_option_table, 0);
    if (converter == &font_converter)
        json_object_set_new(json_array_get(options, 0), "isFont", json_true());
    for (const OptionGroup *group = converter->options; group->table; group++)
        add_table(options, group->table, 0);
    return options;
}

static json_t *describe_project_keys(void)
{
    json_t *options = json_array();
    add_table(options, &project_option_table, 0);
    Setting setting;
    static const char *const shared[] = {"panel", "shades"};
    json_t *defaults = describe_settings(&layout_background_keys, &picture_defaults);
    for (size_t i = 0; i < COUNT_OF(shared); i++) {
        options_find(layout_background_keys.options, NULL, shared[i], &setting);
        json_t *option = describe_option(setting.option, defaults);
        json_object_set_new(option, "isCommon", json_true());
        json_array_append_new(options, option);
    }
    json_decref(defaults);
    return options;
}

static json_t *describe_start(const FieldStart *start)
{
    json_t *keys = json_object();
    for (size_t i = 0; i < COUNT_OF(start->entries) && start->entries[i][0]; i++) {
        const char *key = start->entries[i][0];
        if (!json_object_get(keys, key))
            json_object_set_new(keys, key, json_array());
        json_array_append_new(json_object_get(keys, key), json_string(start->entries[i][1]));
    }
    return json_pack("{si si so}", "width", start->width, "height", start->height, "keys", keys);
}

static json_t *describe_field_type(const FieldType *type)
{
    json_t *options = json_array();
    void *settings = field_type_new_settings(type, &picture_defaults);
    KeySet keys = field_type_keys(type);
    if (settings)
        add_keys(options, &keys, settings);
    field_type_free_settings(type, settings);
    return json_pack("{ss so so sb sb ss so}", "kind", type->kind->name, "start",
                     describe_start(&type->start), "startInCells",
                     describe_start(&type->start_in_cells), "plotsEarlierValues",
                     type->plots_earlier_values, "needsPixels", !type->kind->draw_cells, "help",
                     type->help, "options", options);
}

static json_t *describe_layout_keys(void)
{
    json_t *options = json_array();
    add_table(options, layout_own_keys.options->table, 0);
    return options;
}

static json_t *describe_background_keys(void)
{
    json_t *options = json_array();
    add_keys(options, &layout_background_keys, &picture_defaults);
    return options;
}

json_t *api_schema(StudioState *state, const json_t *request, cfa_error *error)
{
    (void)state, (void)request, (void)error;
    json_t *sections = json_pack("{so}", "project", describe_project_keys()),
           *fields = json_array();
    for (const Converter *const *converter = converters; *converter; converter++)
        json_object_set_new(sections, (*converter)->name, describe_converter(*converter));
    for (const FieldType *const *type = field_types; *type; type++)
        json_array_append_new(fields, describe_field_type(*type));
    json_t *snapshot = json_array(), *ranges = json_array();
    add_table(snapshot, &snapshot_option_table, 0);
    json_object_set_new(sections, SNAPSHOT_KIND, snapshot);
    for (size_t i = 0; charset_name_at(i); i++)
        json_array_append_new(ranges, json_string(charset_name_at(i)));
    return json_pack("{so so so so so so so so si}", "topics", describe_words(topic_names),
                     "ranges", ranges, "sections", sections, "fields", fields, "layout",
                     describe_layout_keys(), "background", describe_background_keys(), "panels",
                     describe_words(panel_names), "templates", describe_words(template_names),
                     "uploadLimit", FILE_LIMIT_BYTES);
}
