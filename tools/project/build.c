#include "tools/project/build.h"

#include "formats/system/clock.h"
#include "tools/base/parallel.h"
#include "tools/base/units.h"
#include "tools/project/record.h"

#include <cfa/cfa.h>

#include <stdlib.h>
#include <string.h>

typedef struct {
    const Build *build;
    Target *target;
} TargetBuild;

static void on_warning(void *context, const char *message)
{
    json_array_append_new(json_object_get(((TargetBuild *)context)->target->record, "warnings"),
                          json_safe(message));
}

static void on_complaint(void *context, const char *message)
{
    json_t *record = ((TargetBuild *)context)->target->record;
    if (!json_object_get(record, "complaints"))
        json_object_set_new(record, "complaints", json_array());
    json_array_append_new(json_object_get(record, "complaints"), json_safe(message));
}

static bool on_poll(void *context)
{
    return ((TargetBuild *)context)->build->cancelled(NULL);
}

static void on_read(void *context, const char *path)
{
    Path here = {""};
    Path absolute = path_join(disk_current_folder(here.text) ? here.text : "", path);
    record_note(((TargetBuild *)context)->target->record, "inputs", absolute.text, path);
}

static void on_written(void *context, const char *path)
{
    Path name = path_join(path_basename(path_folder(path).text), path_basename(path));
    record_note(((TargetBuild *)context)->target->record, "outputs", name.text, path);
}

static uint32_t recipe_crc(const Build *build, const Target *target)
{
    Buffer text = {0};
    buffer_printf(&text, "%s\n%s\n%s\n%s", cfa_version(), build->root.text,
                  target->source ? path_basename(target->source) : "", target->recipe.fingerprint);
    uint32_t crc = span_crc32(buffer_span(&text));
    buffer_free(&text);
    return crc;
}

static bool convert(TargetBuild *target_build, cfa_error *error)
{
    const Build *build = target_build->build;
    const Target *target = target_build->target;
    Path output = path_join(build->settings->folder, target->name),
         side_folder = path_join(build->settings->folder, "host");
    if (disk_is_link(output.text))
        disk_remove(output.text); /* writing through it would reach outside the folder */
    const Job job = {.source = target->source,
                     .output = output.text,
                     .side_folder = side_folder.text,
                     .settings = target->recipe.settings,
                     .threads = core_count(),
                     .observer = {.context = target_build,
                                  .warn = on_warning,
                                  .report_error = on_complaint,
                                  .cancelled = on_poll,
                                  .reads = on_read,
                                  .wrote = on_written},
                     .guard = build->guard};
    return job_check_not_cancelled(&job, error) && target->recipe.converter->run(&job, error);
}

static json_t *old_record_of(const Build *build, const Target *target)
{
    return json_object_get(build->old_records, target->name);
}

/* A target that is up to date keeps its record. Any other gets an empty one. */
static void check_target(void *context, size_t index)
{
    const Build *build = context;
    Target *target = target_at(&build->project, index);
    json_t *old = old_record_of(build, target);
    uint32_t recipe = recipe_crc(build, target);
    bool had_failed = json_object_get(old, "error") != NULL;
    target->rebuilt = build->settings->force || (had_failed && !build->trusts_failures) ||
                      !record_is_current(old, recipe, build->settings->folder);
    target->failed = had_failed && !target->rebuilt;
    target->record = target->rebuilt ? record_new(recipe) : json_incref(old);
}

/* One asset may use another, as a layout uses a font. That is safe while the file is still ours. */
static void exempt_own_output(const Build *build, const Target *target)
{
    Path output = path_join(build->settings->folder, target->name);
    json_t *noted =
        json_object_get(json_object_get(old_record_of(build, target), "outputs"), target->name);
    if (!noted || (target->source && path_same_file(target->source, output.text)))
        return;
    if (record_file_is_unchanged(noted, output.text))
        file_guard_exempt(build->guard, output.text);
}

