#include "tools/convert/screen/layout.h"

#include "tools/convert/still/load.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LAYOUT_VERSION = 1 };

static const LayoutKeys defaults = {.model = UNSET};
static const Option own_options[] = {
    {"background", OPT_TEXT, offsetof(LayoutKeys, background), "PICTURE",
     "a picture, which is fitted to the panel, or a colour", NO_LIMITS,
     .flags = OPTION_NEEDS_PIXELS | OPTION_COMMON | OPTION_SOURCE, LABEL("Background", CONTENT)},
    {"model", OPT_CHOICE, offsetof(LayoutKeys, model), "MODEL",
     "leave this out for pixels on a CFA835. It makes a screen of characters, with boxes in "
     "columns and rows, for this module",
     ONE_OF(model_names), .flags = OPTION_COMMON, LABEL("Module", CONTENT)},
    {"include", OPT_PATHS, offsetof(LayoutKeys, includes), "LAYOUT",
     "a layout whose fields go beneath this one's, and whose [screen] gives defaults; it may be "
     "repeated",
     NO_LIMITS, .flags = OPTION_COMMON, LABEL("Shared parts", CONTENT)},
    {"format", OPT_TEXT, offsetof(LayoutKeys, format), "N",
     "the version of the layout's format, which is 1", NO_LIMITS,
     LABEL("Format version", TECHNICAL)},
    {"popup", OPT_FLAG, offsetof(LayoutKeys, is_popup), NULL,
     "draw it over the current screen, and give it every key until it closes", NO_LIMITS,
     .flags = OPTION_COMMON, LABEL("Is a popup", CONTENT)},
    {"on-up", OPT_TEXT, offsetof(LayoutKeys, on_key[0]), "SCREEN",
     "the screen that the Up key leads to", NO_LIMITS, .flags = OPTION_NAMES_SCREEN,
     LABEL("Up key", LINKS)},
    {"on-down", OPT_TEXT, offsetof(LayoutKeys, on_key[1]), "SCREEN",
     "the screen that the Down key leads to", NO_LIMITS, .flags = OPTION_NAMES_SCREEN,
     LABEL("Down key", LINKS)},
    {"on-left", OPT_TEXT, offsetof(LayoutKeys, on_key[2]), "SCREEN",
     "the screen that the Left key leads to", NO_LIMITS,
     .flags = OPTION_COMMON | OPTION_NAMES_SCREEN, LABEL("Left key", LINKS)},
    {"on-right", OPT_TEXT, offsetof(LayoutKeys, on_key[3]), "SCREEN",
     "the screen that the Right key leads to", NO_LIMITS,
     .flags = OPTION_COMMON | OPTION_NAMES_SCREEN, LABEL("Right key", LINKS)},
    {"on-enter", OPT_TEXT, offsetof(LayoutKeys, on_key[4]), "SCREEN",
     "the screen that the Enter key leads to", NO_LIMITS,
     .flags = OPTION_COMMON | OPTION_NAMES_SCREEN, LABEL("Enter key", LINKS)},
    {"on-exit", OPT_TEXT, offsetof(LayoutKeys, on_key[5]), "SCREEN",
     "the screen that the Exit key leads to", NO_LIMITS,
     .flags = OPTION_COMMON | OPTION_NAMES_SCREEN, LABEL("Exit key", LINKS)},
    {"next", OPT_TEXT, offsetof(LayoutKeys, next), "SCREEN",
     "the screen that follows after next-after", NO_LIMITS, .flags = OPTION_NAMES_SCREEN,
     LABEL("When idle", LINKS)},
    {"next-after", OPT_REAL, offsetof(LayoutKeys, next_after), "SECONDS",
     "turn to the next screen after this many seconds without a key press", BETWEEN(0.1, 1e6),
     LABEL("Idle seconds", LINKS)},
};

static const OptionTable own_table = OPTION_TABLE("Screen", own_options, defaults);
static const OptionGroup own_groups[] = {{&own_table, 0}, {0}};
const KeySet layout_own_keys = {"screen", own_groups, sizeof(LayoutKeys), 0};

/* Boxes are measured on the background, so it is never turned or moved. */
static const OptionGroup background_groups[] = {{&picture_option_table, 0}, {0}};
const KeySet layout_background_keys = {"screen", background_groups, sizeof(PictureSettings),
                                       OPTION_NOT_FOR_BACKGROUND};

