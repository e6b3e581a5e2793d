#include "tools/project/project.h"

#include "tools/asset/panel.h"
#include "tools/base/path.h"
#include "tools/project/recipe.h"
#include "tools/project/snapshots.h"
#include "tools/project/targets.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool parse_budget(const char *text, double *bytes, cfa_error *error)
{
    static const struct {
        const char *name;
        double bytes;
    } units[] = {{"", 1},    {"b", 1},    {"bytes", 1},     {"k", 1e3}, {"kb", 1e3}, {"kib", 1024},
                 {"m", 1e6}, {"mb", 1e6}, {"mib", 1048576}, {"g", 1e9}, {"gb", 1e9}};
    char *end;
    double number = strtod(text, &end);
    for (size_t i = 0; number > 0 && i < COUNT_OF(units); i++) {
        *bytes = number * units[i].bytes;
        if (strcasecmp(end + strspn(end, " "), units[i].name) == 0)
            return true;
    }
    return fail_usage(error, "a budget is a size such as 500k or 2M, not \"%s\"", text);
}

static void read_shared_entry(Project *project, const Entry *entry)
{
    Manifest *manifest = &project->manifest;
    cfa_error error;
    if (strcmp(entry->key, "name") == 0) {
        project->name = entry->value;
    } else if (strcmp(entry->key, "version") == 0) {
        project->version = manifest_plain_value(manifest, entry->value);
    } else if (strcmp(entry->key, "header") == 0) {
        project->header = entry->value;
        if (strpbrk(entry->value, "/\\") || !path_has_extension(entry->value, ".h"))
            manifest_mistake(
                manifest, entry->line,
                "header is a plain name such as assets.h; it is written in the build's folder");
    } else if (strcmp(entry->key, "budget") == 0) {
        if (!parse_budget(manifest_plain_value(manifest, entry->value), &project->budget, &error))
            manifest_mistake(manifest, entry->line, "%s", error.message);
    } else if (strcmp(entry->key, "format") == 0) {
        manifest_check_format(manifest, entry, "manifest", MANIFEST_VERSION);
    } else if (strcmp(entry->key, "boot-splash") != 0) {
        recipe_check_default(project, entry);
    }
    for (int panel = 0; strcmp(entry->key, "panel") == 0 && panel < PANEL_KINDS; panel++)
        project->panel =
            strcasecmp(manifest_plain_value(manifest, entry->value), panel_names[panel]) == 0
                ? panel
                : project->panel;
}

static void read_shared(Project *project)
{
    Manifest *manifest = &project->manifest;
    const Section *section;
    for (size_t i = 0; (section = manifest_section(manifest, i)) != NULL; i++) {
        if (strcmp(section->kind, "project") != 0)
            continue;
        if (project->shared)
            manifest_mistake(manifest, section->line, "there is a [project] already, on line %d",
                             project->shared->line);
        else
            project->shared = section;
    }
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(manifest, project->shared, i)) != NULL; i++)
        read_shared_entry(project, entry);
}

static bool has_named_section(const Manifest *manifest, const char *kind)
{
    const Section *section;
    for (size_t i = 0; (section = manifest_section(manifest, i)) != NULL; i++)
        if (*section->name && strcmp(section->kind, kind) == 0)
            return true;
    return false;
}

static void find_boot_splash(Project *project)
{
    const Entry *entry = section_find(&project->manifest, project->shared, "boot-splash");
    const Target *target =
        entry && *entry->value ? project_find_named_target(project, entry) : NULL;
    if (target && target->recipe.converter == &splash_converter)
        project->boot_splash = target->name;
    else if (target)
        manifest_mistake(&project->manifest, entry->line,
                         "%s is no splash screen; name a [splash] section", entry->value);
}

bool project_read(Project *project, const char *path, Span file, cfa_error *error)
{
    Manifest *manifest = &project->manifest;
    *project = (Project){.manifest.path = path, .name = "Preview"};
    Path folder = path_folder(path);
    project->folder = manifest_copy_string(manifest, folder.text, strlen(folder.text));
    if (!manifest_parse(manifest, file, error))
        return fail_in(error, "%s", path);
    read_shared(project);

    const Section *section;
    for (size_t i = 0; (section = manifest_section(manifest, i)) != NULL; i++) {
        Recipe recipe;
        if (strcmp(section->kind, "project") == 0 || strcmp(section->kind, SNAPSHOT_KIND) == 0)
            continue;
        if (!recipe_make(project, section, &recipe))
            continue;
        array_add(&project->recipes, recipe);
        if (*section->name)
            project_add_targets(project, &recipe);
        else if (recipe.source && !has_named_section(manifest, section->kind))
            manifest_mistake(manifest, recipe.source->line,
                             "a section without a name holds defaults; name what to make, as in "
                             "[image logo.bmp]");
    }
    find_boot_splash(project);
    project_add_snapshots(project);
    project->is_empty = target_count(project) == 0 && !manifest_mistake_at(manifest, 0);
    if (project->is_empty)
        manifest_mistake(manifest, 1,
                         "the manifest names nothing to build; add a section such as [image "
                         "logo.bmp], with a source");
    if (!array_check(&project->recipes, error))
        return false;
    if (!array_check(&project->targets, error) || !array_check(&project->snapshots, error))
        return false;
    return array_check(&manifest->strings, error);
}

void project_free(Project *project)
{
    const Recipe *recipes = project->recipes.items;
    for (size_t i = 0; i < project->recipes.count; i++) {
        options_free(recipes[i].converter->options, recipes[i].settings);
        free(recipes[i].settings);
    }
    for (size_t i = 0; i < target_count(project); i++)
        record_free(&target_at(project, i)->record);
    for (size_t i = 0; i < project->snapshots.count; i++)
        snapshot_free(&project->snapshots.items[i]);
    array_free(&project->snapshots);
    array_free(&project->recipes);
    array_free(&project->targets);
    string_map_free(&project->target_lines);
    array_free(&project->scanned);
    manifest_free(&project->manifest);
}

static json_t *describe_raw_sizes(const Project *project)
{
    json_t *sizes = json_object();
    for (size_t i = 0; i < target_count(project); i++) {
        const Target *target = target_at(project, i);
        Point size = target_raw_size(target);
        if (path_has_extension(target->name, ".raw") && size.x != UNSET)
            json_object_set_new(sizes, target->name, json_pack("[ii]", size.x, size.y));
    }
    return sizes;
}

json_t *project_describe(const Project *project)
{
    json_t *snapshots = json_array();
    for (size_t i = 0; i < project->snapshots.count; i++)
        json_array_append_new(snapshots, snapshot_to_json(&project->snapshots.items[i]));
    bool has_name = section_find(&project->manifest, project->shared, "name") != NULL;
    return json_pack("{ss? ss? ss? ss? ss so so}", "name", has_name ? project->name : NULL,
                     "version", project->version, "boot_splash", project->boot_splash, "header",
                     project->header, "panel", panel_names[project->panel], "raw_sizes",
                     describe_raw_sizes(project), "snapshots", snapshots);
}
