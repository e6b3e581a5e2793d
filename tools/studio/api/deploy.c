/*
 * Loading modules: with the whole project, built in the scratch folder as cfa build does, or with
 * one splash screen.
 */
#include "tools/deploy/rack.h"
#include "tools/ports/port_files.h"
#include "tools/project/asset_build.h"
#include "tools/project/build.h"
#include "tools/project/targets.h"
#include "tools/showing/display.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"
#include "tools/studio/api/common/whole_build.h"
#include "tools/studio/api/modules.h"

#include <string.h>

enum { MODULES_MAX = 32 };

typedef struct {
    StudioState *state;
    const json_t *request;
    Path folder;
    Task whole;
    Task modules[MODULES_MAX];
    size_t module_count;
    Buffer ports;         /* each with its NUL */
    TrialDrawing drawing; /* of the selected asset */
    bool has_drawing;
} StudioDeploy;

static const char *module_name(const StudioDeploy *deploy, size_t number)
{
    const char *name =
        json_string_value(json_array_get(json_object_get(deploy->request, "modules"), number));
    return name ? name : "";
}

static bool on_poll(void *deploy)
{
    return task_is_cancelled(&((StudioDeploy *)deploy)->whole);
}

static void on_progress(void *deploy, size_t number, const char *file, uint64_t done,
                        uint64_t total)
{
    task_report(&((StudioDeploy *)deploy)->modules[number], file, (double)done, (double)total);
}

static bool find_ports(StudioDeploy *deploy, const Model *model, cfa_error *error)
{
    for (size_t i = 0; i < deploy->module_count; i++) {
        Path port;
        if (!module_find_port(deploy->state, module_name(deploy, i), model, &port, error))
            return false;
        buffer_add_string(&deploy->ports, port.text);
    }
    return buffer_check(&deploy->ports, error);
}

/* Leaves what is being edited on the display, which is the only sign that a deploy gives there. */
static json_t *show_current_asset(StudioDeploy *deploy, const DeployResult *result,
                                  const char *port)
{
    /* A splash screen that is only shown would look as if it had been stored. */
    if (!result->ok || !deploy->has_drawing ||
        (deploy->drawing.is_splash_screen && !result->splash_stored))
        return NULL;
    cfa_error ignored;
    Bitmap shown;
    json_t *picture = NULL;
    cfa_module *module = port_open(deploy->state->port, port, (Observer){0}, &ignored);
    if (module && module_show_drawing(module, &deploy->drawing, &ignored) &&
        display_read(module, &shown, &ignored))
        picture = describe_glass(deploy->request, &shown, &ignored);
    cfa_close(module);
    return picture;
}

static json_t *describe_results(StudioDeploy *deploy, const Rack *rack)
{
    json_t *results = json_array();
    for (size_t i = 0; i < rack->count; i++) {
        const DeployResult *result = &rack->results[i];
        json_array_append_new(
            results,
            json_pack("{so sb so si si sb so*}", "name", describe_text(module_name(deploy, i)),
                      "ok", result->ok, "error",
                      describe_message(&deploy->state->workspace,
                                       result->ok ? "" : result->error.message),
                      "written", deploy_result_count_written(result), "unchanged",
                      deploy_result_count_unchanged(result), "storedSplash", result->splash_stored,
                      "picture",
                      show_current_asset(deploy, result, string_list_at(&rack->ports, i))));
    }
    return json_pack("{so}", "results", results);
}

static bool has_card_files(const Project *project)
{
    for (size_t i = 0; i < target_count(project); i++)
        if (strcmp(path_folder(target_at(project, i)->name).text, "card") == 0)
            return true;
    return false;
}