const Entry *layout_entry(const Layout *layout, const FieldPlan *field, const char *key)
{
    const Entry *own = section_find(&layout->manifest, field->section, key);
    const Entry *included = section_find(&layout->manifest, field->defaults, key);
    if (own || included)
        return own ? own : included;
    return section_find(&layout->manifest, layout->shared, key);
}

int layout_line(const Layout *layout, const FieldPlan *field, const char *key)
{
    const Entry *entry = layout_entry(layout, field, key);
    return entry ? entry->line : field->section->line;
}

int layout_line_of_text(const Layout *layout, const FieldPlan *field, const char *text)
{
    const Entry *entries = layout->manifest.entries.items;
    for (size_t i = 0; i < layout->manifest.entries.count; i++)
        if (entries[i].value == text)
            return entries[i].line;
    return field->section->line;
}

/* A default goes to every kind that can take its value: "size = 12" to text and lists alone. */
static void check_default(Layout *layout, const Entry *entry)
{
    Manifest *manifest = &layout->manifest;
    Suggestion nearest = {.typed = entry->key};
    cfa_error refusal = {0};
    keys_suggest(&layout_own_keys, &nearest);
    for (const FieldType *const *type = layout->types; *type; type++) {
        cfa_error error;
        KeySet keys = field_type_keys(*type);
        keys.excluded |= OPTION_NOT_INHERITED;
        KeyVerdict verdict = keys_try(manifest, &keys, entry, &error);
        if (verdict == KEY_TAKEN)
            return;
        if (verdict == KEY_REFUSED && refusal.status == CFA_OK)
            refusal = error;
        keys_suggest(&keys, &nearest);
    }
    if (refusal.status != CFA_OK)
        manifest_mistake(manifest, entry->line, "%s %s", entry->key, refusal.message);
    else
        manifest_mistake(
            manifest, entry->line, "[screen] has no key \"%s\"; %s", entry->key,
            suggestion_advice(entry->key, nearest.best, "cfa screen --help lists the keys").text);
}

static bool is_for_pixels(const KeySet *keys, const char *key)
{
    Setting setting;
    return options_find(keys->options, NULL, key, &setting) &&
           setting.option->flags & OPTION_NEEDS_PIXELS;
}

/* Lists a mistake if a screen of cells cannot use the key. `type` is NULL for a key of [screen]. */
static bool refuse_for_cells(Layout *layout, const FieldType *type, const Entry *entry)
{
    bool is_refused = !type && (is_for_pixels(&layout_own_keys, entry->key) ||
                                is_for_pixels(&layout_background_keys, entry->key));
    for (const FieldType *const *each = layout->types; *each; each++) {
        const KeySet keys = field_type_keys(*each);
        if ((!type || *each == type) && is_for_pixels(&keys, entry->key))
            is_refused = true;
    }
    if (!layout->model || !is_refused)
        return false;
    manifest_mistake(&layout->manifest, entry->line,
                     "%s needs pixels, and a screen for the %s has %dx%d characters in the "
                     "module's own font; leave it out",
                     entry->key, layout->model->name, layout->model->columns, layout->model->rows);
    return true;
}

static void read_shared_entry(Layout *layout, const Entry *entry)
{
    Manifest *manifest = &layout->manifest;
    cfa_error ignored;
    if (refuse_for_cells(layout, NULL, entry))
        return;
    if (strcmp(entry->key, "background") == 0) {
        if (layout->background)
            manifest_mistake(manifest, entry->line, "background is given twice in this section");
        layout->background = entry;
    } else if (strcmp(entry->key, "format") == 0) {
        manifest_check_format(manifest, entry, "layout", LAYOUT_VERSION);
    } else if (keys_try(manifest, &layout_own_keys, entry, &ignored) != KEY_UNKNOWN) {
        keys_apply(manifest, &layout_own_keys, layout->shared, entry, NULL, &layout->keys);
    } else if (keys_try(manifest, &layout_background_keys, entry, &ignored) == KEY_TAKEN) {
        keys_apply(manifest, &layout_background_keys, layout->shared, entry, NULL,
                   &layout->picture);
    } else {
        check_default(layout, entry);
    }
}

