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
} Making;

static void on_warning(void *context, const char *message)
{
    json_array_append_new(json_object_get(((Making *)context)->target->record, "warnings"),
                          json_safe(message));
}

static void on_complaint(void *context, const char *message)
{
    json_t *record = ((Making *)context)->target->record;
    if (!json_object_get(record, "complaints"))
        json_object_set_new(record, "complaints", json_array());
    json_array_append_new(json_object_get(record, "complaints"), json_safe(message));
}

static bool on_poll(void *context)
{
    return ((Making *)context)->build->cancelled(NULL);
}

static void on_read(void *context, const char *path)
{
    Path here = {""};
    Path absolute = path_join(disk_current_folder(here.text) ? here.text : "", path);
    record_note(((Making *)context)->target->record, "inputs", absolute.text, path);
}

static void on_written(void *context, const char *path)
{
    Path name = path_join(path_basename(path_folder(path).text), path_basename(path));
    record_note(((Making *)context)->target->record, "outputs", name.text, path);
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

static bool convert(Making *making, cfa_error *error)
{
    const Build *build = making->build;
    const Target *target = making->target;
    Path output = path_join(build->settings->folder, target->name),
         side_folder = path_join(build->settings->folder, "host");
    if (disk_is_link(output.text))
        disk_remove(output.text); /* writing through it would reach outside the folder */
    const Job job = {
        .source = target->source,
        .output = output.text,
        .side_folder = side_folder.text,
        .settings = target->recipe.settings,
        .threads = core_count(),
        .observer = {making, on_warning, NULL, on_poll, on_read, on_written, on_complaint}};
    return job_may_go_on(&job, error) && target->recipe.converter->run(&job, error);
}

static void make_target(void *context, size_t index)
{
    const Build *build = context;
    Target *target = target_at(&build->project, index);
    json_t *old = json_object_get(build->old_records, target->name);
    uint32_t recipe = recipe_crc(build, target);
    bool had_failed = json_object_get(old, "error") != NULL;
    if (!build->settings->force && (!had_failed || build->trusts_failures) &&
        record_is_current(old, recipe, build->settings->folder)) {
        target->record = json_incref(old);
        target->failed = had_failed;
        return;
    }
    cfa_error error;
    target->record = record_new(recipe);
    target->rebuilt = true;
    target->failed = !convert(&(Making){build, target}, &error);
    if (target->failed) {
        /* Its earlier outputs stay, and stay ours. */
        json_object_update_missing(json_object_get(target->record, "outputs"),
                                   json_object_get(old, "outputs"));
        json_object_set_new(target->record, "error", json_safe(error.message));
    }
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

static void remove_stale(Build *build, json_t *current)
{
    json_t *old = all_outputs(build->old_records);
    for (void *at = json_object_iter(old); at; at = json_object_iter_next(old, at)) {
        const char *name = json_object_iter_key(at);
        if (!json_object_get(current, name) && is_inside(name) &&
            disk_remove(path_join(build->settings->folder, name).text))
            json_array_append_new(build->removed, json_string(name));
    }
    json_decref(old);
}

static bool take_stock(Build *build, cfa_error *error)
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
    bool ok = records_save(build->settings->folder, records, error);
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

static bool judge(const Build *build, cfa_error *error)
{
    double budget = build->project.budget;
    if (build->failed > 0)
        return fail_data(error, "%zu of %zu assets failed", build->failed,
                         target_count(&build->project));
    if (budget == 0 || build->bytes <= budget)
        return true;
    return fail_data(error,
                     "the assets take %.0f bytes, which is %.0f over the budget; shrink some, or "
                     "raise the budget",
                     build->bytes, build->bytes - budget);
}

bool build_run(Build *build, const char *manifest, cfa_error *error)
{
    const BuildSettings *settings = build->settings;
    json_object_seed(0); /* before any thread can race to do it */
    build->removed = json_array();
    snprintf(build->edition, sizeof build->edition, "%lld", (long long)monotonic_us());
    if (!read_project(build, manifest, error))
        return false;
    if (!path_make_folder(path_join(settings->folder, "card").text, error))
        return false;
    if (!path_make_folder(path_join(settings->folder, "host").text, error))
        return false;
    build->old_records = records_load(settings->folder);
    parallel_for(target_count(&build->project),
                 settings->jobs > 0 ? (size_t)settings->jobs : core_count(), make_target, build);
    if (!take_stock(build, error))
        return false;
    if (build->cancelled(NULL))
        return fail_cancelled(error);
    cfa_error verdict = {0};
    build->succeeded = judge(build, &verdict);
    if (!build_write_reports(build, error))
        return false;
    *error = verdict;
    return build->succeeded;
}

void build_free(Build *build)
{
    json_decref(build->old_records);
    json_decref(build->removed);
    project_free(&build->project);
}
