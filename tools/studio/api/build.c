/* Building the asset that the page shows, or finding it in the cache. */
#include "formats/files/cff_map.h"
#include "formats/support/utf8.h"
#include "tools/convert/splash/builder.h"
#include "tools/preview/facts.h"
#include "tools/project/asset_build.h"
#include "tools/project/recipe.h"
#include "tools/project/targets.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"

typedef struct {
    StudioState *state;
    Task task;
    BuiltAsset *built;
    json_t *diagnostics;
} StudioBuild;

static void on_diagnostic(void *context, const Diagnostic *diagnostic)
{
    StudioBuild *build = context;
    json_array_append_new(build->diagnostics,
                          describe_diagnostic(&build->state->workspace, diagnostic));
}

static void on_progress(void *build, double done, double total)
{
    task_report(&((StudioBuild *)build)->task, "", done, total);
}

static bool on_poll(void *build)
{
    return task_is_cancelled(&((StudioBuild *)build)->task);
}

static void on_read(void *build, const char *path)
{
    watched_files_add(&((StudioBuild *)build)->built->inputs, path);
}

static json_t *frame_durations(BuiltAsset *built)
{
    json_t *durations = json_array();
    ClipFrame frame;
    cfa_error ignored;
    uint32_t count = built->asset.clip ? clip_reader_info(built->asset.clip)->frame_count : 0;
    for (uint32_t i = 0; i < count && clip_reader_next(built->asset.clip, &frame, &ignored); i++)
        json_array_append_new(durations, json_integer(frame.duration_ms));
    return durations;
}

static json_t *characters_of(const CffFont *font)
{
    Buffer text = {0};
    for (uint32_t code = font->first; code < font->end; code++)
        if (cff_glyph(font, code) && unicode_is_printable(cff_character_of(font, code)))
            utf8_append(&text, cff_character_of(font, code));
    json_t *characters = describe_text(buffer_text(&text));
    buffer_free(&text);
    return characters;
}

/* The columns and rows that each picture covers, so that the page can drag it by any part. */
static json_t *describe_splash_pictures(const Target *target, const Model *model)
{
    const SplashSettings *settings = target->recipe.settings;
    const Job job = {.settings = settings, .threads = 1};
    json_t *sizes = json_array();
    Drawing drawing;
    cfa_error ignored;
    for (size_t i = 0;
         i < string_list_count(&settings->images) &&
         splash_load_picture(&job, string_list_at(&settings->images, i),
                             (Point){model->columns * model->cell_width, model->rows * CELL_HEIGHT},
                             &drawing, &ignored);
         i++)
        json_array_append_new(
            sizes, json_pack("{si si}", "width", (drawing.bitmap.width - 1) / model->cell_width + 1,
                             "height", (drawing.bitmap.height - 1) / CELL_HEIGHT + 1));
    return sizes;
}

/* Reading a clip's frames uses it up, so it is opened again after each reading. */
static bool add_facts(BuiltAsset *built, const Target *target, cfa_error *error)
{
    if (target->recipe.converter == &file_converter) {
        json_object_set_new(built->summary, "facts",
                            file_facts(memory_file_at(&built->files, 0)->contents.size));
        return true;
    }
    if (!built_asset_open(built, error))
        return false;
    json_object_set_new(built->summary, "characters", characters_of(&built->asset.font));
    if (built->asset.kind == ASSET_SPLASH)
        json_object_set_new(built->summary, "pictures",
                            describe_splash_pictures(target, built->asset.splash.model));
    json_object_set_new(built->summary, "durations", frame_durations(built));
    if (built->asset.clip && !built_asset_open(built, error))
        return false;
    if (json_object_set_new(built->summary, "facts", asset_facts(&built->asset, error)) != 0)
        return false;
    return !built->asset.clip || built_asset_open(built, error);
}

