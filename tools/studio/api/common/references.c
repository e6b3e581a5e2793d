#include "tools/studio/api/common/references.h"

#include "formats/screen/action.h"
#include "tools/convert/screen/kinds/table.h"
#include "tools/project/layouts.h"
#include "tools/project/links.h"
#include "tools/project/snapshots.h"
#include "tools/project/targets.h"
#include "tools/studio/api/common/link_edit.h"

#include <string.h>

static bool is_in_manifest(const NameChange *change)
{
    return strcmp(change->path, change->workspace->manifest.text) == 0;
}

static bool has_mistake(const Manifest *manifest, const Mistake *wanted)
{
    const Mistake *each;
    for (size_t i = 0; (each = manifest_mistake_at(manifest, i)) != NULL; i++)
        if (each->line == wanted->line && strcmp(each->message, wanted->message) == 0)
            return true;
    return false;
}

/* An old mistake's message may have the name in it, so only a greater number of them counts. */
static bool check_no_more_mistakes(const Manifest *before, const Manifest *after, cfa_error *error)
{
    const Mistake *each;
    for (size_t i = 0; after->mistakes.count > before->mistakes.count &&
                       (each = manifest_mistake_at(after, i)) != NULL;
         i++)
        if (!has_mistake(before, each))
            return fail_argument(error, "%s", each->message);
    return true;
}

bool references_check_name(const NameChange *change, cfa_error *error)
{
    Span after = buffer_span(change->after);
    if (is_in_manifest(change)) {
        Project old = {0}, renamed = {0};
        bool ok = project_read(&old, change->path, change->before, error) &&
                  project_read(&renamed, change->path, after, error) &&
                  check_no_more_mistakes(&old.manifest, &renamed.manifest, error);
        project_free(&old);
        project_free(&renamed);
        return ok;
    }
    Layout *old = layout_open(change->path, change->before, field_types);
    Layout *renamed = layout_open(change->path, after, field_types);
    bool ok = !old || !renamed || check_no_more_mistakes(&old->manifest, &renamed->manifest, error);
    layout_close(old);
    layout_close(renamed);
    return ok;
}

static void add_referrer(const NameChange *change, const char *key, const char *owner)
{
    Buffer text = {0};
    buffer_printf(&text, "%s of %s", key, owner);
    json_array_append_new(change->referrers, json_safe(buffer_text(&text)));
    buffer_free(&text);
}

static bool key_names_a_field(const char *key)
{
    Setting setting;
    for (const FieldType *const *type = field_types; *type; type++)
        if (options_find((*type)->options, NULL, key, &setting) &&
            setting.option->flags & OPTION_NAMES_FIELD)
            return true;
    return false;
}

static bool update_followers(const NameChange *change, cfa_error *error)
{
    Manifest layout = {0};
    bool ok = manifest_parse(&layout, buffer_span(change->after), error);
    const Section *section;
    const Entry *entry;
    for (size_t i = 0; ok && (section = manifest_section(&layout, i)) != NULL; i++) {
        for (size_t j = 0; ok && (entry = section_entry(&layout, section, j)) != NULL; j++) {
            if (!key_names_a_field(entry->key) ||
                strcmp(manifest_plain_value(&layout, entry->value), change->section.name) != 0)
                continue;
            add_referrer(change, entry->key, *section->name ? section->name : "the screen");
            ok = ini_set_one(change->after, (SectionName){section->kind, section->name}, entry->key,
                             change->new_name, error);
        }
    }
    manifest_free(&layout);
    return ok;
}

static bool includes_file(const Layout *layout, const char *path)
{
    for (size_t i = 0; layout && i < layout->includes.paths.count; i++)
        if (path_same_file(layout->includes.paths.items[i], path))
            return true;
    return false;
}

/* A layout that includes the field may change its keys under the same name, or follow it. */
static bool update_includer(const NameChange *change, const char *path, cfa_error *error)
{
    FileChange *file = step_open_file(change->step, path, error);
    if (!file)
        return false;
    Manifest own = {0};
    bool ok = manifest_parse(&own, buffer_span(&file->after), error);
    if (ok && ini_find_section(&own, change->section))
        ok = change->new_name
                 ? ini_rename_section(&file->after, change->section, change->new_name, error)
                 : ini_remove_section(&file->after, change->section, error);
    manifest_free(&own);
    NameChange there = *change;
    there.after = &file->after;
    return ok && update_followers(&there, error);
}

/* Removing a layout's own changes to an included field leaves the field. */
static bool field_remains(const NameChange *change)
{
    Layout *layout = layout_open(change->path, buffer_span(change->after), field_types);
    bool remains = layout && ini_find_section(&layout->manifest, change->section);
    layout_close(layout);
    return remains;
}

