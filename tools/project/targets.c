#include "tools/project/targets.h"

#include "formats/protocol/card_name.h"
#include "tools/base/sequence.h"
#include "tools/base/suggest.h"
#include "tools/base/wildcard.h"
#include "tools/convert/still/image.h"
#include "tools/convert/still/sprite_sheet.h"
#include "tools/convert/typeface/settings.h"
#include "tools/convert/video/settings.h"
#include "tools/project/recipe.h"
#include "tools/text/c_source.h"

#include <string.h>

static const struct {
    const Converter *converter;
    const char *extension, *folder;
} output_folders[] = {
    {&font_converter, ".cff", "card"},      {&image_converter, ".bmp", "card"},
    {&image_converter, ".rle", "host"},     {&image_converter, ".raw", "host"},
    {&image_converter, ".h", "host"},       {&video_converter, ".clip", "host"},
    {&splash_converter, ".splash", "host"}, {&screen_converter, ".screen", "host"},
    {&screen_converter, ".h", "host"},      {&video_converter, ".h", "host"},
    {&ui_converter, ".ui", "host"},         {&ui_converter, ".h", "host"},
};

static bool is_flipbook(const Recipe *recipe)
{
    return recipe->converter == &video_converter &&
           ((const VideoSettings *)recipe->settings)->flipbook;
}

static bool find_output_path(const Recipe *recipe, const char *name, Path *output, cfa_error *error)
{
    char endings[64] = "";
    if (strpbrk(name, "/\\") || name_is_desktop_file(name))
        return fail_data(error,
                         "\"%s\" is not a plain file name; outputs go straight into card/ or host/",
                         name);
    if (recipe->converter == &file_converter || is_flipbook(recipe)) {
        *output = is_flipbook(recipe) ? path_format("card/%s.flp", path_stem(name).text)
                                      : path_format("card/%s", name);
        return card_name_check(path_basename(output->text), error);
    }
    for (size_t i = 0; i < COUNT_OF(output_folders); i++) {
        if (output_folders[i].converter != recipe->converter)
            continue;
        *output = path_format("%s/%s", output_folders[i].folder, name);
        if (path_has_extension(name, output_folders[i].extension))
            return strcmp(output_folders[i].folder, "card") != 0 || card_name_check(name, error);
        snprintf(endings + strlen(endings), sizeof endings - strlen(endings), "%s%s",
                 *endings ? " or " : "", output_folders[i].extension);
    }
    return fail_data(error, "the name \"%s\" must end in %s", name, endings);
}

int project_claim_name(Project *project, const char *name, int line)
{
    Path key = path_format("%s", name);
    card_name_fold(key.text);
    int earlier_line = 0;
    if (!string_map_get(&project->target_lines, key.text, &earlier_line, sizeof earlier_line) &&
        !string_map_put(&project->target_lines, key.text, &line, sizeof line))
        project->targets.failed = true;
    return earlier_line;
}

static bool writes_c_header(const Recipe *recipe, const char *output)
{
    if (recipe->converter == &font_converter)
        return font_needs_maps(recipe->settings);
    return recipe->converter != &file_converter && path_has_extension(output, ".h");
}

static void check_names_are_new(Project *project, const Recipe *recipe, const char *output)
{
    int line = recipe->section->line, earlier_line = project_claim_name(project, output, line);
    if (earlier_line != 0) {
        manifest_mistake(&project->manifest, line,
                         "%s is made twice, here and on line %d; rename one", output, earlier_line);
        return;
    }
    if (!writes_c_header(recipe, output))
        return;
    CName id = c_name(path_stem(output).text);
    earlier_line = project_claim_name(
        project, text_format("C %s %s", recipe->converter->name, id.lower).text, line);
    if (earlier_line != 0)
        manifest_mistake(&project->manifest, line,
                         "%s would be called %s in C, as is another %s on line %d; " C_NAME_ADVICE,
                         output, id.lower, recipe->converter->name, earlier_line);
}

static void add_target(Project *project, const Recipe *recipe, const char *name, const char *source)
{
    Manifest *manifest = &project->manifest;
    int line = recipe->section->line;
    Path output;
    cfa_error error;
    if (!find_output_path(recipe, name, &output, &error)) {
        manifest_mistake(manifest, line, "%s", error.message);
        return;
    }
    check_names_are_new(project, recipe, output.text);
    Target target = {.recipe = *recipe,
                     .source = source,
                     .name = manifest_copy_string(manifest, output.text, strlen(output.text))};
    array_add(&project->targets, target);
}

/* The tile's recipe is its section's, with the key "tile" added. The manifest owns its memory. */
static void add_tile(Project *project, const Recipe *recipe, const char *name, const char *source,
                     const char *tile)
{
    Manifest *manifest = &project->manifest;
    ImageSettings settings = *(const ImageSettings *)recipe->settings;
    settings.picture.tiles.only = manifest_copy_string(manifest, tile, strlen(tile));
    Buffer fingerprint = {0};
    buffer_printf(&fingerprint, "%stile=%s\n", recipe->fingerprint, tile);
    Recipe own = *recipe;
    own.fingerprint = manifest_copy_string(manifest, buffer_text(&fingerprint), fingerprint.size);
    own.settings = (void *)manifest_copy_string(manifest, (const char *)&settings, sizeof settings);
    buffer_free(&fingerprint);
    if (!manifest->strings.failed)
        add_target(project, &own, image_tile_path(name, tile).text, source);
}