static void read_shared(Layout *layout, const Section *section)
{
    Manifest *manifest = &layout->manifest;
    if (layout->shared) {
        manifest_mistake(manifest, section->line,
                         "there is a [screen] already, on %s; give each screen a file of its own",
                         manifest_name_line(manifest, layout->shared->line, section->line).text);
        return;
    }
    layout->shared = section;
    layout->keys = defaults;
    /* The model comes first, since it decides which keys there are. */
    const Entry *entry, *model = section_find(manifest, section, "model");
    if (model)
        read_shared_entry(layout, model);
    layout->model = layout->keys.model == UNSET ? NULL : &models[layout->keys.model];
    for (size_t i = 0; (entry = section_entry(manifest, section, i)) != NULL; i++)
        if (entry != model)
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
            manifest_mistake(
                manifest, section->line, "there is a field %s already, on %s; rename one",
                section->name,
                manifest_name_line(manifest, layout->fields[i].section->line, section->line).text);
}

static bool is_overridden(const Layout *layout, const FieldPlan *field, const Section *from,
                          const char *key)
{
    const Manifest *manifest = &layout->manifest;
    const Section *nearer[] = {field->section, from == field->defaults ? NULL : field->defaults};
    for (size_t i = 0; i < COUNT_OF(nearer); i++)
        if (section_find(manifest, nearer[i], key) ||
            (strcmp(key, "height") == 0 && section_find(manifest, nearer[i], "size")))
            return true;
    return strcmp(key, "background") == 0;
}

static void inherit_keys(Layout *layout, FieldPlan *field, const Section *from)
{
    Manifest *manifest = &layout->manifest;
    KeySet keys = field_type_keys(field->type);
    keys.excluded |= OPTION_NOT_INHERITED;
    const Entry *entry;
    cfa_error ignored;
    for (size_t i = 0; (entry = section_entry(manifest, from, i)) != NULL; i++)
        if (!is_overridden(layout, field, from, entry->key) &&
            keys_try(manifest, &keys, entry, &ignored) == KEY_TAKEN)
            keys_apply(manifest, &keys, from, entry, NULL, field->settings);
}

/* An included field keeps the defaults of its own file, so that it looks the same on every page. */
static void read_keys(Layout *layout, FieldPlan *field)
{
    Manifest *manifest = &layout->manifest;
    const KeySet keys = field_type_keys(field->type);
    const Entry *entry;
    inherit_keys(layout, field, layout->shared);
    inherit_keys(layout, field, field->defaults);
    for (size_t i = 0; (entry = section_entry(manifest, field->section, i)) != NULL; i++)
        if (!refuse_for_cells(layout, field->type, entry))
            keys_apply(manifest, &keys, field->section, entry, NULL, field->settings);
}

static const FieldType *find_type(Layout *layout, const Section *section)
{
    Suggestion nearest = {.typed = section->kind};
    Buffer names = {0};
    suggestion_consider(&nearest, "screen");
    const FieldType *const *type = layout->types;
    for (; *type && strcmp((*type)->kind->name, section->kind) != 0; type++) {
        suggestion_consider(&nearest, (*type)->kind->name);
        const char *separator = type[1] ? ", " : " and ";
        buffer_printf(&names, "%s%s", names.size > 0 ? separator : "", (*type)->kind->name);
    }
    if (!*type)
        manifest_mistake(&layout->manifest, section->line,
                         "there is no kind of field \"%s\"; %s The kinds are %s", section->kind,
                         suggestion_advice(section->kind, nearest.best, "choose another.").text,
                         buffer_text(&names));
    buffer_free(&names);
    return *type;
}

static void read_field(Layout *layout, const Section *section, const Section *own_defaults)
{
    const FieldType *type = find_type(layout, section);
    if (!type)
        return;
    if (layout->model && !type->kind->draw_cells) {
        manifest_mistake(
            &layout->manifest, section->line,
            "a %s needs pixels, and a screen for the %s has only characters; leave it out",
            section->kind, layout->model->name);
        return;
    }
    if (layout->field_count == SCREEN_FIELDS_MAX) {
        manifest_mistake(&layout->manifest, section->line,
                         "this is over the limit of %d fields; split the screen",
                         SCREEN_FIELDS_MAX);
        return;
    }
    check_name(layout, section);
    FieldPlan field = {.section = section,
                       .defaults = own_defaults,
                       .type = type,
                       .settings = field_type_new_settings(type, &layout->picture)};
    if (!field.settings) {
        layout->manifest.strings.failed = true;
        return;
    }
    read_keys(layout, &field);
    layout->fields[layout->field_count++] = field;
}

