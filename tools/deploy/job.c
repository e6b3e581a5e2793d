#include "tools/deploy/job.h"

#include "libcfa/card/bundle.h"
#include "libcfa/display/text_screen.h"
#include "libcfa/module/exchange.h"
#include "tools/base/units.h"
#include "tools/cli/common.h"
#include "tools/cli/console.h"
#include "tools/deploy/log.h"
#include "tools/system/interrupt.h"

#include <string.h>

/* A port that has just appeared may not have its permissions yet. */
enum { SETTLING_TRIES = 10, SETTLING_MS = 200 };

typedef struct {
    const DeployJob *job;
    json_t *record, *files;
    double estimate;
} JobState;

int record_count(const json_t *record, cfa_outcome outcome)
{
    const json_t *files = json_object_get(record, "files");
    int count = 0;
    for (size_t i = 0; i < json_array_size(files); i++)
        if (strcmp(json_text_of(json_array_get(files, i), "outcome"), outcome_name(outcome)) == 0)
            count++;
    return count;
}

int record_count_written(const json_t *record)
{
    return record_count(record, CFA_FILE_WRITTEN) + record_count(record, CFA_FILE_RESUMED);
}

int record_count_unchanged(const json_t *record)
{
    return record_count(record, CFA_FILE_UNCHANGED) + record_count(record, CFA_FILE_CHECKED);
}

static void on_progress(void *context, const char *activity, uint64_t done, uint64_t total)
{
    const DeployJob *job = ((JobState *)context)->job;
    if (job->progress)
        job->progress(job->context, activity, done, total);
}

static void print_file_result(const DeployJob *job, const cfa_file_result *result)
{
    cfa_outcome outcome = result->outcome;
    bool is_dry = job->plan->flags & CFA_DEPLOY_DRY_RUN;
    if (outcome == CFA_FILE_MISSING || outcome == CFA_FILE_DIFFERS)
        console_print_message("%s: %s %s", job->port, result->name,
                              outcome == CFA_FILE_MISSING ? "is missing" : "differs");
    bool is_change =
        outcome == CFA_FILE_WRITTEN || outcome == CFA_FILE_RESUMED || outcome == CFA_FILE_PRUNED;
    if (!is_change || !(is_dry || job->tells_files))
        return;
    if (outcome == CFA_FILE_WRITTEN && result->written_bytes < result->size)
        console_print_message("%s: %s %spatched (%s of %s)", job->port, result->name,
                              is_dry ? "would be " : "", format_bytes(result->written_bytes).text,
                              format_bytes(result->size).text);
    else
        console_print_message("%s: %s %s%s (%s)", job->port, result->name,
                              is_dry ? "would be " : "", outcome_name(outcome),
                              format_bytes(result->size).text);
}

static void on_result(void *context, const cfa_file_result *result)
{
    JobState *state = context;
    json_array_append_new(state->files,
                          json_pack("{ss sI so ss sI}", "name", result->name, "size",
                                    (json_int_t)result->size, "crc32", json_crc(result->crc32),
                                    "outcome", outcome_name(result->outcome), "written_bytes",
                                    (json_int_t)result->written_bytes));
    state->estimate += result->estimated_seconds;
    print_file_result(state->job, result);
}

static bool move_files(JobState *state, cfa_module *module, const CardFiles *files,
                       cfa_error *error)
{
    const DeployPlan *plan = state->job->plan;
    const cfa_deploy_options options = {sizeof options, plan->flags, state, on_progress, on_result};
    json_object_set_new(state->record, "content_crc32", json_crc(bundle_crc(files->bundle)));
    bool ok = plan->only_verifies ? cfa_verify(module, files->bundle, &options, error)
                                  : cfa_deploy(module, files->bundle, &options, error);
    return ok && card_files_check_complete(files, error);
}

static bool move_own_files(JobState *state, cfa_module *module, cfa_error *error)
{
    const DeployPlan *plan = state->job->plan;
    if (!plan->rack->overlay)
        return !plan->common.bundle || move_files(state, module, &plan->common, error);
    CardFiles files;
    bool ok = deploy_plan_read_unit(plan, module->info.serial, &files, error) &&
              move_files(state, module, &files, error);
    card_files_free(&files);
    return ok;
}

