#include "tools/convert/screen/text/text_fields.h"

#include "tools/convert/screen/cells/cell_text.h"
#include "tools/convert/screen/text/field_fonts.h"
#include "tools/convert/screen/text/known_strings.h"
#include "tools/convert/screen/text/phrases.h"

enum { DEFAULT_SPEED = 25, DEFAULT_SECONDS_A_LINE = 2 };

/* Where room is short, accents and descenders give way before capitals and digits do. */
static int choose_baseline(const Metrics *metrics, int height, int down)
{
    int lowest = height - metrics->descenders;
    int baseline = lowest;
    if (down == 0)
        baseline = MIN_OF(metrics->accents, lowest);
    else if (down == 1)
        baseline = MAX_OF((metrics->ascenders + lowest + 1) / 2, MIN_OF(metrics->accents, lowest));
    return MAX_OF(baseline, MIN_OF(metrics->capitals, height));
}

/* Hinting and side bearings make the placeholder's own words wider than their ink in the SVG. */
static void widen_for_words(TextFieldBuilder *text_field, const char *words)
{
    ScreenField *field = text_field->field;
    Extent extent = phrase_measure(text_field->sizes[0].setter, words);
    int needed = extent.right - extent.left;
    int width = CLAMP(needed, field->width, MIN_OF(field->width * 5 / 4 + 4, PANEL_WIDTH));
    int x = field->x - (width - field->width) * (text_field->settings->text.align % 3) / 2;
    field->x = CLAMP(x, 0, PANEL_WIDTH - width);
    field->width = width;
}

/*
 * A text element's bounds are only those of its own letters, so the box grows to hold any of the
 * font's. Returns the row of its baseline.
 */
static int make_room_around_text(TextFieldBuilder *text_field, const Placeholder *placeholder)
{
    ScreenField *field = text_field->field;
    const Metrics *metrics = &text_field->sizes[0].setter->metrics;
    int bottom = field->y + field->height, baseline = placeholder->baseline;
    if (baseline <= field->y ||
        baseline > bottom + field->height) /* the text is turned, or shifted */
        baseline = bottom;
    baseline = MIN_OF(baseline, PANEL_HEIGHT);
    field->y = CLAMP(baseline - metrics->accents, 0, field->y);
    field->height = CLAMP(baseline + metrics->descenders, bottom, PANEL_HEIGHT) - field->y;
    widen_for_words(text_field, placeholder->svg.text);
    return baseline;
}

static void measure_room(TextFieldBuilder *text_field)
{
    ScreenField *field = text_field->field;
    text_field->width = field->width - 2 * text_field->arrangement.inset;
    text_field->height = field->height;
    if (text_field->arrangement.has_rows) {
        text_field->parameters->lines =
            MAX_OF(field->height / text_field->sizes[0].setter->metrics.line_height, 1);
        text_field->height /= text_field->parameters->lines;
    }
}

/* `baseline` is from the top of the room, or UNSET to choose one. */
static void place_lines(const TextFieldBuilder *text_field, int baseline, TextSize *size)
{
    const Metrics *metrics = &size->setter->metrics;
    int lowest = text_field->height - metrics->descenders;
    int spare = MAX_OF(lowest - (baseline == UNSET ? metrics->accents : baseline), 0);
    size->lines = text_field->arrangement.wraps ? 1 + spare / metrics->line_height : 1;
    size->baseline = baseline;
    if (baseline != UNSET)
        return;
    size->baseline =
        choose_baseline(metrics, text_field->height, text_field->parameters->align / 3);
    /* In an inverted row, a descender that touches the edge looks cut off. */
    if (text_field->arrangement.has_rows && size->baseline == lowest &&
        lowest > known_strings_height(text_field, size))
        size->baseline--;
}