/* `folder` has the card's files, or is NULL. */
static json_t *load_modules(StudioDeploy *deploy, FileGuard *guard, const char *folder, Span splash,
                            cfa_error *error)
{
    PortSettings chosen = *deploy->state->port;
    chosen.ports = chosen.serials = (StringList){0};
    for (const char *port = NULL; (port = buffer_next_string(&deploy->ports, port)) != NULL;)
        string_list_add(&chosen.ports, port);
    DeployPlan plan = {.port = &chosen,
                       .folder = folder,
                       .splash_path =
                           splash.size > 0 ? json_text_of(deploy->request, "splash") : NULL,
                       .splash = splash,
                       .observer = {.context = deploy, .cancelled = on_poll},
                       .listener = {.context = deploy, .progress = on_progress}};
    Rack rack = {0};
    json_t *answer = NULL;
    if (deploy_plan_open(&plan, error) &&
        port_declare_writing(&chosen, guard, plan.common.bundle, error) &&
        rack_prepare(&rack, &plan, &deploy->ports, error)) {
        for (size_t i = 0; i < rack.count; i++)
            task_start(&deploy->modules[i], &deploy->state->tasks, deploy->whole.owner,
                       module_name(deploy, i));
        rack_run(&rack);
        answer = describe_results(deploy, &rack);
        for (size_t i = 0; i < rack.count; i++)
            task_end(&deploy->modules[i]);
    }
    rack_free(&rack);
    deploy_plan_close(&plan);
    array_free(&chosen.ports);
    return answer;
}

static json_t *build_and_load(StudioDeploy *deploy, cfa_error *error)
{
    const BuildSettings settings = {.folder = deploy->folder.text};
    Build build = {.settings = &settings, .observer = {.context = deploy, .cancelled = on_poll}};
    bool ok = build_whole_project(deploy->state, &build, "deployed", error);
    /* Only a CFA835 has a card. */
    const char *folder = has_card_files(&build.project) ? deploy->folder.text : NULL;
    json_t *answer = NULL;
    if (ok && find_ports(deploy, folder ? NULL : deploy->drawing.model, error))
        answer = load_modules(deploy, build.guard, folder, (Span){0}, error);
    build_free(&build);
    return answer;
}

/* A mistake in its own section or in the defaults would change it. One in another asset cannot. */
static bool check_has_no_mistake(const Project *project, const Target *target, cfa_error *error)
{
    const Mistake *mistake;
    for (size_t i = 0; (mistake = manifest_mistake_at(&project->manifest, i)) != NULL; i++) {
        const char *section =
            manifest_locate(&project->manifest, mistake->line, SEVERITY_ERROR, "").section;
        if (!*section || strcmp(section, target->recipe.section->name) == 0)
            return fail_data(error,
                             "nothing was stored, since line %d of cfa.ini has a mistake: %s",
                             mistake->line, mistake->message);
    }
    return true;
}

static json_t *store_splash(StudioDeploy *deploy, const char *name, cfa_error *error)
{
    Project project;
    MemoryFiles files = {0};
    Asset asset = {0};
    json_t *answer = NULL;
    FileGuard *guard = file_guard_new(error);
    const Target *target = workspace_read_target(&deploy->state->workspace, &project, name, error);
    if (guard && target && check_has_no_mistake(&project, target, error) &&
        asset_build(&(AssetRequest){.project = &project, .target = target}, &files, error) &&
        asset_open_in_memory(&asset, &files, name, target_raw_size(target), error) &&
        find_ports(deploy, asset.splash.model, error))
        answer = load_modules(deploy, guard, NULL,
                              buffer_span(&memory_file_find(&files, name)->contents), error);
    asset_close(&asset);
    memory_files_free(&files);
    file_guard_free(guard);
    project_free(&project);
    return answer;
}

/* "splash" names a target to store as the screen that the module shows at power-up. */
json_t *api_deploy(StudioState *state, const json_t *request, cfa_error *error)
{
    const char *splash = json_text_of(request, "splash");
    cfa_error ignored;
    StudioDeploy deploy = {
        .state = state, .request = request, .folder = path_join(state->scratch.text, "build")};
    deploy.module_count = json_array_size(json_object_get(request, "modules"));
    if (deploy.module_count == 0 || deploy.module_count > MODULES_MAX) {
        error_set(error, CFA_ERROR_ARGUMENT, "choose from 1 to %d modules", MODULES_MAX);
        return NULL;
    }
    deploy.has_drawing = trial_draw(state, request, &deploy.drawing, &ignored);
    task_start(&deploy.whole, &state->tasks, json_text_of(request, "owner"), "");
    lock_take(state->module_lock);
    module_stop_mirroring(state);
    json_t *answer =
        *splash ? store_splash(&deploy, splash, error) : build_and_load(&deploy, error);
    lock_release(state->module_lock);
    task_end(&deploy.whole);
    trial_free(&deploy.drawing);
    buffer_free(&deploy.ports);
    return answer;
}
