#include "tools/convert/screen/layout.h"

#include "formats/screen/scene.h"
#include "tools/convert/still/load.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LAYOUT_VERSION = 1, ALIGN_MIDDLE_LEFT = 3 };

static const FieldKeys defaults = {.font = "sans", .align = ALIGN_MIDDLE_LEFT};
static const char *const directions[] = {"right", "left", "up", "down", NULL};
static const char *const styles[] = {"line", "area", NULL};

/* docs/screens.md describes them. */
#define KEY(name, kind, field) name, kind, offsetof(FieldKeys, field), NULL, NULL
static const Option any_field[] = {
    {KEY("box", OPT_BOX, box), NO_LIMITS},
    {KEY("value", OPT_TEXT, value), NO_LIMITS},
    {KEY("colour", OPT_COLOUR, colour), NO_LIMITS},
    {KEY("fill", OPT_COLOUR, fill), NO_LIMITS},
};
static const Option text_field[] = {
    {KEY("font", OPT_PATH, font), NO_LIMITS},
    {KEY("align", OPT_CHOICE, align), ONE_OF(place_names)},
    {KEY("phrase", OPT_TEXTS, phrases), NO_LIMITS},
    {KEY("wrap", OPT_FLAG, wrap), NO_LIMITS},
    {KEY("item", OPT_TEXTS, items), NO_LIMITS},
    {KEY("keys", OPT_FLAG, takes_keys), NO_LIMITS},
};
static const Option numbers[] = {
    {KEY("min", OPT_DECIMAL, min), NO_LIMITS},
    {KEY("max", OPT_DECIMAL, max), NO_LIMITS},
    {KEY("direction", OPT_CHOICE, direction), ONE_OF(directions)},
    {KEY("style", OPT_CHOICE, style), ONE_OF(styles)},
};
static const Option sources[] = {{KEY("source", OPT_TEXTS, sources), NO_LIMITS}};

static const OptionTable any_field_table = OPTION_TABLE("", any_field, defaults);
static const OptionTable lettering_table = OPTION_TABLE("", text_field, defaults);
static const OptionTable number_table = OPTION_TABLE("", numbers, defaults);
static const OptionTable source_table = OPTION_TABLE("", sources, defaults);

#define AT(field) offsetof(FieldPlan, field)
static const OptionGroup text_groups[] = {{&any_field_table, AT(keys)},
                                          {&lettering_table, AT(keys)},
                                          {&font_option_table, AT(font)},
                                          {0}};
static const OptionGroup number_groups[] = {
    {&any_field_table, AT(keys)}, {&number_table, AT(keys)}, {0}};
static const OptionGroup image_groups[] = {{&any_field_table, AT(keys)},
                                           {&source_table, AT(keys)},
                                           {&picture_option_table, AT(video.picture)},
                                           {0}};
static const OptionGroup video_groups[] = {{&any_field_table, AT(keys)},
                                           {&source_table, AT(keys)},
                                           {&picture_option_table, AT(video.picture)},
                                           {&motion_option_table, AT(video.motion)},
                                           {0}};

#define ONLY_FOR_CFF " preset compact offset ink-max layout strict map mono "
static const KeySet keys_by_kind[FIELD_KINDS] = {
    {"text", text_groups, sizeof(FieldPlan), ONLY_FOR_CFF "item keys "},
    {"bar", number_groups, sizeof(FieldPlan), " style "},
    {"graph", number_groups, sizeof(FieldPlan), " direction "},
    {"image", image_groups, sizeof(FieldPlan), NULL},
    {"video", video_groups, sizeof(FieldPlan), NULL},
    {"list", text_groups, sizeof(FieldPlan), ONLY_FOR_CFF "wrap "},
};

/* Boxes are measured on the background, so it is not turned, and the rest are meant for fields. */
static const OptionGroup background_groups[] = {{&picture_option_table, 0}, {0}};
static const KeySet background_keys = {"screen", background_groups, sizeof(PictureSettings),
                                       " size align rotate flip background "};

