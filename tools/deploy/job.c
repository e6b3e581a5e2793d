#include "tools/deploy/job.h"

#include "libcfa/card/bundle.h"
#include "libcfa/module/exchange.h"
#include "tools/base/units.h"
#include "tools/showing/display.h"
#include "tools/showing/status.h"
#include <string.h>

/* A port that has just appeared may not have its permissions yet. */
enum { OPEN_TRIES = 10, OPEN_INTERVAL_US = 200000 };

typedef struct {
    const DeployJob *job;
    DeployResult *result;
    Span splash; /* the one that this module gets, if any */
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

static bool store_splash(JobState *state, cfa_module *module, cfa_error *error)
{
    const DeployPlan *plan = state->job->plan;
    if (state->splash.size == 0 || plan->only_verifies || plan->flags & CFA_DEPLOY_DRY_RUN)
        return true;
    state->result->splash_stored =
        cfa_show(module, state->splash.data, state->splash.size, 0, 0, CFA_SHOW_STORE, error);
    return state->result->splash_stored;
}

typedef struct {
    JobState *state;
    const CardFiles *files;
} LoadToFinish;

/* A unit that lacks a file of a failed build gets no splash screen either. */
static bool finish_load(void *context, cfa_module *module, cfa_error *error)
{
    const LoadToFinish *load = context;
    return card_files_check_complete(load->files, error) &&
           store_splash(load->state, module, error);
}

static void note_release(DeployResult *result, const ReleaseIdentity *identity)
{
    cfa_release *release = &result->release;
    snprintf(release->name, sizeof release->name, "%s", identity->name);
    snprintf(release->version, sizeof release->version, "%s", identity->version);
    snprintf(release->digest, sizeof release->digest, "%s", digest_to_text(&identity->digest).text);
}

/* The right files may have come from a folder, and then the unit does not know its release. */
static bool check_record(cfa_module *module, const cfa_release *expected, cfa_error *error)
{
    cfa_release found;
    if (!*expected->version || !module_read_release(module, &found, error))
        return !*expected->version;
    if (!found.complete || strcmp(found.digest, expected->digest) != 0)
        module_notice(module,
                      "the files are right, but the card does not record them as %s %s; deploy the "
                      "release to correct that",
                      expected->name, expected->version);
    return true;
}

static bool send_files(JobState *state, cfa_module *module, const CardFiles *files,
                       cfa_error *error)
{
    const DeployPlan *plan = state->job->plan;
    const cfa_deploy_options options = {sizeof options, plan->flags, state, on_progress,
                                        on_file_result};
    state->result->content_digest = bundle_digest(files->bundle);
    state->result->content_crc = bundle_crc(files->bundle);
    LoadToFinish load = {state, files};
    /* A release for a character module has only a splash screen. */
    bool has_card = module->model->abilities & CAN_GRAPHICS;
    if (!has_card && bundle_count(files->bundle) == 0 && state->splash.size > 0)
        return finish_load(&load, module, error);
    if (plan->only_verifies)
        return cfa_verify(module, files->bundle, &options, error) &&
               card_files_check_complete(files, error) &&
               check_record(module, &state->result->release, error);
    if (plan->flags & CFA_DEPLOY_DRY_RUN)
        return cfa_deploy(module, files->bundle, &options, error) &&
               card_files_check_complete(files, error);
    return deploy_with_last_step(module, files->bundle, &options,
                                 (DeployLastStep){finish_load, &load}, error);
}

static bool send_files_with_overlay(JobState *state, cfa_module *module, cfa_error *error)
{
    const DeployPlan *plan = state->job->plan;
    if (!plan->overlay && !plan->common.bundle)
        return store_splash(state, module, error);
    if (!plan->overlay)
        return send_files(state, module, &plan->common, error);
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
    bool is_card_reader = module->card_access != NULL;
    state->splash = plan->splash;
    if (state->splash.size == 0 && !is_card_reader)
        state->splash = buffer_span(&plan->common.boot_splash);
    if (is_card_reader && plan->common.boot_splash.size > 0 && !plan->only_verifies)
        module_notice(module, "the boot splash is stored in the module, not on its card, so it is "
                              "left out; deploy again once the card is in its module");
    if (state->splash.size > 0 && !display_check_splash(module, state->splash, error))
        return false;
    return send_files_with_overlay(state, module, error);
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
    if (plan->common.bundle)
        note_release(result, &plan->common.bundle->release);
    cfa_module *module = open_module(job, &result->error);
    if (module) {
        result->was_opened = true;
        result->module = module_facts_of(module);
        if (job->is_on_production_line)
            display_show_status(module, "Loading...");
        JobState state = {.job = job, .result = result};
        result->was_loaded = load(&state, module, &result->error);
        result->release.complete = result->was_loaded && !(plan->flags & CFA_DEPLOY_DRY_RUN);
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