static bool declare_target(const Build *build, const Target *target, cfa_error *error)
{
    Path output = path_join(build->settings->folder, target->name);
    Path side_folder = path_join(build->settings->folder, "host");
    const Job job = {.source = target->source,
                     .output = output.text,
                     .side_folder = side_folder.text,
                     .settings = target->recipe.settings,
                     .guard = build->guard};
    if (target->rebuilt)
        return job_declare_files(&job, target->recipe.converter, error);

    /* The record knows the inputs already, which saves reading them. */
    json_t *inputs = json_object_get(target->record, "inputs");
    for (void *at = json_object_iter(inputs); at; at = json_object_iter_next(inputs, at))
        if (!file_guard_add_input(build->guard, json_object_iter_key(at), error))
            return false;
    return file_guard_add_output(build->guard, output.text, JOB_OUTPUT, error);
}

static bool declare_files(const Build *build, cfa_error *error)
{
    const Project *project = &build->project;
    for (size_t i = 0; i < target_count(project); i++)
        exempt_own_output(build, target_at(project, i));
    if (!file_guard_add_input(build->guard, project->manifest.path, error))
        return false;
    for (size_t i = 0; i < target_count(project); i++)
        if (!declare_target(build, target_at(project, i), error))
            return false;
    return build_declare_reports(build, error);
}

static void make_target(void *context, size_t index)
{
    const Build *build = context;
    Target *target = target_at(&build->project, index);
    cfa_error error;
    if (!target->rebuilt || convert(&(TargetBuild){build, target}, &error))
        return;
    target->failed = true;
    /* Its earlier outputs stay, and stay ours. */
    json_object_update_missing(json_object_get(target->record, "outputs"),
                               json_object_get(old_record_of(build, target), "outputs"));
    json_object_set_new(target->record, "error", json_safe(error.message));
}

static json_t *all_outputs(json_t *records)
{
    json_t *outputs = json_object();
    for (void *at = json_object_iter(records); at; at = json_object_iter_next(records, at))
        json_object_update(outputs, json_object_get(json_object_iter_value(at), "outputs"));
    return outputs;
}

/* The records are a file like any other, so a name in them is not trusted to stay in the folder. */
static bool is_inside(const char *name)
{
    return (strncmp(name, "card/", 5) == 0 || strncmp(name, "host/", 5) == 0) &&
           !strchr(name + 5, '/');
}

/* A set, as the keys of an object. */
static json_t *identities_of(const Build *build, json_t *outputs)
{
    json_t *identities = json_object();
    for (void *at = json_object_iter(outputs); at; at = json_object_iter_next(outputs, at)) {
        Path path = path_join(build->settings->folder, json_object_iter_key(at));
        json_object_set_new_nocheck(identities, path_identity(path.text).text, json_true());
    }
    return identities;
}

static void remove_output(Build *build, const char *name, json_t *noted)
{
    cfa_error ignored;
    Path path = path_join(build->settings->folder, name);
    if (!path_exists(path.text))
        return;
    if (!record_file_is_unchanged(noted, path.text) ||
        !file_guard_check_write(build->guard, path.text, &ignored))
        json_array_append_new(build->kept, json_string(name));
    else if (disk_remove(path.text))
        json_array_append_new(build->removed, json_string(name));
}

/* Where the disk ignores case, the old name Pump.bmp is the same file as the new pump.bmp. */
static void remove_stale(Build *build, json_t *current)
{
    json_t *old = all_outputs(build->old_records), *identities = NULL;
    for (void *at = json_object_iter(old); at; at = json_object_iter_next(old, at)) {
        const char *name = json_object_iter_key(at);
        if (json_object_get(current, name) || !is_inside(name))
            continue;
        if (!identities)
            identities = identities_of(build, current);
        if (!json_object_get(identities,
                             path_identity(path_join(build->settings->folder, name).text).text))
            remove_output(build, name, json_object_iter_value(at));
    }
    json_decref(identities);
    json_decref(old);
}

static bool check_budget(const Build *build, cfa_error *error)
{
    double budget = build->project.budget;
    if (budget == 0 || build->bytes <= budget)
        return true;
    return fail_data(error,
                     "the assets take %.0f bytes, which is %.0f over the budget; shrink some, or "
                     "raise the budget",
                     build->bytes, build->bytes - budget);
}

