#include "tools/convert/screen/text/known_strings.h"

#include "tools/convert/screen/cells/cell_text.h"
#include "tools/convert/screen/text/phrases.h"
#include "tools/convert/screen/text/templates.h"
#include "tools/convert/screen/text/translating.h"
#include "tools/text/translations.h"
#include "tools/text/unicode.h"

#include <string.h>

static LineSpacing spacing_at(const TextFieldBuilder *text_field, const TextSize *size)
{
    return (LineSpacing){size->baseline, size->setter->metrics.line_height,
                         text_field->parameters->align};
}

static int excess_height(const TextFieldBuilder *text_field, const TextSize *size,
                         const TypesetPhrase *phrase)
{
    const LineSpacing spacing = spacing_at(text_field, size);
    int count = CLAMP(phrase->lines.count, 1, size->lines);
    return MAX_OF(phrase->above - line_baseline(spacing, 0, count), 0) +
           MAX_OF(line_baseline(spacing, count - 1, count) + phrase->below - text_field->height, 0);
}

static void warn_of_phrase(const TextFieldBuilder *text_field, int line, const char *shown,
                           const TextSize *size, const TypesetPhrase *phrase)
{
    const char *name = text_field->plan->section->name;
    int over = excess_height(text_field, size, phrase);
    if (phrase->is_truncated || phrase->has_lost_number)
        screen_builder_warn(text_field->builder, line,
                            "\"%.200s\" does not fit the box of %s, and %s; shorten it, "
                            "widen the box or use a smaller size",
                            shown, name,
                            phrase->has_lost_number ? "shows # in place of a number"
                                                    : "ends in an ellipsis");
    else if (over > 0)
        screen_builder_warn(
            text_field->builder, line,
            "\"%.200s\" does not fit the box of %s: it is %d px too tall; heighten the box "
            "or use a smaller size",
            shown, name, over);
    Text obstacle = glyph_renderer_failure_reason(&size->setter->renderer);
    if (phrase->missing)
        screen_builder_warn(
            text_field->builder, line,
            "%s lacks U+%04X, in \"%.200s\", so a look-alike or a box is shown instead; %s",
            text_field->settings->text.font, (unsigned)phrase->missing, shown,
            *obstacle.text ? obstacle.text : "add a fallback that has it");
}

static TypesetPhrase typeset_at(const TextFieldBuilder *text_field, const TextSize *size,
                                const char *shown, bool scrolls)
{
    TextArea area = {.width = text_field->width, .lines = size->lines};
    if (scrolls)
        area = text_area_for_scrolling(area, text_field->arrangement.wraps);
    return phrase_typeset(size->setter, shown, area.width, area.lines);
}

/* libcfa draws a phrase on the baselines of the field's own size, so a smaller one is moved from
 * those. */
static void move_to_own_baselines(const TextFieldBuilder *text_field, const TextSize *size,
                                  Rows lines)
{
    const ScreenFile *file = &text_field->builder->file;
    for (int i = 0; i < lines.count; i++) {
        const ScreenLine *line = screen_row(file, TABLE_LINES, lines.first + i);
        ScreenMark *marks = (ScreenMark *)screen_row(file, TABLE_MARKS, line->marks.first);
        int rise = line_baseline(spacing_at(text_field, text_field->sizes), i, lines.count) -
                   line_baseline(spacing_at(text_field, size), i, lines.count);
        for (int32_t mark = 0; mark < line->marks.count; mark++)
            marks[mark].y += rise;
    }
}

/* A live value with the same characters as a phrase may need any of the sizes. */
static void add_characters_to_all_sizes(const TextFieldBuilder *text_field, const char *shown)
{
    for (size_t i = 1; i < text_field->size_count; i++)
        typesetter_add_each(text_field->sizes[i].setter, shown);
}

/* Lays text out at the largest of the field's sizes at which it fits, and warns if there is none.
 */
static Rows typeset_to_fit(const TextFieldBuilder *text_field, int line, const char *shown)
{
    ScreenBuilder *builder = text_field->builder;
    bool scrolls = text_field->parameters->overflow == OVERFLOW_SCROLL;
    const TextSize *size = text_field->sizes, *smallest = size + text_field->size_count - 1;
    TypesetPhrase phrase = typeset_at(text_field, size, shown, scrolls);
    while (size < smallest && (phrase.is_truncated || phrase.has_lost_number ||
                               excess_height(text_field, size, &phrase) > 0))
        phrase = typeset_at(text_field, ++size, shown, scrolls);
    cfa_error ignored; /* it is reported when the field is complete */
    if (size->setter->failed || !screen_check_size(&builder->file, &ignored))
        return phrase.lines;
    move_to_own_baselines(text_field, size, phrase.lines);
    warn_of_phrase(text_field, line, shown, size, &phrase);
    if (scrolls && phrase.is_right_to_left)
        text_field->parameters->flags |= TEXT_HAS_RIGHT_TO_LEFT_PHRASES;
    return phrase.lines;
}

