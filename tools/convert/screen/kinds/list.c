#include "formats/screen/kinds/list.h"
#include "tools/base/suggest.h"
#include "tools/convert/screen/item_links.h"
#include "tools/convert/screen/text/text_fields.h"
#include "tools/text/unicode.h"
#include <string.h>

typedef struct {
    StringList items, links;
    bool takes_keys;
} ListKeys;

typedef struct {
    TextFieldSettings common;
    ListKeys own;
} ListSettings;

static const ListKeys defaults = {.takes_keys = false};
static const Option options[] = {
    {"item", OPT_TEXTS, offsetof(ListKeys, items), "TEXT", "a row; repeat it for more", NO_LIMITS,
     .flags = OPTION_COMMON, LABEL("Items", CONTENT)},
    {"keys", OPT_FLAG, offsetof(ListKeys, takes_keys), NULL,
     "let Up and Down move the selection, and Enter choose", NO_LIMITS, .flags = OPTION_COMMON,
     LABEL("Keys move in it", LINKS)},
    {"on-item", OPT_TEXTS, offsetof(ListKeys, links), "LINK",
     "where an item leads, as in Network -> network; it turns keys on, and may be repeated",
     NO_LIMITS, .flags = OPTION_COMMON | OPTION_LINKS_ITEM | OPTION_NOT_INHERITED,
     LABEL("Items lead to", LINKS)},
};

#define AT(field) offsetof(ListSettings, field)
static const OptionTable table = OPTION_TABLE("List", options, defaults);
static const OptionGroup groups[] = {{&field_option_table, AT(common.keys)},
                                     {&table, AT(own)},
                                     {&text_field_option_table, AT(common.text)},
                                     {&font_option_table, AT(common.typeface)},
                                     {0}};

static bool is_among(const StringList *texts, Suggestion *nearest)
{
    bool is_found = false;
    for (size_t i = 0; i < texts->count && !is_found; i++) {
        Buffer composed = {0};
        text_compose(texts->items[i], &composed);
        is_found = strcmp(buffer_text(&composed), nearest->typed) == 0;
        suggestion_consider(nearest, texts->items[i]);
        buffer_free(&composed);
    }
    return is_found;
}

/* A list without items gets them from the program, so any may be linked. */
static void add_link(ScreenBuilder *builder, const FieldPlan *plan, const char *text,
                     StringMap *linked)
{
    const ListSettings *settings = plan->settings;
    Manifest *manifest = &builder->layout->manifest;
    int line = layout_line_of_text(builder->layout, plan, text);
    ItemLink link;
    Suggestion nearest = {.typed = link.item.text};
    if (!item_link_parse(text, &link) || !*link.action.text || strlen(text) > SCREEN_VALUE_MAX)
        manifest_mistake(
            manifest, line,
            "on-item is an item, an arrow and where it leads, as in Network -> network");
    else if (settings->own.items.count > 0 && !is_among(&settings->own.items, &nearest) &&
             !is_among(&settings->common.text.phrases, &nearest))
        manifest_mistake(
            manifest, line, "%s has no item \"%s\"; %s", plan->section->name, link.item.text,
            suggestion_advice(link.item.text, nearest.best, "give the item's original text").text);
    else if (!string_map_add(linked, link.item.text))
        manifest_mistake(manifest, line,
                         "\"%s\" leads somewhere already; remove one of its on-item lines",
                         link.item.text);
    else
        item_link_add(builder, &link);
}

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
    text->takes_keys = list->takes_keys || list->links.count > 0;
    StringMap linked = {0};
    for (size_t i = 0; i < list->links.count; i++)
        add_link(builder, plan, list->links.items[i], &linked);
    string_map_free(&linked);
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
    json_t *links = json_object();
    for (int32_t i = 0; i < text_of(field)->links.count; i++) {
        const ScreenLink *link =
            screen_row(field->file, TABLE_LINKS, text_of(field)->links.first + i);
        json_object_set_new(links, screen_string(field->file, link->item),
                            json_string(screen_string(field->file, link->action)));
    }
    json_object_set_new(facts, "links", links);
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