static void build_into(StudioBuild *build, AssetRequest *request, cfa_error *error)
{
    BuiltAsset *built = build->built;
    const Target *target = request->target;
    const Converter *converter = target->recipe.converter;
    request->observer = (Observer){.context = build,
                                   .diagnostics = {on_diagnostic, build},
                                   .progress = on_progress,
                                   .cancelled = on_poll,
                                   .reads = on_read};
    built->name = path_format("%s", target->name);
    built->raw_size = target_raw_size(target);
    built->summary =
        json_pack("{so so}", "diagnostics", build->diagnostics, "effective",
                  describe_settings(&(KeySet){"", converter->options, converter->settings_size, 0},
                                    target->recipe.settings));

    built->ok = asset_build(request, &built->files, error);
    if (built->ok && !add_facts(built, target, error)) {
        Diagnostic located =
            manifest_locate(&request->project->manifest, target->recipe.section->line,
                            SEVERITY_ERROR, error->message);
        on_diagnostic(build, &located);
        built->ok = false;
    }
}

static BuiltAsset *build_and_keep(StudioState *state, const char *owner, AssetRequest *request,
                                  const char *recipe, cfa_error *error)
{
    StudioBuild build = {.state = state, .built = built_asset_new(error)};
    if (!build.built)
        return NULL;
    build.diagnostics = json_array();
    buffer_printf(&build.built->recipe, "%s", recipe);
    task_start(&build.task, &state->tasks, owner, request->target->name);
    build_into(&build, request, error);
    bool was_cancelled = !build.built->ok && task_is_cancelled(&build.task);
    task_end(&build.task);
    if (was_cancelled) {
        asset_cache_release(&state->cache, build.built);
        (void)fail_cancelled(error);
        return NULL;
    }
    asset_cache_add(&state->cache, build.built);
    return build.built;
}

/* The translation to try, which is not saved; "" for the original text; NULL for the saved one. */
static const char *strings_to_try(const Workspace *workspace, const json_t *request, Path *path)
{
    const char *name = json_string_value(json_object_get(request, "strings"));
    if (!name || !*name)
        return name;
    *path = path_join(workspace->root.text, name);
    return workspace_contains(workspace, path->text) ? path->text : NULL;
}

static BuiltAsset *find_or_build(StudioState *state, const json_t *request, const Project *project,
                                 const Target *target, const char *strings, cfa_error *error)
{
    bool tries_strings = strings && target->recipe.converter == &screen_converter;
    AssetRequest asset = {.project = project,
                          .target = target,
                          .changes = &(OptionChange){"strings", strings},
                          .change_count = tries_strings ? 1 : 0};
    Buffer recipe = {0};
    target_describe_recipe(target, &recipe);
    if (tries_strings)
        buffer_printf(&recipe, "with strings=%s", strings);
    BuiltAsset *built = asset_cache_find_current(&state->cache, buffer_text(&recipe));
    if (!built)
        built = build_and_keep(state, json_text_of(request, "owner"), &asset, buffer_text(&recipe),
                               error);
    buffer_free(&recipe);
    return built;
}

json_t *api_build(StudioState *state, const json_t *request, cfa_error *error)
{
    tasks_cancel(&state->tasks, json_text_of(request, "owner"));
    Project project;
    const Target *target = NULL;
    if (workspace_read_project(&state->workspace, &project, error)) {
        target = project_require_target(&project, json_text_of(request, "target"), error);
        error->status = CFA_ERROR_CANCELLED; /* if it has gone, a newer edit has overtaken this */
    }
    Path strings_path;
    const char *strings = strings_to_try(&state->workspace, request, &strings_path);
    BuiltAsset *built =
        target ? find_or_build(state, request, &project, target, strings, error) : NULL;
    project_free(&project);
    if (!built)
        return NULL;

    lock_take(built->lock);
    json_t *answer = json_deep_copy(built->summary);
    lock_release(built->lock);
    json_object_update_new(answer, json_pack("{si sb sb so}", "id", built->id, "ok", built->ok,
                                             "hasStrings", strings != NULL, "inputs",
                                             json_digest(&built->inputs.stamps)));
    asset_cache_release(&state->cache, built);
    return answer;
}

json_t *api_cancel(StudioState *state, const json_t *request, cfa_error *error)
{
    (void)error;
    tasks_cancel(&state->tasks, json_text_of(request, "owner"));
    return json_object();
}
