#include "tools/project/build.h"

#include "formats/system/clock.h"
#include "tools/base/parallel.h"
#include "tools/base/units.h"
#include "tools/project/build_folder.h"
#include "tools/project/links.h"
#include "tools/project/project.h"
#include "tools/project/replacing.h"
#include "tools/project/reports.h"
#include "tools/project/stale_outputs.h"

#include <cfa/cfa.h>

#include <stdlib.h>
#include <string.h>

typedef struct {
    Build *build;
    Target *target;
    FileRecord output; /* the one that is being written, but for its name and stamp */
} TargetBuild;

static Record *record_of(void *context)
{
    return &((TargetBuild *)context)->target->record;
}

static void on_diagnostic(void *context, const Diagnostic *diagnostic)
{
    Record *record = record_of(context);
    if (!diagnostic->is_returned)
        buffer_add_string(diagnostic->severity == SEVERITY_ERROR ? &record->complaints
                                                                 : &record->warnings,
                          message_spell(diagnostic_format(diagnostic).text, SPELL_AS_KEY).text);
}

static bool on_poll(void *context)
{
    return observer_is_cancelled(&((TargetBuild *)context)->build->observer);
}

static void on_read(void *context, const char *path)
{
    Path here = {""};
    Path absolute = path_join(disk_current_folder(here.text) ? here.text : "", path);
    FileRecords *inputs = &record_of(context)->inputs;
    /* The first reading counts: if the file has changed since, the output is out of date. */
    if (file_record_find(inputs, absolute.text))
        return;
    FileRecord input = file_record_read(absolute.text);
    input.name = absolute.text;
    file_records_add(inputs, &input);
}

static Path output_name(const char *path)
{
    return path_join(path_basename(path_folder(path).text), path_basename(path));
}

static bool on_will_write(void *context, const char *path, FILE *contents, cfa_error *error)
{
    TargetBuild *target_build = context;
    Build *build = target_build->build;
    target_build->output = file_record_read_stream(contents);
    Path name = output_name(path);
    FileRecord output = target_build->output;
    output.name = name.text;
    lock_take(build->write_lock);
    bool ok =
        replacing_prepare(build, &output, error) &&
        record_journal_add(build->settings->folder, target_build->target->name, &output, error);
    lock_release(build->write_lock);
    return ok;
}

static void on_written(void *context, const char *path)
{
    Path name = output_name(path);
    FileRecord output = ((TargetBuild *)context)->output;
    output.name = name.text;
    output.stamp = file_stamp(path);
    file_records_set(&record_of(context)->outputs, &output);
}

static Digest recipe_digest(const Build *build, const Target *target)
{
    Hasher hasher = hasher_start();
    hasher_add_string(&hasher, cfa_version());
    hasher_add_string(&hasher, build->root.text);
    hasher_add_string(&hasher, target->source ? path_basename(target->source) : "");
    hasher_add_string(&hasher, target->recipe.fingerprint);
    return hasher_finish(&hasher);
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
                                  .diagnostics = {on_diagnostic, target_build},
                                  .cancelled = on_poll,
                                  .reads = on_read,
                                  .will_write = on_will_write,
                                  .wrote = on_written},
                     .guard = build->guard};
    return job_check_not_cancelled(&job, error) && target->recipe.converter->run(&job, error);
}

/* NULL for a target that is new. */
static Record *old_record_of(const Build *build, const Target *target)
{
    return record_file_find(&build->old_records, target->name);
}

/* A target that is up to date keeps its record. Any other gets an empty one. */
static void check_target(void *context, size_t index)
{
    const Build *build = context;
    Target *target = target_at(&build->project, index);
    Record *old = old_record_of(build, target);
    Digest recipe = recipe_digest(build, target);
    bool had_failed = old && old->error.size > 0;
    target->rebuilt = !old || build->settings->force || (had_failed && !build->trusts_failures) ||
                      !record_is_current(old, &recipe, build->settings->folder);
    target->failed = had_failed && !target->rebuilt;
    if (target->rebuilt)
        target->record = (Record){.recipe = recipe};
    else
        record_copy(&target->record, old);
}

