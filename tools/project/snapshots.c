#include "tools/project/snapshots.h"

#include "formats/protocol/card_name.h"
#include "tools/live/screen_set.h"
#include "tools/project/targets.h"

#include <string.h>

#define AT(field) offsetof(Snapshot, field)

static const Snapshot defaults = {.name = NULL};
static const Option options[] = {
    {"source", OPT_TEXT, AT(source), "ASSET", "the asset of this manifest to draw", NO_LIMITS,
     .flags = OPTION_COMMON, LABEL("Asset", CONTENT)},
    {"set", OPT_TEXTS, AT(lines), "NAME=VALUE", "a line as cfa run takes it; may be repeated",
     NO_LIMITS, .flags = OPTION_COMMON, LABEL("Values", CONTENT)},
    {"keys", OPT_TEXTS, AT(keys), "KEYS", "keys to press after the lines, such as down+enter",
     NO_LIMITS, .flags = OPTION_COMMON, LABEL("Keys to press", CONTENT)},
};
const OptionTable snapshot_option_table = OPTION_TABLE("Snapshot", options, defaults);
static const OptionGroup groups[] = {{&snapshot_option_table, 0}, {0}};
static const KeySet keys = {SNAPSHOT_KIND, groups, sizeof(Snapshot), 0};

/* `over` is the section whose keys win over this one's, or NULL. */
static void apply_section(Manifest *manifest, const Section *section, const Section *over,
                          Snapshot *snapshot)
{
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(manifest, section, i)) != NULL; i++) {
        cfa_error error;
        if (section_find(manifest, over, entry->key))
            continue;
        keys_apply(manifest, &keys, section, entry, NULL, snapshot);
        if (strcmp(entry->key, "keys") == 0 && !keys_check_names(entry->value, &error))
            manifest_mistake(manifest, entry->line, "%s", error.message);
    }
}

/* The name is also that of its picture, which must be a file on every system. */
static void check_name(Project *project, const Section *section)
{
    const char *name = section->name;
    if (strpbrk(name, "\"*/:<>?\\|") || name_is_desktop_file(name))
        manifest_mistake(&project->manifest, section->line,
                         "\"%s\" cannot name a picture's file; use letters, digits and dashes",
                         name);
    int earlier_line =
        project_claim_name(project, text_format("snapshots/%s", name).text, section->line);
    if (earlier_line != 0)
        manifest_mistake(&project->manifest, section->line,
                         "there is a snapshot %s on line %d too; rename one", name, earlier_line);
}

static void add_snapshot(Project *project, const Section *section)
{
    Manifest *manifest = &project->manifest;
    const Section *shared = manifest_find_defaults(manifest, section);
    Snapshot snapshot = {.name = section->name};
    apply_section(manifest, shared, section, &snapshot);
    apply_section(manifest, section, NULL, &snapshot);
    check_name(project, section);

    const Entry *source = section_find(manifest, section, "source");
    if (!source)
        source = section_find(manifest, shared, "source");
    const Target *target = source ? project_find_named_target(project, source) : NULL;
    if (!source)
        manifest_mistake(manifest, section->line,
                         "%s has no source; add source = ASSET, for an asset of this manifest",
                         section->name);
    if (target) {
        snapshot.source = target->name;
        array_add(&project->snapshots, snapshot);
    }
    if (!target || project->snapshots.failed)
        snapshot_free(&snapshot);
}

void project_add_snapshots(Project *project)
{
    const Section *section;
    for (size_t i = 0; (section = manifest_section(&project->manifest, i)) != NULL; i++) {
        if (strcmp(section->kind, SNAPSHOT_KIND) != 0)
            continue;
        if (*section->name) {
            add_snapshot(project, section);
            continue;
        }
        Snapshot unused = {0};
        apply_section(&project->manifest, section, NULL, &unused);
        snapshot_free(&unused);
    }
}