static const FieldPlan *find_leader(Layout *layout, const FieldPlan *field)
{
    const char *name = manifest_plain_value(&layout->manifest, field->keys->follows);
    Suggestion nearest = {.typed = name};
    for (const FieldPlan *other = layout->fields; other < layout->fields + layout->field_count;
         other++) {
        if (strcmp(other->section->name, name) == 0)
            return other;
        suggestion_consider(&nearest, other->section->name);
    }
    manifest_mistake(
        &layout->manifest, layout_line(layout, field, "follows"),
        "there is no field \"%s\" to follow; %s", name,
        suggestion_advice(name, nearest.best, "name another field of this layout").text);
    return NULL;
}

static void connect_follower(Layout *layout, FieldPlan *field)
{
    const FieldPlan *leader = find_leader(layout, field), *top = leader;
    while (top && top != field)
        top = top->leader;
    if (top)
        manifest_mistake(
            &layout->manifest, layout_line(layout, field, "follows"),
            "%s would follow itself; remove follows from the field that your program sets",
            field->section->name);
    else
        field->leader = leader;
}

bool layout_read(Layout *layout, Span file, cfa_error *error)
{
    Manifest *manifest = &layout->manifest;
    if (!manifest_parse(manifest, file, error) ||
        !includes_merge(&layout->includes, manifest, error))
        return fail_in(error, "%s", manifest->path);

    const Section *section;
    for (size_t i = 0; (section = manifest_section(manifest, i)) != NULL; i++)
        if (strcmp(section->kind, "screen") == 0)
            read_shared(layout, section);
    for (size_t i = 0; (section = manifest_section(manifest, i)) != NULL; i++)
        if (strcmp(section->kind, "screen") != 0)
            read_field(layout, section, array_at(&layout->includes.defaults, i));
    for (FieldPlan *field = layout->fields; field < layout->fields + layout->field_count; field++)
        if (field->keys->follows && *field->keys->follows)
            connect_follower(layout, field);
    if (!manifest_section(manifest, 0) && !manifest_mistake_at(manifest, 0))
        manifest_mistake(manifest, 1,
                         "the layout is empty; add a field such as [text title], with a box");
    return array_check(&manifest->strings, error);
}

const char *layout_background_path(Layout *layout)
{
    const Entry *entry = layout->background;
    return manifest_resolve(&layout->manifest, entry->line, entry->value, false);
}

static bool declare_pictures(Layout *layout, const FieldPlan *field, const StringList *sources,
                             const Job *job, cfa_error *error)
{
    for (size_t i = 0; i < sources->count; i++) {
        int line = layout_line_of_text(layout, field, sources->items[i]);
        if (!picture_declare_files(
                job, manifest_resolve(&layout->manifest, line, sources->items[i], false), error))
            return false;
    }
    return true;
}

static bool declare_field(Layout *layout, const FieldPlan *field, const Job *job, cfa_error *error)
{
    Setting setting;
    for (size_t position = 0;
         options_next(field->type->options, field->settings, &position, &setting);)
        if (setting.option->flags & OPTION_SOURCE &&
            !declare_pictures(layout, field, setting.field, job, error))
            return false;
    return job_reads_options(job, field->type->options, field->settings, error);
}

bool layout_declare_includes(const Layout *layout, const Job *job, cfa_error *error)
{
    for (size_t i = 0; i < layout->includes.paths.count; i++)
        if (!job_reads(job, layout->includes.paths.items[i], error))
            return false;
    return true;
}

bool layout_declare_files(Layout *layout, const Job *job, cfa_error *error)
{
    if (layout->background && !picture_declare_files(job, layout_background_path(layout), error))
        return false;
    for (size_t i = 0; i < layout->field_count; i++)
        if (!declare_field(layout, &layout->fields[i], job, error))
            return false;
    return layout_declare_includes(layout, job, error);
}

void layout_list_elements(Layout *layout, Buffer *names)
{
    if (layout->background)
        picture_list_names(layout_background_path(layout), names);
}

void layout_free(Layout *layout)
{
    for (size_t i = 0; i < layout->field_count; i++)
        field_type_free_settings(layout->fields[i].type, layout->fields[i].settings);
    options_free(own_groups, &layout->keys);
    includes_free(&layout->includes);
    manifest_free(&layout->manifest);
}

Layout *layout_open(const char *path, Span file, const FieldType *const *types)
{
    cfa_error ignored;
    Layout *layout = calloc(1, sizeof *layout);
    if (!layout)
        return NULL;
    layout->types = types;
    layout->manifest.path = path;
    layout->picture = picture_defaults;
    if (layout_read(layout, file, &ignored))
        return layout;
    layout_close(layout);
    return NULL;
}

void layout_close(Layout *layout)
{
    if (layout)
        layout_free(layout);
    free(layout);
}