const Entry *layout_entry(const Layout *layout, const FieldPlan *field, const char *key)
{
    const Entry *own = section_find(&layout->manifest, field->section, key);
    return own ? own : section_find(&layout->manifest, layout->shared, key);
}

int layout_line(const Layout *layout, const FieldPlan *field, const char *key)
{
    const Entry *entry = layout_entry(layout, field, key);
    return entry ? entry->line : field->section->line;
}

int layout_line_of_text(const Layout *layout, const FieldPlan *field, const char *text)
{
    const Entry *entries = (const Entry *)layout->manifest.entries.data;
    for (size_t i = 0; i < layout->manifest.entries.size / sizeof *entries; i++)
        if (entries[i].value == text)
            return entries[i].line;
    return field->section->line;
}

/* A default goes to every kind that can take its value: "size = 12" to text and lists alone. */
static void check_default(Manifest *manifest, const Entry *entry)
{
    Suggestion nearest = {.typed = entry->key};
    cfa_error error;
    bool is_known = false;
    suggestion_offer(&nearest, "background");
    for (size_t kind = FIELD_KINDS; kind-- > 0;) {
        KeyVerdict verdict = keys_try(manifest, &keys_by_kind[kind], entry, &error);
        if (verdict == KEY_TAKEN)
            return;
        if (verdict == KEY_REFUSED)
            is_known = true;
        keys_offer(&keys_by_kind[kind], &nearest);
    }
    if (is_known)
        manifest_mistake(manifest, entry->line, "%s %s", entry->key, error.message);
    else
        manifest_mistake(manifest, entry->line, "[screen] has no key \"%s\"; did you mean %s?",
                         entry->key, nearest.best);
}

static void read_shared_entry(Layout *layout, const Entry *entry)
{
    Manifest *manifest = &layout->manifest;
    cfa_error ignored;
    if (strcmp(entry->key, "background") == 0) {
        if (layout->background)
            manifest_mistake(manifest, entry->line, "background is given twice in this section");
        layout->background = entry;
    } else if (strcmp(entry->key, "format") == 0) {
        long version;
        if (!take_integer(&(const char *){entry->value}, &version) || version != LAYOUT_VERSION)
            manifest_mistake(manifest, entry->line,
                             "this cfa reads layouts of format %d, not %s; upgrade cfa",
                             LAYOUT_VERSION, entry->value);
    } else if (keys_try(manifest, &background_keys, entry, &ignored) == KEY_TAKEN) {
        keys_apply(manifest, &background_keys, layout->shared, entry, NULL, &layout->picture);
    } else {
        check_default(manifest, entry);
    }
}

static void read_shared(Layout *layout, const Section *section)
{
    Manifest *manifest = &layout->manifest;
    if (layout->shared) {
        manifest_mistake(
            manifest, section->line,
            "there is a [screen] already, on line %d; give each screen a file of its own",
            layout->shared->line);
        return;
    }
    layout->shared = section;
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(manifest, section, i)) != NULL; i++)
        read_shared_entry(layout, entry);
}

static bool is_usable_name(const char *name)
{
    for (const char *at = name; *at; at++)
        if ((uint8_t)*at < 0x80 && !isalnum((unsigned char)*at) && !strchr("-_.", *at))
            return false;
    return *name && strlen(name) <= SCREEN_NAME_MAX;
}

static void check_name(Layout *layout, const Section *section)
{
    Manifest *manifest = &layout->manifest;
    if (!is_usable_name(section->name))
        manifest_mistake(
            manifest, section->line,
            "a field needs a name of up to %d letters, digits, - _ and ., as in [%s level]",
            SCREEN_NAME_MAX, section->kind);
    if (strcmp(section->name, "screen") == 0)
        manifest_mistake(manifest, section->line,
                         "screen=NAME switches screens; call the field something else");
    for (size_t i = 0; *section->name && i < layout->field_count; i++)
        if (strcasecmp(layout->fields[i].section->name, section->name) == 0)
            manifest_mistake(manifest, section->line,
                             "there is a field %s already, on line %d; rename one", section->name,
                             layout->fields[i].section->line);
}

