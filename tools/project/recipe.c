#include "tools/project/recipe.h"

#include "tools/base/path.h"
#include "tools/base/suggest.h"

#include <stdlib.h>
#include <string.h>

static bool copy_file(const Job *job, cfa_error *error)
{
    Buffer contents = {0};
    bool ok = job_read(job, job->source, &contents, error);
    if (ok)
        ok = job_write(job, job->output, &contents, error);
    buffer_free(&contents);
    return ok;
}

static const OptionGroup no_options[] = {{0}};
const Converter file_converter = {
    .name = "file",
    .options = no_options,
    .settings_size = 1,
    .run = copy_file,
};

const Converter *const converters[] = {
    &font_converter,   &image_converter, &video_converter, &splash_converter,
    &screen_converter, &ui_converter,    &file_converter,  NULL};

typedef struct {
    const char *name, *version, *boot_splash, *header, *budget, *format;
} ProjectKeys;

static const ProjectKeys project_defaults = {.name = "Preview"};
static const Option project_options[] = {
    {"name", OPT_TEXT, offsetof(ProjectKeys, name), "TEXT",
     "the name of its releases, and the title of the preview page", NO_LIMITS,
     .flags = OPTION_COMMON, LABEL("Name", CONTENT)},
    {"version", OPT_TEXT, offsetof(ProjectKeys, version), "TEXT",
     "the version of the release that cfa pack makes, such as 1.4", NO_LIMITS,
     .flags = OPTION_COMMON, LABEL("Version", CONTENT)},
    {"boot-splash", OPT_TEXT, offsetof(ProjectKeys, boot_splash), "ASSET",
     "the splash screen that a deploy stores, for the module to show at power-up", NO_LIMITS,
     LABEL("At power-up", CONTENT)},
    {"header", OPT_TEXT, offsetof(ProjectKeys, header), "NAME",
     "also write a C header of asset names and sizes, such as assets.h", NO_LIMITS,
     LABEL("C header", TECHNICAL)},
    {"budget", OPT_TEXT, offsetof(ProjectKeys, budget), "SIZE",
     "fail if the assets take more, such as 500k", NO_LIMITS, LABEL("Size limit", TECHNICAL)},
    {"format", OPT_TEXT, offsetof(ProjectKeys, format), "N",
     "the version of the manifest's format, which is 1", NO_LIMITS,
     LABEL("Format version", TECHNICAL)},
};
const OptionTable project_option_table = OPTION_TABLE("Project", project_options, project_defaults);

static const char *const no_source = NULL;
static const Option source_options[] = {
    {"source", OPT_PATH, 0, "FILE", "the file that it is made from", NO_LIMITS,
     .flags = OPTION_COMMON | OPTION_SOURCE, LABEL("Made from", CONTENT)},
};
const OptionTable source_option_table = OPTION_TABLE("Source", source_options, no_source);

static const Converter *converter_named(const char *kind, const char **nearest)
{
    Suggestion suggestion = {.typed = kind};
    suggestion_consider(&suggestion, "project");
    suggestion_consider(&suggestion, "snapshot");
    for (size_t i = 0; converters[i]; i++) {
        if (strcmp(converters[i]->name, kind) == 0)
            return converters[i];
        suggestion_consider(&suggestion, converters[i]->name);
    }
    *nearest = suggestion.best;
    return NULL;
}

static KeySet keys_of(const Converter *converter)
{
    return (KeySet){converter->name, converter->options, converter->settings_size, 0};
}

static KeySet shared_keys_of(const Converter *converter)
{
    return (KeySet){converter->name, converter->options, converter->settings_size,
                    OPTION_NOT_SHARED};
}

static KeyVerdict try_shared(Project *project, const Converter *converter, const Entry *entry,
                             cfa_error *error)
{
    KeySet keys = shared_keys_of(converter);
    return keys_try(&project->manifest, &keys, entry, error);
}