/* A sheet that cannot be cut gets a single target, whose build then gives the reason. */
static void add_target_or_tiles(Project *project, const Recipe *recipe, const char *name,
                                const char *source)
{
    const ImageSettings *settings = recipe->settings;
    SpriteSheet sheet = {0};
    cfa_error ignored;
    if (recipe->converter == &image_converter && image_makes_several(source, settings) &&
        sprite_sheet_open(&sheet, &(Job){.threads = 1}, source, &settings->picture, &ignored) &&
        sprite_sheet_make_names_unique(&sheet, source, &ignored)) {
        for (size_t i = 0; i < sheet.sprites.count; i++)
            add_tile(project, recipe, name, source, sheet.sprites.items[i].name);
    } else {
        add_target(project, recipe, name, source);
    }
    sprite_sheet_close(&sheet);
}

/* A * in the name stands for the source's name: without its extension, if the name has its own. */
static void add_named_after(Project *project, const Recipe *recipe, const char *source)
{
    const char *name = recipe->section->name, *star = strchr(name, '*');
    Path part =
        star && strchr(star, '.') ? path_stem(source) : path_format("%s", path_basename(source));
    add_target_or_tiles(
        project, recipe,
        star ? path_format("%.*s%s%s", (int)(star - name), name, part.text, star + 1).text : name,
        source);
}

static void note_scanned(Project *project, const char *match)
{
    Path folder = path_folder(match);
    size_t count = string_list_count(&project->scanned);
    if (count == 0 || strcmp(string_list_at(&project->scanned, count - 1), folder.text) != 0)
        string_list_add(&project->scanned,
                        manifest_copy_string(&project->manifest, folder.text, strlen(folder.text)));
}

typedef struct {
    Project *project;
    const Recipe *recipe;
    size_t count;
} Matches;

static bool add_match(void *context, const char *name, const char *path, cfa_error *error)
{
    Matches *matches = context;
    const Recipe *recipe = matches->recipe;
    Manifest *manifest = &matches->project->manifest;
    (void)name, (void)error;
    note_scanned(matches->project, path);
    if (matches->count == 0 || strchr(recipe->section->name, '*'))
        add_named_after(matches->project, recipe,
                        manifest_copy_string(manifest, path, strlen(path)));
    else
        manifest_mistake(manifest, recipe->section->line,
                         "%s matches several files, so the name needs a *, as in [image *.bmp]",
                         recipe->source->value);
    matches->count++;
    return true;
}

static void add_matches(Project *project, const Recipe *recipe, const char *source)
{
    Matches matches = {project, recipe, 0};
    Path pattern = path_with_slashes(recipe->source->value);
    Buffer warning = {0};
    cfa_error error;
    if (!wildcard_visit(project->folder, pattern.text, add_match, &matches, &warning, &error))
        manifest_mistake(&project->manifest, recipe->source->line, "%s", error.message);
    else if (matches.count == 0)
        manifest_mistake(&project->manifest, recipe->source->line, "no file matches %s", source);
    if (warning.size > 0)
        manifest_warning(&project->manifest, recipe->source->line, buffer_text(&warning));
    buffer_free(&warning);
}

void project_add_targets(Project *project, const Recipe *recipe)
{
    const Entry *entry = recipe->source;
    if (recipe->converter->has_no_source) {
        add_target(project, recipe, recipe->section->name, NULL);
        return;
    }
    if (!entry || !*entry->value) {
        manifest_mistake(&project->manifest, recipe->section->line,
                         "%s has no source; add source = FILE", recipe->section->name);
        return;
    }
    const char *source = manifest_resolve(&project->manifest, entry->line, entry->value,
                                          recipe->converter == &font_converter);
    bool is_family = source == entry->value;
    if (!is_family && !path_exists(source) && wildcard_is_in(entry->value)) {
        add_matches(project, recipe, source);
        return;
    }
    if (!is_family && !path_exists(source) && !path_is_sequence(source))
        manifest_mistake(&project->manifest, entry->line,
                         "there is no file %s; paths start from the manifest's folder", source);
    add_named_after(project, recipe, source);
}

const Target *project_find_target(const Project *project, const char *name)
{
    for (size_t i = 0; i < target_count(project); i++) {
        const Target *target = target_at(project, i);
        if (strcmp(target->name, name) == 0 || strcmp(path_basename(target->name), name) == 0)
            return target;
    }
    return NULL;
}

const Target *project_find_named_target(Project *project, const Entry *entry)
{
    const char *name = manifest_plain_value(&project->manifest, entry->value);
    const Target *target = project_find_target(project, name);
    if (target)
        return target;
    Suggestion nearest = {.typed = name};
    for (size_t i = 0; i < target_count(project); i++)
        suggestion_consider(&nearest, path_basename(target_at(project, i)->name));
    manifest_mistake(
        &project->manifest, entry->line, "this manifest makes no \"%s\"; %s", name,
        suggestion_advice(name, nearest.best, "give the name of one of its sections").text);
    return NULL;
}

Point target_raw_size(const Target *target)
{
    if (target->recipe.converter != &image_converter)
        return (Point){UNSET, UNSET};
    return ((const ImageSettings *)target->recipe.settings)->picture.size;
}

void target_describe_recipe(const Target *target, Buffer *text)
{
    buffer_printf(text, "%s\n%s\n%s", target->name, target->source ? target->source : "",
                  target->recipe.fingerprint);
}
