#include "tools/convert/screen/text_fields.h"

#include "formats/draw/characters.h"
#include "tools/convert/font/charset.h"
#include "tools/convert/screen/phrases.h"
#include "tools/text/unicode.h"

#include <string.h>

typedef struct {
    Making *making;
    const FieldPlan *plan;
    ScreenField *field;
    Typesetter *setter;
    int width, height, lines; /* of the room for one string */
    IconList icons;
    json_t *seen;
} Lettering;

static bool same_text(const char *a, const char *b)
{
    return a == b || (a && b && strcmp(a, b) == 0);
}

static bool same_texts(const StringList *a, const StringList *b)
{
    for (size_t i = 0; a->items.size == b->items.size && i < string_list_count(a); i++)
        if (!same_text(string_list_at(a, i), string_list_at(b, i)))
            return false;
    return a->items.size == b->items.size;
}

/* Fields that differ only in their characters share a font. */
static bool draws_alike(const FontSettings *a, const FontSettings *b)
{
    return a->size == b->size && a->height == b->height && a->index == b->index &&
           a->weight == b->weight && a->no_antialias == b->no_antialias &&
           a->tabular == b->tabular && a->correct_aspect == b->correct_aspect &&
           a->hinting == b->hinting && a->spacing == b->spacing &&
           a->line_spacing == b->line_spacing && same_text(a->instance, b->instance) &&
           same_texts(&a->axes, &b->axes) && same_texts(&a->fallbacks, &b->fallbacks);
}

static Typesetter *find_font(Making *making, const FieldPlan *plan, int32_t *place,
                             cfa_error *error)
{
    for (*place = 0; *place < (int32_t)making->font_count; ++*place) {
        Typesetter *setter = making->fonts[*place];
        if (same_text(setter->job.source, plan->keys.font) &&
            draws_alike(&setter->settings, &plan->font))
            return setter;
    }
    Typesetter *setter =
        typesetter_open(making->job, plan->keys.font, &plan->font, &making->file, error);
    if (setter)
        making->fonts[making->font_count++] = setter;
    return setter;
}

static bool add_characters(Lettering *lettering, cfa_error *error)
{
    const Foundry *foundry = &lettering->setter->foundry;
    if (!icons_find(foundry_main(foundry), foundry->typeface_count, &lettering->plan->font.icons,
                    &lettering->icons, error))
        return false;
    for (size_t i = 0; i < icon_count(&lettering->icons); i++)
        typesetter_add_icon(lettering->setter, icon_at(&lettering->icons, i));

    FontSettings settings = lettering->plan->font;
    settings.compact = true; /* a screen has no highest code */
    Job job = *lettering->making->job;
    job.settings = &settings;
    GlyphList asked = {0};
    bool ok = charset_collect(&job, "0x20", &lettering->icons, &asked, error);

    size_t missing = 0;
    uint32_t example = 0;
    for (size_t i = 0; ok && i < glyph_count(&asked); i++) {
        const Glyph *glyph = glyph_at(&asked, i);
        if (!unicode_is_printable(glyph->character) || character_is_invisible(glyph->character))
            continue;
        bool is_own = typesetter_character(lettering->setter, glyph->character).face != UNSET;
        if (!is_own && !glyph->optional && glyph->character != ' ') {
            example = glyph->character;
            missing++;
        }
    }
    if (missing > 0)
        making_warn(lettering->making, lettering->plan->section->line,
                    "%s lacks %zu of the characters asked for, such as U+%04X; add a fallback that "
                    "has them",
                    lettering->plan->keys.font, missing, (unsigned)example);
    buffer_free(&asked.items);
    return ok;
}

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

static void measure_room(Lettering *lettering)
{
    ScreenField *field = lettering->field;
    const Metrics *metrics = &lettering->setter->metrics;
    lettering->width = field->width;
    lettering->height = field->height;
    field->lines = lettering->lines = 1;
    if (field->kind == FIELD_LIST) {
        field->lines = MAX_OF(field->height / metrics->line_height, 1);
        lettering->width -= 2 * LIST_INSET;
        lettering->height /= field->lines;
    } else if (lettering->plan->keys.wrap) {
        int spare = MAX_OF(field->height - metrics->accents - metrics->descenders, 0);
        field->lines = lettering->lines = 1 + spare / metrics->line_height;
    }
    field->baseline = choose_baseline(metrics, lettering->height, field->align / 3);
}