static bool check_splash(const cfa_module *module, Span file, cfa_error *error)
{
    Splash splash;
    if (module->card_access)
        return fail_argument(
            error, "a splash screen is stored in the module, not on its card; leave out --splash");
    return splash_read(file, &splash, error) && splash_check_model(module->model, &splash, error);
}

/* The splash screen is checked first, so that the wrong module gets no files either. */
static bool load(JobState *state, cfa_module *module, cfa_error *error)
{
    const DeployPlan *plan = state->job->plan;
    Span splash = plan->splash;
    bool stores_splash = splash.size > 0 && !(plan->flags & CFA_DEPLOY_DRY_RUN);
    if (splash.size > 0 && !check_splash(module, splash, error))
        return false;
    if (!move_own_files(state, module, error))
        return false;
    if (stores_splash && !cfa_show(module, splash.data, splash.size, 0, 0, CFA_SHOW_STORE, error))
        return false;
    json_object_set_new(state->record, "splash_stored", json_boolean(stores_splash));
    return true;
}

static cfa_module *open_module(const DeployJob *job, cfa_error *error)
{
    for (int attempt = 1;; attempt++) {
        cfa_module *module = open_port(job->plan->port, job->port, error);
        if (module || !job->is_on_line || error->status != CFA_ERROR_PORT ||
            attempt == SETTLING_TRIES || interrupted(NULL))
            return module;
        interruptible_sleep(SETTLING_MS);
    }
}

/* Two short lines, which every model has room for. */
static void show_on_module(const DeployJob *job, cfa_module *module, const char *word)
{
    if (!job->is_on_line)
        return;
    char text[64];
    snprintf(text, sizeof text, "%s\n%.*s", word, module->info.columns, module->info.serial);
    cfa_error ignored;
    module->must_finish = true;
    if (cfa_clear(module, &ignored))
        cfa_print(module, CFA_ROM_FONT, text, 0, 0, 0, &ignored);
    module->must_finish = false;
}

static void set_verdict(json_t *record, bool ok, const cfa_error *error)
{
    json_object_update_new(record, json_pack("{sb so}", "ok", ok, "error",
                                             ok ? json_null() : json_safe(error->message)));
}

/* A module whose record is lost has not passed. */
static bool write_log(const DeployPlan *plan, json_t *record, cfa_error *error)
{
    json_t *line = json_pack("{ss ss ss sb}", "time", format_time_now().text, "cfa", cfa_version(),
                             "command", plan->only_verifies ? "verify" : "deploy", "dry_run",
                             (plan->flags & CFA_DEPLOY_DRY_RUN) != 0);
    json_object_update(line, record);
    bool ok = log_append(plan->log, line, error);
    json_decref(line);
    if (!ok)
        set_verdict(record, false, error);
    return ok;
}

json_t *deploy_job_run(const DeployJob *job)
{
    JobState state = {job, json_pack("{so}", "port", json_safe(job->port)), json_array(), 0};
    int64_t start_us = monotonic_us();
    cfa_error error, log_error;
    cfa_module *module = open_module(job, &error);
    if (module) {
        json_object_update_new(state.record, module_facts(module));
        show_on_module(job, module, "Loading...");
    }
    bool ok = module && module_result(module, load(&state, module, &error), &error);
    bool can_show = ok || (module && module_is_reachable(&error));

    set_verdict(state.record, ok, &error);
    json_object_update_new(
        state.record,
        json_pack("{so so so}", "seconds", json_rounded((double)(monotonic_us() - start_us) / 1e6),
                  "estimated_seconds", json_rounded(state.estimate), "files", state.files));
    if (job->plan->log && !write_log(job->plan, state.record, &log_error))
        ok = false;
    if (can_show)
        show_on_module(job, module, ok ? "PASS" : "FAIL");
    cfa_close(module);
    return state.record;
}