/* If the build is killed, a deploy can then still tell which assets were not made. */
static bool save_as_unfinished(const Build *build, cfa_error *error)
{
    json_t *records = json_copy(build->old_records);
    bool has_work = false;
    for (size_t i = 0; i < target_count(&build->project); i++) {
        const Target *target = target_at(&build->project, i);
        if (!target->rebuilt)
            continue;
        json_t *old_outputs = json_object_get(old_record_of(build, target), "outputs");
        json_object_set_new(
            records, target->name,
            json_pack("{sO* ss}", "outputs", old_outputs, "error", "the build did not finish"));
        has_work = true;
    }
    bool ok = !has_work || records_save(build->settings->folder, records, NULL, error);
    json_decref(records);
    return ok;
}

static bool update_folder(Build *build, cfa_error *error)
{
    json_t *records = json_object();
    for (size_t i = 0; i < target_count(&build->project); i++) {
        const Target *target = target_at(&build->project, i);
        json_object_set(records, target->name, target->record);
        if (target->failed)
            build->failed++;
        else if (target->rebuilt)
            build->rebuilt++;
    }
    json_t *outputs = all_outputs(records);
    for (void *at = json_object_iter(outputs); at; at = json_object_iter_next(outputs, at))
        build->bytes += json_number_of(json_object_iter_value(at), "bytes");
    remove_stale(build, outputs);
    cfa_error excess;
    bool ok = records_save(build->settings->folder, records,
                           check_budget(build, &excess) ? NULL : excess.message, error);
    json_decref(outputs);
    json_decref(records);
    return ok;
}

static bool read_project(Build *build, const char *manifest, cfa_error *error)
{
    Project *project = &build->project;
    Buffer file = {0};
    bool ok = file_read(manifest, &file, error);
    if (ok)
        ok = project_read(project, manifest, buffer_span(&file), error);
    buffer_free(&file);
    size_t mistakes = project->manifest.mistakes.size / sizeof(Mistake);
    if (!ok)
        return false;
    if (mistakes != 0)
        return fail_data(error, "%s has %zu mistake%s, so nothing was built", manifest, mistakes,
                         plural(mistakes));
    if (build->settings->budget && !parse_budget(build->settings->budget, &project->budget, error))
        return false;
    if (!disk_resolve(*project->folder ? project->folder : ".", build->root.text))
        return fail_errno(error, "cannot find %s", project->folder);
    return true;
}

/* The folder's assets are now older than their manifest, and a deploy should say so. */
static void note_unreadable_manifest(const Build *build, const cfa_error *reason)
{
    cfa_error ignored;
    if (json_object_size(build->old_records) > 0 && reason->status != STATUS_USAGE)
        records_save(build->settings->folder, build->old_records, reason->message, &ignored);
}

static bool check_outcome(const Build *build, cfa_error *error)
{
    if (build->failed > 0)
        return fail_data(error, "%zu of %zu assets failed", build->failed,
                         target_count(&build->project));
    return check_budget(build, error);
}

bool build_run(Build *build, const char *manifest, cfa_error *error)
{
    const BuildSettings *settings = build->settings;
    json_object_seed(0); /* before any thread can race to do it */
    build->removed = json_array();
    build->kept = json_array();
    snprintf(build->edition, sizeof build->edition, "%lld", (long long)monotonic_us());
    build->old_records = records_load(settings->folder);
    if (!read_project(build, manifest, error)) {
        note_unreadable_manifest(build, error);
        return false;
    }
    size_t threads = settings->jobs > 0 ? (size_t)settings->jobs : core_count();

    parallel_for(target_count(&build->project), threads, check_target, build);
    build->guard = file_guard_new(error);
    if (!build->guard || !declare_files(build, error))
        return false;

    if (!path_make_folder(path_join(settings->folder, "card").text, error))
        return false;
    if (!path_make_folder(path_join(settings->folder, "host").text, error))
        return false;
    if (!save_as_unfinished(build, error))
        return false;
    build->has_started = true;
    parallel_for(target_count(&build->project), threads, make_target, build);
    if (!update_folder(build, error))
        return false;
    if (build->cancelled(NULL))
        return fail_cancelled(error);
    cfa_error verdict = {0};
    build->succeeded = check_outcome(build, &verdict);
    if (!build_write_reports(build, error))
        return false;
    *error = verdict;
    return build->succeeded;
}

void build_free(Build *build)
{
    json_decref(build->old_records);
    json_decref(build->removed);
    json_decref(build->kept);
    file_guard_free(build->guard);
    project_free(&build->project);
}