static void warn_of_faults(const Lettering *lettering, int line, const char *shown,
                           const SetPhrase *phrase)
{
    const ScreenField *field = lettering->field;
    const char *name = lettering->plan->section->name;
    int span = MAX_OF(phrase->lines.count - 1, 0) * lettering->setter->metrics.line_height;
    int first = field->baseline - span * (field->align / 3) / 2;
    int over = MAX_OF(phrase->above - first, 0) +
               MAX_OF(first + span + phrase->below - lettering->height, 0);
    if (phrase->is_cut_short)
        making_warn(lettering->making, line,
                    "\"%.200s\" does not fit the box of %s, and ends in an ellipsis; shorten it, "
                    "widen the box or use a smaller size",
                    shown, name);
    else if (over > 0)
        making_warn(lettering->making, line,
                    "\"%.200s\" does not fit the box of %s: it is %d px too tall; heighten the box "
                    "or use a smaller size",
                    shown, name, over);
    Path obstacle = foundry_obstacle(&lettering->setter->foundry);
    if (phrase->missing)
        making_warn(lettering->making, line,
                    "%s lacks U+%04X, in \"%.200s\", so a look-alike or a box stands in; %s",
                    lettering->plan->keys.font, (unsigned)phrase->missing, shown,
                    *obstacle.text ? obstacle.text : "add a fallback that has it");
}

static const char *translate(const Lettering *lettering, int line, const char *original)
{
    Making *making = lettering->making;
    const char *translation = json_text_of(making->translations, original);
    if (*translation)
        return translation;
    if (making->translations && text_has_letter(original))
        making_warn(making, line, "\"%.200s\" has no translation in %s; add one", original,
                    making->strings_path);
    return original;
}

static void add_composed_phrase(const Lettering *lettering, int line, const char *original)
{
    Making *making = lettering->making;
    char icon[UTF8_MAX + 1] = "";
    for (size_t i = 0; i < icon_count(&lettering->icons); i++)
        if (strcmp(icon_at(&lettering->icons, i)->name, original) == 0)
            utf8_encode(icon_at(&lettering->icons, i)->character, icon);
    const char *shown = *icon ? icon : translate(lettering, line, original);
    if (MAX_OF(strlen(original), strlen(shown)) > SCREEN_VALUE_MAX) {
        manifest_mistake(&making->layout.manifest, line,
                         "\"%.40s...\" is over the limit of %d bytes for a value; shorten it",
                         shown, SCREEN_VALUE_MAX);
        return;
    }
    SetPhrase set = phrase_set(lettering->setter, shown, lettering->width, lettering->lines);
    ScreenPhrase phrase = {screen_add_string(&making->file, original), set.lines};
    screen_add(&making->file, TABLE_PHRASES, &phrase, 1);
    lettering->field->phrases.count++;
    if (!lettering->setter->failed)
        warn_of_faults(lettering, line, shown, &set);
}

static void add_phrase(const Lettering *lettering, const char *text)
{
    Buffer original = {0};
    text_compose(text, &original);
    if (original.size > 0 && !json_object_get(lettering->seen, buffer_text(&original))) {
        json_object_set_new(lettering->seen, buffer_text(&original), json_true());
        add_composed_phrase(lettering,
                            layout_line_of_text(&lettering->making->layout, lettering->plan, text),
                            buffer_text(&original));
    }
    buffer_free(&original);
}

static void add_known_strings(const Lettering *lettering)
{
    const FieldKeys *keys = &lettering->plan->keys;
    ScreenField *field = lettering->field;
    ScreenFile *file = &lettering->making->file;
    field->phrases.first = screen_count(file, TABLE_PHRASES);
    field->items =
        (Rows){screen_count(file, TABLE_ITEMS), (int32_t)string_list_count(&keys->items)};
    if (field->kind == FIELD_TEXT && keys->value)
        add_phrase(lettering, keys->value);
    for (size_t i = 0; i < string_list_count(&keys->items); i++) {
        int32_t place = making_add_string(lettering->making, string_list_at(&keys->items, i));
        screen_add(file, TABLE_ITEMS, &place, 1);
        add_phrase(lettering, string_list_at(&keys->items, i));
    }
    for (size_t i = 0; i < string_list_count(&keys->phrases); i++)
        add_phrase(lettering, string_list_at(&keys->phrases, i));
    for (size_t i = 0; i < icon_count(&lettering->icons); i++)
        add_phrase(lettering, icon_at(&lettering->icons, i)->name);
}

bool text_field_make(Making *making, const FieldPlan *plan, ScreenField *field)
{
    cfa_error error;
    int font_line = layout_line(&making->layout, plan, "font");
    Lettering lettering = {.making = making, .plan = plan, .field = field};
    if (string_list_count(&plan->keys.items) > SCREEN_ITEMS_MAX) {
        error_set(&error, CFA_ERROR_DATA, "this is over the limit of %d items for a list",
                  SCREEN_ITEMS_MAX);
        return making_fails(making, plan->section->line, &error);
    }
    lettering.setter = find_font(making, plan, &field->font, &error);
    if (!lettering.setter)
        return making_fails(making, font_line, &error);
    if (!add_characters(&lettering, &error)) {
        buffer_free(&lettering.icons.items);
        return making_fails(making, plan->section->line, &error);
    }

    field->align = plan->keys.align;
    field->style = plan->keys.takes_keys ? LIST_TAKES_KEYS : 0;
    measure_room(&lettering);
    lettering.seen = json_object();
    add_known_strings(&lettering);
    json_decref(lettering.seen);
    buffer_free(&lettering.icons.items);
    return !lettering.setter->failed || making_fails(making, font_line, &lettering.setter->error);
}