static bool is_overridden(const Layout *layout, const FieldPlan *field, const char *key)
{
    const Manifest *manifest = &layout->manifest;
    if (strcmp(key, "height") == 0 && section_find(manifest, field->section, "size"))
        return true;
    return strcmp(key, "background") == 0 || section_find(manifest, field->section, key);
}

static void read_keys(Layout *layout, FieldPlan *field)
{
    Manifest *manifest = &layout->manifest;
    const KeySet *keys = &keys_by_kind[field->kind];
    const Entry *entry;
    cfa_error ignored;
    options_init(keys->options, field);
    field->font.tabular = true;
    field->video.picture.panel = layout->picture.panel;
    field->video.picture.shades = layout->picture.shades;

    for (size_t i = 0; (entry = section_entry(manifest, layout->shared, i)) != NULL; i++)
        if (!is_overridden(layout, field, entry->key) &&
            keys_try(manifest, keys, entry, &ignored) == KEY_TAKEN)
            keys_apply(manifest, keys, layout->shared, entry, NULL, field);
    for (size_t i = 0; (entry = section_entry(manifest, field->section, i)) != NULL; i++)
        keys_apply(manifest, keys, field->section, entry, NULL, field);
}

static void read_field(Layout *layout, const Section *section)
{
    Manifest *manifest = &layout->manifest;
    Suggestion nearest = {.typed = section->kind};
    suggestion_offer(&nearest, "screen");
    FieldKindId kind = 0;
    for (; kind < FIELD_KINDS && strcmp(field_kinds[kind]->name, section->kind) != 0; kind++)
        suggestion_offer(&nearest, field_kinds[kind]->name);

    if (kind == FIELD_KINDS) {
        manifest_mistake(manifest, section->line,
                         "there is no kind of field \"%s\"; did you mean %s? The kinds are text, "
                         "bar, graph, image, video and list",
                         section->kind, nearest.best);
    } else if (layout->field_count == SCREEN_FIELDS_MAX) {
        manifest_mistake(manifest, section->line,
                         "this is over the limit of %d fields; split the screen",
                         SCREEN_FIELDS_MAX);
    } else {
        check_name(layout, section);
        FieldPlan *field = &layout->fields[layout->field_count++];
        *field = (FieldPlan){.section = section, .kind = kind};
        read_keys(layout, field);
    }
}

bool layout_read(Layout *layout, Span file, cfa_error *error)
{
    Manifest *manifest = &layout->manifest;
    if (!manifest_parse(manifest, file, error))
        return fail_in(error, "%s", manifest->path);

    const Section *section;
    for (size_t i = 0; (section = manifest_section(manifest, i)) != NULL; i++)
        if (strcmp(section->kind, "screen") == 0)
            read_shared(layout, section);
    for (size_t i = 0; (section = manifest_section(manifest, i)) != NULL; i++)
        if (strcmp(section->kind, "screen") != 0)
            read_field(layout, section);
    if (!manifest_section(manifest, 0) && !manifest_mistake_at(manifest, 0))
        manifest_mistake(manifest, 1,
                         "the layout is empty; add a field such as [text title], with a box");
    return buffer_check(&manifest->strings, error);
}

static bool declare_picture(Layout *layout, const Job *job, const char *source, cfa_error *error)
{
    return picture_declare_files(job, manifest_resolve(&layout->manifest, source, false), error);
}

bool layout_declare_files(Layout *layout, const Job *job, cfa_error *error)
{
    if (layout->background && !declare_picture(layout, job, layout->background->value, error))
        return false;
    for (const FieldPlan *field = layout->fields; field < layout->fields + layout->field_count;
         field++) {
        for (size_t i = 0; i < string_list_count(&field->keys.sources); i++)
            if (!declare_picture(layout, job, string_list_at(&field->keys.sources, i), error))
                return false;
        if (!job_reads_options(job, keys_by_kind[field->kind].options, field, error))
            return false;
    }
    return true;
}

void layout_free(Layout *layout)
{
    for (size_t i = 0; i < layout->field_count; i++)
        options_free(keys_by_kind[layout->fields[i].kind].options, &layout->fields[i]);
    manifest_free(&layout->manifest);
}