/* A shared key goes to every kind that can take its value: "size = 12" to fonts alone. */
void recipe_check_default(Project *project, const Entry *entry)
{

    Suggestion nearest = {.typed = entry->key};
    cfa_error error;
    bool known = false;
    for (size_t i = 0; i < project_option_table.count; i++)
        suggestion_consider(&nearest, project_options[i].name);
    for (size_t i = 0; converters[i]; i++) {
        KeyVerdict verdict = try_shared(project, converters[i], entry, &error);
        if (verdict == KEY_TAKEN)
            return;
        if (verdict == KEY_REFUSED)
            known = true;
        KeySet keys = shared_keys_of(converters[i]);
        keys_suggest(&keys, &nearest);
    }
    if (known)
        manifest_mistake(&project->manifest, entry->line, "%s %s", entry->key, error.message);
    else
        manifest_mistake(&project->manifest, entry->line, "[project] has no key \"%s\"; %s",
                         entry->key, suggestion_advice(entry->key, nearest.best, "remove it").text);
}

static void apply_own(Project *project, const Section *section, const Recipe *recipe,
                      const Entry *entry)
{
    Manifest *manifest = &project->manifest;
    KeySet keys = keys_of(recipe->converter);
    bool takes_source = !recipe->converter->has_no_source;
    bool is_source = strcmp(entry->key, "source") == 0;
    if (!is_source || !takes_source)
        keys_apply(manifest, &keys, section, entry, takes_source ? "source" : NULL,
                   recipe->settings);
    else if (section_find(manifest, section, entry->key) != entry)
        manifest_mistake(manifest, entry->line, "source is given twice in this section");
}

/* From the widest to the section's own. A key in a later layer replaces the same in an earlier. */
static void apply_layers(Project *project, const Recipe *recipe, Buffer *fingerprint)
{
    Manifest *manifest = &project->manifest;
    const Section *layers[] = {project->shared, manifest_find_defaults(manifest, recipe->section),
                               recipe->section, NULL, NULL};
    for (size_t layer = 0; layer < 3; layer++) {
        const Entry *entry;
        for (size_t i = 0; (entry = section_entry(manifest, layers[layer], i)) != NULL; i++) {
            cfa_error ignored;
            if (section_find(manifest, layers[layer + 1], entry->key) ||
                section_find(manifest, layers[layer + 2], entry->key) ||
                (layer == 0 &&
                 try_shared(project, recipe->converter, entry, &ignored) != KEY_TAKEN))
                continue;
            apply_own(project, layers[layer], recipe, entry);
            buffer_printf(fingerprint, "%s=%s\n", entry->key, entry->value);
        }
    }
}

bool recipe_make(Project *project, const Section *section, Recipe *recipe)
{
    Manifest *manifest = &project->manifest;
    const char *nearest;
    const Converter *converter = converter_named(section->kind, &nearest);
    if (!converter) {
        manifest_mistake(
            manifest, section->line, "there is no kind of section \"%s\"; %s", section->kind,
            suggestion_advice(
                section->kind, nearest,
                "the kinds are font, image, video, splash, screen, ui, file and snapshot")
                .text);
        return false;
    }
    *recipe = (Recipe){section, converter, calloc(1, converter->settings_size),
                       section_find(manifest, section, "source"), NULL};
    if (!recipe->source)
        recipe->source =
            section_find(manifest, manifest_find_defaults(manifest, section), "source");
    if (!recipe->settings) {
        project->recipes.failed = true;
        return false;
    }
    Buffer fingerprint = {0};
    options_init(converter->options, recipe->settings);
    buffer_printf(&fingerprint, "%s\n", converter->name);
    apply_layers(project, recipe, &fingerprint);
    recipe->fingerprint =
        manifest_copy_string(manifest, buffer_text(&fingerprint), fingerprint.size);
    project->recipes.failed |= fingerprint.failed;
    buffer_free(&fingerprint);
    return true;
}