/* Takes the lines that were added last, and returns them as the file will keep them. */
static Rows share_lines(ScreenBuilder *builder, Rows lines)
{
    ScreenFile *file = &builder->file;
    cfa_error ignored;
    if (lines.count == 0 || !screen_check_size(file, &ignored))
        return lines;
    ScreenLine *rows = (ScreenLine *)screen_row(file, TABLE_LINES, lines.first);
    int32_t first_mark = rows[0].marks.first;
    Rows marks = screen_builder_share_rows(
        builder, TABLE_MARKS, (Rows){first_mark, screen_count(file, TABLE_MARKS) - first_mark});
    for (int32_t i = 0; i < lines.count; i++)
        rows[i].marks.first += marks.first - first_mark;
    return screen_builder_share_rows(builder, TABLE_LINES, lines);
}

static void add_phrase_rows(const TextFieldBuilder *text_field, int line, const char *original,
                            const char *value)
{
    ScreenBuilder *builder = text_field->builder;
    ShownText shown;
    shown_text_make(&builder->file, text_field->parameters, text_field->template_text.text, value,
                    &shown);
    ScreenPhrase phrase = {.original = screen_builder_add_string(builder, original)};
    if (text_field->arrangement.has_rows && text_field->parameters->overflow == OVERFLOW_SCROLL) {
        phrase.lines = share_lines(
            builder, typeset_at(text_field, text_field->sizes, shown.text, false).lines);
        screen_add(&builder->file, TABLE_PHRASES, &phrase, 1);
        text_field->parameters->phrases.count++;
    }
    add_characters_to_all_sizes(text_field, shown.text);
    phrase.lines = share_lines(builder, typeset_to_fit(text_field, line, shown.text));
    screen_add(&builder->file, TABLE_PHRASES, &phrase, 1);
    text_field->parameters->phrases.count++;
}

/* A screen of cells needs no shaping, so it keeps the text itself. */
static void add_translation_row(const TextFieldBuilder *text_field, int line, const char *original,
                                const char *value)
{
    ScreenBuilder *builder = text_field->builder;
    ScreenTranslation row = {.original = screen_builder_add_string(builder, original)};
    row.translation = screen_builder_add_string(builder, value);
    screen_add(&builder->file, TABLE_TRANSLATIONS, &row, 1);
    text_field->parameters->translations.count++;
    cell_text_check(text_field, line, original);
}

/* Warns if the value does not fit. */
static void measure_value(const TextFieldBuilder *text_field, int line, const char *value)
{
    ScreenBuilder *builder = text_field->builder;
    ShownText shown;
    shown_text_make(&builder->file, text_field->parameters, text_field->template_text.text, value,
                    &shown);
    if (builder->layout->model)
        cell_text_check(text_field, line, value);
    else
        share_lines(builder, typeset_to_fit(text_field, line, shown.text));
}

static bool is_pattern(const TextFieldBuilder *text_field, const char *original)
{
    const char *slot = strstr(original, TEMPLATE_SLOT);
    return text_field->builder->file.is_ui && slot && !strstr(slot + 1, TEMPLATE_SLOT);
}

/* What stands for its {} is known only at run time, so libcfa lays it out as it does a template. */
static void add_pattern(const TextFieldBuilder *text_field, int line, const char *original)
{
    ScreenBuilder *builder = text_field->builder;
    ShownText translation, example;
    if (!template_translate(text_field, line, original, "the phrase", &translation))
        return;
    ScreenTranslation row = {.original = screen_builder_add_string(builder, original)};
    row.translation = template_store(text_field, translation.text);
    screen_add(&builder->file, TABLE_TRANSLATIONS, &row, 1);
    text_field->parameters->translations.count++;
    text_field->parameters->flags |= TEXT_HAS_PATTERNS;
    shown_text_make(&builder->file, &(TextParameters){0}, translation.text, "0", &example);
    measure_value(text_field, line, example.text);
}

static void add_composed_phrase(const TextFieldBuilder *text_field, int line, const char *original)
{
    ScreenBuilder *builder = text_field->builder;
    char icon[UTF8_MAX + 1] = "";
    for (size_t i = 0; i < icon_count(&text_field->icons); i++)
        if (strcmp(icon_at(&text_field->icons, i)->name, original) == 0)
            utf8_encode(icon_at(&text_field->icons, i)->character, icon);
    const char *value = *icon ? icon : text_field_translate(text_field, line, original);
    if (MAX_OF(strlen(original), strlen(value)) > SCREEN_VALUE_MAX) {
        manifest_mistake(&builder->layout->manifest, line,
                         "\"%.40s...\" is over the limit of %d bytes for a value; shorten it",
                         value, SCREEN_VALUE_MAX);
        return;
    }
    if (builder->layout->model)
        add_translation_row(text_field, line, original, value);
    else
        add_phrase_rows(text_field, line, original, value);
}

