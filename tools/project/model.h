/* What a manifest means: the files to make, each with its source and its settings. */
#ifndef PROJECT_MODEL_H
#define PROJECT_MODEL_H

#include "tools/base/json.h"
#include "tools/base/string_map.h"
#include "tools/convert/job.h"
#include "tools/live/snapshot.h"
#include "tools/project/record.h"
#include "tools/text/keys.h"

enum { MANIFEST_VERSION = 1 };

/* A section, with the defaults that apply to it. */
typedef struct {
    const Section *section;
    const Converter *converter;
    void *settings;
    const Entry *source;
    const char *fingerprint; /* of every option that it was given */
} Recipe;

typedef struct {
    Recipe recipe;
    const char *source; /* NULL for a splash screen or an interface */
    const char *name;   /* within the build's folder: "card/logo.bmp" */

    Record record;        /* of what it was made from */
    bool rebuilt, failed; /* by this build; `rebuilt` is set as soon as it is found out of date */
} Target;

typedef struct {
    Manifest manifest;
    const char *folder;                  /* the manifest's; empty for the current one */
    const Section *shared;               /* [project], or NULL */
    const char *name, *version, *header; /* its own keys */
    const char *boot_splash;             /* a target's name, or NULL */
    double budget;
    int panel;
    bool is_empty; /* its only mistake is that it names nothing to build */
    ARRAY_OF(Recipe) recipes;
    ARRAY_OF(Target) targets;
    ARRAY_OF(Snapshot) snapshots;
    StringMap target_lines; /* the line of each target, by its folded name */
    StringList scanned;     /* the folders that patterns were matched in */
} Project;

static inline size_t target_count(const Project *project)
{
    return project->targets.count;
}

static inline Target *target_at(const Project *project, size_t position)
{
    return &project->targets.items[position];
}

#endif