static bool update_field_references(const NameChange *change, cfa_error *error)
{
    if (field_remains(change))
        return true;
    Project project;
    Buffer paths = {0};
    bool ok = update_followers(change, error);
    workspace_read_project(change->workspace, &project, &(cfa_error){0});
    project_list_layouts(&project, &paths);
    for (const char *path = NULL; ok && (path = buffer_next_string(&paths, path)) != NULL;) {
        Layout *layout = layout_open_file(path);
        ok = !includes_file(layout, change->path) || update_includer(change, path, error);
        layout_close(layout);
    }
    buffer_free(&paths);
    project_free(&project);
    return ok;
}

/* The project before the change, and after it. */
typedef struct {
    Project before, after;
} Projects;

/* The position of the first target that the link leads to, or else the number of targets. */
static size_t follow_link(const Project *project, const char *link)
{
    size_t position = 0;
    while (position < target_count(project) && !link_leads_to(link, target_at(project, position)))
        position++;
    return position;
}

static bool mend_link(const NameChange *change, const Projects *projects, const Target *owner,
                      const Layout *layout, const LayoutLink *found, cfa_error *error)
{
    const char *link = action_screen(found->link.action.text);
    if (!link)
        return true;
    size_t old = follow_link(&projects->before, link), count = target_count(&projects->after);
    if (old == target_count(&projects->before) || follow_link(&projects->after, link) < count)
        return true;
    add_referrer(change, found->entry->key, path_basename(owner->name));
    /* Renaming a section leaves every target in its position. */
    bool is_renamed = change->new_name && old < count;
    return link_retarget(change->step, layout, found,
                         is_renamed ? path_stem(target_at(&projects->after, old)->name).text : NULL,
                         error);
}

static bool mend_links_of(const NameChange *change, const Projects *projects, const Target *owner,
                          cfa_error *error)
{
    Layout *layout = target_open_layout(owner);
    bool ok = true;
    for (LayoutLink found = {0}; ok && layout && layout_next_link(layout, &found);)
        ok = mend_link(change, projects, owner, layout, &found, error);
    layout_close(layout);
    return ok;
}

/* The key of this section that names an asset, or NULL. */
static const Entry *find_asset_key(const Manifest *manifest, const Section *section)
{
    if (strcmp(section->kind, SNAPSHOT_KIND) == 0)
        return section_find(manifest, section, "source");
    return strcmp(section->kind, "project") == 0 ? section_find(manifest, section, "boot-splash")
                                                 : NULL;
}

/* A snapshot goes with the asset that it shows. */
static bool mend_asset_key(const NameChange *change, const Projects *projects,
                           const Section *section, cfa_error *error)
{
    const Entry *entry = find_asset_key(&projects->after.manifest, section);
    const Target *old = entry ? project_find_target(&projects->before, entry->value) : NULL;
    if (!old || project_find_target(&projects->after, entry->value))
        return true;
    SectionName owner = {section->kind, section->name};
    add_referrer(change, entry->key,
                 text_format("[%s%s%s]", owner.kind, *owner.name ? " " : "", owner.name).text);
    size_t position = (size_t)(old - target_at(&projects->before, 0));
    if (change->new_name && position < target_count(&projects->after))
        return ini_set_one(change->after, owner, entry->key,
                           path_basename(target_at(&projects->after, position)->name), error);
    if (strcmp(section->kind, SNAPSHOT_KIND) == 0 && *section->name)
        return ini_remove_section(change->after, owner, error);
    return ini_set_one(change->after, owner, entry->key, NULL, error);
}

static bool update_asset_references(const NameChange *change, cfa_error *error)
{
    Projects projects = {0};
    bool ok = project_read(&projects.before, change->path, change->before, error) &&
              project_read(&projects.after, change->path, buffer_span(change->after), error);
    if (strcmp(change->section.kind, "screen") == 0)
        for (size_t i = 0; ok && i < target_count(&projects.after); i++)
            ok = mend_links_of(change, &projects, target_at(&projects.after, i), error);
    const Section *section;
    for (size_t i = 0; ok && (section = manifest_section(&projects.after.manifest, i)) != NULL; i++)
        ok = mend_asset_key(change, &projects, section, error);
    project_free(&projects.before);
    project_free(&projects.after);
    return ok;
}

bool references_update(const NameChange *change, cfa_error *error)
{
    if (!is_in_manifest(change))
        return update_field_references(change, error);
    return update_asset_references(change, error);
}
