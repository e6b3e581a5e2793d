#include "tools/studio/api/common/drawing.h"

#include "libcfa/ui/ui.h"
#include "tools/preview/data_uri.h"
#include "tools/preview/facts.h"
#include "tools/preview/glass.h"
#include "tools/preview/specimen.h"
#include "tools/preview/still.h"
#include "tools/studio/api/common/describe.h"
#include "tools/studio/api/common/replay.h"

#include <string.h>

enum { ZOOM_MAX = 8 };

BuiltAsset *build_take(StudioState *state, const json_t *request, cfa_error *error)
{
    BuiltAsset *built = asset_cache_find(&state->cache, json_int_of(request, "build"));
    if (built && built->ok) {
        lock_take(built->lock);
        return built;
    }
    asset_cache_release(&state->cache, built);
    error_set(error, CFA_ERROR_CANCELLED, "that preview is out of date; select the asset again");
    return NULL;
}

void build_give_back(StudioState *state, BuiltAsset *built)
{
    lock_release(built->lock);
    asset_cache_release(&state->cache, built);
}

static void draw_text(const CffFont *font, const char *text, TrialDrawing *drawing)
{
    Buffer specimen = {0};
    if (*text)
        json_object_set_new(drawing->details, "text", text_facts(font, text));
    else
        specimen_text(font, &specimen);
    specimen_draw(font, *text ? text : buffer_text(&specimen), ALIGN_LEFT, &drawing->ink, 1);
    buffer_free(&specimen);
}

/* A frame holds only what changed, so going back means starting again. */
static bool draw_frame(BuiltAsset *built, int wanted, Bitmap *ink, cfa_error *error)
{
    const ClipInfo info = *clip_reader_info(built->asset.clip);
    uint32_t count = MIN_OF((uint32_t)MAX_OF(wanted, 0) + 1, info.frame_count);
    if (count < built->frames_drawn && !built_asset_open(built, error))
        return false;
    if (built->frames_drawn == 0)
        bitmap_blank(&built->frame, info.width, info.height);
    for (ClipFrame frame; built->frames_drawn < count; built->frames_drawn++)
        if (!asset_next_frame(&built->asset, &built->frame, &frame, error))
            return false;
    still_from_frame(&built->frame, ink);
    return true;
}

static bool draw_screen(const BuiltAsset *built, const json_t *request, TrialDrawing *drawing,
                        cfa_error *error)
{
    ScreenSet screens = {0};
    bool ok = replay_trial(built, request, &screens, drawing->details, error);
    if (ok) {
        cfa_screen *screen = screen_set_showing(&screens);
        Scene *scene = &screen->scene;
        scene_set_time(scene, MAX_OF(json_int_of(request, "time"), 0));
        drawing->ink = *scene_draw(scene);
        drawing->model = screen_model(&scene->file);
        if (screen_write_as_splash(screen, &drawing->splash))
            json_object_set_new(drawing->details, "specials",
                                json_integer(scene->canvas->specials.count));
        json_object_set_new(drawing->details, "isMoving", json_boolean(scene_is_moving(scene)));
    }
    screen_set_free(&screens);
    return ok;
}

bool trial_draw(StudioState *state, const json_t *request, TrialDrawing *drawing, cfa_error *error)
{
    *drawing = (TrialDrawing){.details = json_pack("{s[]}", "notices")};
    BuiltAsset *built = build_take(state, request, error);
    if (!built)
        return false;
    bool ok = true;
    AssetKind kind = built->asset.kind;
    if (kind == ASSET_NONE)
        bitmap_blank(&drawing->ink, PANEL_WIDTH, PANEL_HEIGHT);
    else if (kind == ASSET_FONT)
        draw_text(&built->asset.font, json_text_of(request, "text"), drawing);
    else if (kind == ASSET_CLIP)
        ok = built->asset.clip
                 ? draw_frame(built, json_int_of(request, "frame"), &drawing->ink, error)
                 : fail_memory(error);
    else if (asset_is_live(&built->asset))
        ok = draw_screen(built, request, drawing, error);
    else
        still_render(&built->asset, &drawing->ink);
    if (kind == ASSET_SPLASH) {
        const Buffer *file = &memory_file_find(&built->files, built->name.text)->contents;
        buffer_add(&drawing->splash, file->data, file->size);
        drawing->model = built->asset.splash.model;
        drawing->is_splash_screen = true;
    }
    build_give_back(state, built);
    return ok;
}

void trial_free(TrialDrawing *drawing)
{
    buffer_free(&drawing->splash);
    json_decref(drawing->details);
}

json_t *describe_glass(const json_t *request, const Bitmap *ink, cfa_error *error)
{
    Look look = {PANEL_TFK, json_int_of(request, "shades") == 16 ? 16 : SHADE_COUNT,
                 CLAMP(json_int_of(request, "zoom"), 1, ZOOM_MAX)};
    for (int panel = 0; panel < PANEL_KINDS; panel++)
        if (strcmp(panel_names[panel], json_text_of(request, "panel")) == 0)
            look.panel = panel;
    Glass glass = {0};
    json_t *picture = NULL;
    if (glass_render(&glass, &look, ink, 1, error))
        picture = json_pack("{so si si}", "image", data_uri(&glass.raster), "width", ink->width,
                            "height", ink->height);
    buffer_free(&glass.pixels);
    return picture;
}