/* One asset may use another, as a layout uses a font. That is safe while the file is still ours. */
static void exempt_own_output(const Build *build, const Target *target)
{
    Path output = path_join(build->settings->folder, target->name);
    const Record *old = old_record_of(build, target);
    FileRecord *noted = old ? file_record_find(&old->outputs, target->name) : NULL;
    if (!noted || (target->source && path_same_file(target->source, output.text)))
        return;
    if (!target->rebuilt || file_record_is_unchanged(noted, output.text))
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
    const FileRecord *input;
    for (size_t i = 0; (input = file_record_at(&target->record.inputs, i)) != NULL; i++)
        if (!file_guard_add_input(build->guard, input->name, error))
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

/* A failed target's earlier outputs stay on the disk, so a later build must still know them. */
static void record_failure(const Build *build, const Target *target, const char *reason,
                           Record *record)
{
    const Record *old = old_record_of(build, target);
    const FileRecord *output;
    if (old)
        for (size_t i = 0; (output = file_record_at(&old->outputs, i)) != NULL; i++)
            if (!file_record_find(&record->outputs, output->name))
                file_records_add(&record->outputs, output);
    buffer_printf(&record->error, "%s", reason);
}

static void make_target(void *context, size_t index)
{
    Build *build = context;
    Target *target = target_at(&build->project, index);
    cfa_error error;
    if (!target->rebuilt)
        return;
    target->failed = !convert(&(TargetBuild){.build = build, .target = target}, &error);
    if (target->failed) {
        file_records_drop_missing(&target->record.outputs, build->settings->folder);
        record_failure(build, target, message_spell(error.message, SPELL_AS_KEY).text,
                       &target->record);
    }
    /* Nobody knows which of such a source's contents were converted, so build it again next time.
     */
    if (!record_inputs_are_untouched(&target->record))
        target->record.recipe = (Digest){0};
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

static void count_warning(void *count, const Diagnostic *warning)
{
    (void)warning;
    *(size_t *)count += 1;
}

/* An asset that is up to date still has the warnings of its last build. */
static bool check_strict(const Build *build, cfa_error *error)
{
    const Project *project = &build->project;
    if (!build->settings->strict)
        return true;
    size_t count = project->manifest.warnings.count;
    links_check(project, (DiagnosticSink){count_warning, &count});
    for (size_t i = 0; i < target_count(project); i++) {
        const Buffer *warnings = &target_at(project, i)->record.warnings;
        for (const char *each = NULL; (each = buffer_next_string(warnings, each)) != NULL;)
            count++;
    }
    for (const char *name = NULL; (name = buffer_next_string(&build->kept, name)) != NULL;)
        count++;
    return count == 0 || fail_data(error, "the build has %zu warning%s, and --strict allows none",
                                   count, plural(count));
}

/* Finds a reason for the build to fail that is no single target's. */
static bool check_as_whole(const Build *build, cfa_error *error)
{
    return check_budget(build, error) && check_strict(build, error);
}

static bool has_work(const Build *build)
{
    for (size_t i = 0; i < target_count(&build->project); i++)
        if (target_at(&build->project, i)->rebuilt)
            return true;
    return false;
}

/* If the build is killed, a deploy can then still tell which assets were not made. */
static bool save_as_unfinished(const Build *build, cfa_error *error)
{
    RecordFile file = {.project = project_describe(&build->project)};
    const NamedRecord *old;
    for (size_t i = 0; (old = record_file_at(&build->old_records, i)) != NULL; i++)
        record_file_add(&file, old->name, &old->record);
    for (size_t i = 0; i < target_count(&build->project); i++) {
        const Target *target = target_at(&build->project, i);
        if (!target->rebuilt)
            continue;
        Record unfinished = {0};
        record_failure(build, target, "the build did not finish", &unfinished);
        record_file_add(&file, target->name, &unfinished);
        record_free(&unfinished);
    }
    bool ok = record_file_save(&file, build->settings->folder, error);
    record_file_free(&file);
    return ok;
}

static bool make_targets(Build *build, size_t threads, cfa_error *error)
{
    build->write_lock = lock_new();
    if (!build->write_lock)
        return fail_memory(error);
    if (!save_as_unfinished(build, error))
        return false;
    replacing_start(build);
    parallel_for(target_count(&build->project), threads, make_target, build);
    return true;
}

static void count_results(Build *build)
{
    for (size_t i = 0; i < target_count(&build->project); i++) {
        const Target *target = target_at(&build->project, i);
        if (target->failed)
            build->failed++;
        else if (target->rebuilt)
            build->rebuilt++;
        for (size_t j = 0; file_record_at(&target->record.outputs, j); j++)
            build->bytes += (double)file_record_at(&target->record.outputs, j)->bytes;
    }
}

/* Writing the records only to compare them would take much of an unchanged build's time. */
static bool records_are_as_loaded(const Build *build, const json_t *project, const char *failure)
{
    if (!json_equal(project, build->old_records.project))
        return false;
    size_t count = target_count(&build->project);
    for (size_t i = 0; i < count; i++) {
        const Target *target = target_at(&build->project, i);
        if (target->rebuilt || record_is_restamped(&target->record))
            return false;
    }
    bool has_stale_record = record_file_at(&build->old_records, count) != NULL;
    return !has_stale_record && strcmp(failure, buffer_text(&build->old_records.failure)) == 0 &&
           !path_exists(path_join(build->settings->folder, JOURNAL_FILE_NAME).text);
}

static bool save_records(const Build *build, cfa_error *error)
{
    cfa_error reason;
    const char *failure = check_as_whole(build, &reason) ? "" : reason.message;
    RecordFile file = {.project = project_describe(&build->project)};
    if (records_are_as_loaded(build, file.project, failure)) {
        record_file_free(&file);
        return true;
    }
    for (size_t i = 0; i < target_count(&build->project); i++) {
        const Target *target = target_at(&build->project, i);
        record_file_add(&file, target->name, &target->record);
    }
    buffer_printf(&file.failure, "%s", failure);
    bool ok = record_file_save(&file, build->settings->folder, error);
    record_file_free(&file);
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
    size_t mistakes = project->manifest.mistakes.count;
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
static void note_unreadable_manifest(Build *build, const cfa_error *reason)
{
    if (!record_file_at(&build->old_records, 0) || reason->status == STATUS_USAGE)
        return;
    cfa_error ignored;
    buffer_truncate(&build->old_records.failure, 0);
    buffer_printf(&build->old_records.failure, "%s", reason->message);
    record_file_save(&build->old_records, build->settings->folder, &ignored);
}

static bool check_outcome(const Build *build, cfa_error *error)
{
    if (build->failed > 0)
        return fail_data(error, "%zu of %zu assets failed", build->failed,
                         target_count(&build->project));
    return check_as_whole(build, error);
}

static bool build_in_locked_folder(Build *build, const char *manifest, cfa_error *error)
{
    const BuildSettings *settings = build->settings;
    record_file_load(&build->old_records, settings->folder);
    if (!read_project(build, manifest, error)) {
        note_unreadable_manifest(build, error);
        return false;
    }
    size_t threads = settings->jobs > 0 ? (size_t)settings->jobs : core_count();

    parallel_for(target_count(&build->project), threads, check_target, build);
    build->guard = file_guard_new(error);
    if (!build->guard || !declare_files(build, error))
        return false;

    if (!build_folder_prepare(settings->folder, error))
        return false;
    if (has_work(build) && !make_targets(build, threads, error))
        return false;
    build->has_started = true;
    count_results(build);
    stale_outputs_remove(build);
    if (!save_records(build, error))
        return false;
    if (observer_is_cancelled(&build->observer))
        return fail_cancelled(error);
    cfa_error verdict = {0};
    build->succeeded = check_outcome(build, &verdict);
    if (!build_write_reports(build, error))
        return false;
    *error = verdict;
    return build->succeeded;
}

bool build_run(Build *build, const char *manifest, cfa_error *error)
{
    json_object_seed(0); /* before any thread can race to do it */
    snprintf(build->edition, sizeof build->edition, "%lld", (long long)monotonic_us());
    BuildFolder folder;
    if (!build_folder_lock(&folder, build->settings->folder, &build->observer, error))
        return false;
    bool ok = build_in_locked_folder(build, manifest, error);
    build_folder_unlock(&folder, build->has_started);
    return ok;
}

void build_free(Build *build)
{
    record_file_free(&build->old_records);
    buffer_free(&build->removed);
    buffer_free(&build->kept);
    string_map_free(&build->own_files);
    string_map_free(&build->claimed_names);
    lock_free(build->write_lock);
    file_guard_free(build->guard);
    project_free(&build->project);
}