static void add_phrase(TextFieldBuilder *text_field, const char *text)
{
    Buffer original = {0};
    text_compose(text, &original);
    if (original.size > 0 && string_map_add(&text_field->seen, buffer_text(&original))) {
        int line = layout_line_of_text(text_field->builder->layout, text_field->plan, text);
        if (is_pattern(text_field, buffer_text(&original)))
            add_pattern(text_field, line, buffer_text(&original));
        else
            add_composed_phrase(text_field, line, buffer_text(&original));
    }
    buffer_free(&original);
}

static void add_icons(const TextFieldBuilder *text_field)
{
    ScreenBuilder *builder = text_field->builder;
    text_field->parameters->icons =
        (Rows){screen_count(&builder->file, TABLE_ICONS), (int32_t)icon_count(&text_field->icons)};
    for (size_t i = 0; i < icon_count(&text_field->icons); i++) {
        const Icon *icon = icon_at(&text_field->icons, i);
        ScreenIcon row = {screen_builder_add_string(builder, icon->name), (int32_t)icon->character};
        screen_add(&builder->file, TABLE_ICONS, &row, 1);
    }
}

static void add_editable_characters(const TextFieldBuilder *text_field)
{
    const TextArrangement *arrangement = &text_field->arrangement;
    for (size_t i = 0; arrangement->characters && i < text_field->size_count; i++)
        typesetter_add_each(text_field->sizes[i].setter, arrangement->characters);
    for (size_t i = 0; arrangement->longest && i < arrangement->longest->count; i++)
        measure_value(text_field, text_field->plan->section->line, arrangement->longest->items[i]);
}

static void add_each_phrase(TextFieldBuilder *text_field, const StringList *texts)
{
    for (size_t i = 0; i < string_list_count(texts); i++)
        add_phrase(text_field, string_list_at(texts, i));
}

static void add_strings_of(TextFieldBuilder *text_field, const FieldPlan *plan)
{
    const StringList *phrases = &((const TextFieldSettings *)plan->settings)->text.phrases;
    if (plan->type->value_is_phrase && plan->keys->value)
        add_phrase(text_field, plan->keys->value);
    add_each_phrase(text_field, phrases);
}

/* A follower will be set to its leader's strings too. */
static void add_strings_of_leaders(TextFieldBuilder *text_field)
{
    for (const FieldPlan *leader = text_field->plan->leader; leader; leader = leader->leader) {
        if (leader->type->value_is_phrase)
            add_strings_of(text_field, leader);
        else if (leader->type->list_choices)
            add_each_phrase(text_field, leader->type->list_choices(leader));
        else if (leader->type->kind->shows_readings && leader->keys->value &&
                 !text_has_letter(leader->keys->value))
            add_phrase(text_field, leader->keys->value);
    }
}

static void add_items(TextFieldBuilder *text_field, const StringList *items)
{
    ScreenFile *file = &text_field->builder->file;
    text_field->parameters->items =
        (Rows){screen_count(file, TABLE_ITEMS), (int32_t)string_list_count(items)};
    for (size_t i = 0; i < string_list_count(items); i++) {
        int32_t place = screen_builder_add_string(text_field->builder, string_list_at(items, i));
        screen_add(file, TABLE_ITEMS, &place, 1);
        add_phrase(text_field, string_list_at(items, i));
    }
}

int known_strings_height(const TextFieldBuilder *text_field, const TextSize *size)
{
    const StringList *lists[] = {text_field->arrangement.items,
                                 &text_field->settings->text.phrases};
    int height = size->setter->metrics.ascenders;
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < string_list_count(lists[list]); i++) {
            const char *original = string_list_at(lists[list], i),
                       *translation = text_field_find_translation(text_field, original).text;
            height = MAX_OF(
                height, phrase_measure(size->setter, *translation ? translation : original).above);
        }
    }
    return height;
}

void known_strings_add(TextFieldBuilder *text_field)
{
    ScreenBuilder *builder = text_field->builder;
    int template_line = layout_line(builder->layout, text_field->plan, "template");
    Buffer template_text = {0};
    add_icons(text_field);
    if (text_field->settings->text.template_text)
        text_compose(text_field->settings->text.template_text, &template_text);
    if (template_text.size > 0 &&
        template_translate(text_field, template_line, buffer_text(&template_text), "the template",
                           &text_field->template_text))
        text_field->parameters->template_text =
            template_store(text_field, text_field->template_text.text);
    buffer_free(&template_text);

    text_field->parameters->translations.first = screen_count(&builder->file, TABLE_TRANSLATIONS);
    text_field->parameters->phrases.first = screen_count(&builder->file, TABLE_PHRASES);
    if (text_field->arrangement.items)
        add_items(text_field, text_field->arrangement.items);
    add_strings_of(text_field, text_field->plan);
    if (text_field->plan->type->value_is_phrase)
        add_strings_of_leaders(text_field);
    if (text_field->parameters->template_text && string_map_count(&text_field->seen) == 0)
        measure_value(text_field, template_line, "0");
    builder->has_listed_string = false;
    add_editable_characters(text_field);
    for (size_t i = 0; i < icon_count(&text_field->icons); i++)
        add_phrase(text_field, icon_at(&text_field->icons, i)->name);
    string_map_free(&text_field->seen);
}