static bool arrange(TextFieldBuilder *text_field)
{
    const TextKeys *keys = &text_field->settings->text;
    ScreenField *field = text_field->field;
    Layout *layout = text_field->builder->layout;
    const Placeholder *placeholder = text_field->builder->placeholder;
    int row = UNSET;
    if (placeholder && placeholder->svg.is_text && !text_field->arrangement.has_rows)
        row = make_room_around_text(text_field, placeholder);
    if (keys->align / 3 != 1) /* the layout asks for the top or the bottom of the box */
        row = UNSET;
    if (keys->baseline != UNSET)
        row = keys->baseline;
    measure_room(text_field);
    int baseline = row == UNSET ? UNSET : row - field->y;
    if (row != UNSET && (baseline < 1 || baseline > text_field->height)) {
        manifest_mistake(&layout->manifest, layout_line(layout, text_field->plan, "baseline"),
                         "the baseline of %s is outside its box; give a row from %d to %d",
                         text_field->plan->section->name, field->y + 1,
                         field->y + text_field->height);
        return false;
    }
    /* Further lines go below a given baseline. */
    text_field->parameters->align = baseline == UNSET ? keys->align : keys->align % 3;
    for (size_t i = 0; i < text_field->size_count; i++)
        place_lines(text_field, baseline, &text_field->sizes[i]);
    text_field->parameters->font = text_field->sizes[0].font;
    text_field->parameters->baseline = text_field->sizes[0].baseline;
    if (!text_field->arrangement.has_rows)
        text_field->parameters->lines = text_field->sizes[0].lines;
    int line_speed =
        (text_field->sizes[0].setter->metrics.line_height + 1) / DEFAULT_SECONDS_A_LINE;
    text_field->parameters->speed =
        text_field->arrangement.wraps ? MIN_OF(line_speed, SCREEN_SPEED_MAX) : DEFAULT_SPEED;
    return true;
}

static void fill_in_parameters(const TextFieldBuilder *text_field)
{
    const TextKeys *keys = &text_field->settings->text;
    ScreenFile *file = &text_field->builder->file;
    TextParameters *parameters = text_field->parameters;
    bool wraps = text_field->arrangement.wraps;
    parameters->flags |= (keys->decimals != UNSET ? TEXT_ROUNDS : 0) | (wraps ? TEXT_WRAPS : 0);
    parameters->decimals = MAX_OF(keys->decimals, 0);
    parameters->overflow = keys->overflow;
    if (keys->speed != UNSET)
        parameters->speed = keys->speed;

    parameters->smaller_sizes =
        (Rows){screen_count(file, TABLE_SIZES), MAX_OF((int32_t)text_field->size_count - 1, 0)};
    for (const TextSize *size = text_field->sizes + 1;
         size < text_field->sizes + text_field->size_count; size++)
        screen_add(file, TABLE_SIZES, &(ScreenSize){size->font, size->baseline, size->lines}, 1);
}

static void share_rows(ScreenBuilder *builder, TextParameters *text)
{
    text->phrases = screen_builder_share_rows(builder, TABLE_PHRASES, text->phrases);
    text->icons = screen_builder_share_rows(builder, TABLE_ICONS, text->icons);
    text->smaller_sizes = screen_builder_share_rows(builder, TABLE_SIZES, text->smaller_sizes);
    text->translations = screen_builder_share_rows(builder, TABLE_TRANSLATIONS, text->translations);
    text->items = screen_builder_share_rows(builder, TABLE_ITEMS, text->items);
    text->links = screen_builder_share_rows(builder, TABLE_LINKS, text->links);
}

static bool check_fonts(const TextFieldBuilder *text_field)
{
    ScreenBuilder *builder = text_field->builder;
    for (size_t i = 0; i < text_field->size_count; i++)
        if (text_field->sizes[i].setter->failed)
            return screen_builder_fail(builder,
                                       layout_line(builder->layout, text_field->plan, "font"),
                                       &text_field->sizes[i].setter->error);
    return true;
}

void text_field_set_defaults(void *settings, const PictureSettings *background)
{
    (void)background;
    ((TextFieldSettings *)settings)->typeface.tabular = true;
}

bool text_field_build(ScreenBuilder *builder, const FieldPlan *plan, TextArrangement arrangement,
                      ScreenField *field)
{
    TextFieldBuilder text_field = {.builder = builder,
                                   .plan = plan,
                                   .settings = plan->settings,
                                   .arrangement = arrangement,
                                   .field = field,
                                   .parameters = builder->parameters};
    bool ok = builder->layout->model ? cell_text_arrange(&text_field)
                                     : field_fonts_open(&text_field) && arrange(&text_field);
    if (ok) {
        fill_in_parameters(&text_field);
        known_strings_add(&text_field);
        share_rows(builder, text_field.parameters);
        ok = check_fonts(&text_field);
    }
    array_free(&text_field.icons);
    return ok;
}

void text_field_add_facts(const Field *field, json_t *facts)
{
    json_object_set_new(facts, "phrases",
                        screen_model(field->file)
                            ? field_strings(field, TABLE_TRANSLATIONS, text_of(field)->translations)
                            : field_strings(field, TABLE_PHRASES, text_of(field)->phrases));
}
