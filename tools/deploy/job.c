#include "tools/deploy/job.h"

#include "libcfa/card/bundle.h"
#include "libcfa/module/exchange.h"
#include "tools/base/units.h"
#include "tools/showing/display.h"

/* A port that has just appeared may not have its permissions yet. */
enum { OPEN_TRIES = 10, OPEN_INTERVAL_US = 200000 };

typedef struct {
    const DeployJob *job;
    DeployResult *result;
} JobState;

static void on_progress(void *context, const char *file, uint64_t done, uint64_t total)
{
    const DeployJob *job = ((JobState *)context)->job;
    const DeployListener *listener = &job->plan->listener;
    if (listener->progress)
        listener->progress(listener->context, job->number, file, done, total);
}

static void on_file_result(void *context, const cfa_file_result *result)
{
    const JobState *state = context;
    const DeployListener *listener = &state->job->plan->listener;
    DeployedFile file = {.size = result->size,
                         .crc32 = result->crc32,
                         .digest = digest_from_text(result->sha256),
                         .written_bytes = result->written_bytes,
                         .outcome = result->outcome};
    snprintf(file.name, sizeof file.name, "%s", result->name);
    array_add(&state->result->files, file);
    state->result->estimated_seconds += result->estimated_seconds;
    if (listener->file_done)
        listener->file_done(listener->context, state->job->port, result);
}

static bool send_files(JobState *state, cfa_module *module, const CardFiles *files,
                       cfa_error *error)
{
    const DeployPlan *plan = state->job->plan;
    const cfa_deploy_options options = {sizeof options, plan->flags, state, on_progress,
                                        on_file_result};
    state->result->content_digest = bundle_digest(files->bundle);
    state->result->content_crc = bundle_crc(files->bundle);
    bool ok = plan->only_verifies ? cfa_verify(module, files->bundle, &options, error)
                                  : cfa_deploy(module, files->bundle, &options, error);
    return ok && card_files_check_complete(files, error);
}

static bool send_files_with_overlay(JobState *state, cfa_module *module, cfa_error *error)
{
    const DeployPlan *plan = state->job->plan;
    if (!plan->overlay)
        return !plan->common.bundle || send_files(state, module, &plan->common, error);
    CardFiles files;
    bool ok = deploy_plan_read_unit(plan, cfa_get_info(module)->serial, &files, error) &&
              send_files(state, module, &files, error);
    card_files_free(&files);
    return ok;
}

/* The splash screen is checked first, so that the wrong module gets no files either. */
static bool load(JobState *state, cfa_module *module, cfa_error *error)
{
    const DeployPlan *plan = state->job->plan;
    Span splash = plan->splash;
    bool stores_splash = splash.size > 0 && !(plan->flags & CFA_DEPLOY_DRY_RUN);
    if (splash.size > 0 && !display_check_splash(module, splash, error))
        return false;
    if (!send_files_with_overlay(state, module, error))
        return false;
    if (stores_splash && !cfa_show(module, splash.data, splash.size, 0, 0, CFA_SHOW_STORE, error))
        return false;
    state->result->splash_stored = stores_splash;
    return true;
}

static cfa_module *open_module(const DeployJob *job, cfa_error *error)
{
    const DeployPlan *plan = job->plan;
    for (int attempt = 1;; attempt++) {
        cfa_module *module = port_open(plan->port, job->port, plan->observer, error);
        if (module || !job->is_on_production_line || error->status != CFA_ERROR_PORT ||
            attempt == OPEN_TRIES || observer_is_cancelled(&plan->observer))
            return module;
        sleep_us(OPEN_INTERVAL_US);
    }
}

/* A module whose record is lost has not passed. */
static void write_log(const DeployPlan *plan, DeployResult *result)
{
    json_t *line = json_pack("{ss ss ss sb}", "time", format_time_now().text, "cfa", cfa_version(),
                             "command", plan->only_verifies ? "verify" : "deploy", "dry_run",
                             (plan->flags & CFA_DEPLOY_DRY_RUN) != 0);
    json_object_update_new(line, deploy_result_to_json(result));
    if (!log_append(plan->log, line, &result->error))
        result->ok = false;
    json_decref(line);
}

void deploy_job_run(const DeployJob *job, DeployResult *result)
{
    const DeployPlan *plan = job->plan;
    int64_t start_us = monotonic_us();
    *result = (DeployResult){.module.port = path_format("%s", job->port)};
    cfa_module *module = open_module(job, &result->error);
    if (module) {
        result->was_opened = true;
        result->module = module_facts_of(module);
        if (job->is_on_production_line)
            display_show_status(module, "Loading...");
        result->was_loaded = load(&(JobState){job, result}, module, &result->error);
        result->ok = module_result(module, result->was_loaded, &result->error);
    }
    bool is_reachable = result->ok || (module && module_is_reachable(&result->error));
    result->seconds = (double)(monotonic_us() - start_us) / 1e6;

    if (plan->log)
        write_log(plan, result);
    if (is_reachable && job->is_on_production_line)
        display_show_status(module, result->ok ? "PASS" : "FAIL");
    cfa_close(module);
    if (plan->listener.module_done)
        plan->listener.module_done(plan->listener.context, job->number, result);
}
