/* The pictures that the page shows. */
#include "libcfa/ui/ui.h"
#include "tools/convert/still/load.h"
#include "tools/preview/data_uri.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/drawing.h"

enum { SOURCE_SIDE_SHOWN = 1200 };

json_t *api_picture(StudioState *state, const json_t *request, cfa_error *error)
{
    TrialDrawing drawing;
    json_t *picture = trial_draw(state, request, &drawing, error)
                          ? describe_glass(request, &drawing.ink, error)
                          : NULL;
    json_object_update(picture, drawing.details);
    trial_free(&drawing);
    return picture;
}

/* The page gets pixels that cfa has decoded, and never the file, which could be an SVG with a
 * script. */
static json_t *describe_source(const char *path, cfa_error *error)
{
    WholePicture whole = {.side_limit = SOURCE_SIDE_SHOWN};
    Scaler scaler = {.settings = &picture_defaults, .whole = &whole};
    Buffer png = {0};
    json_t *picture = NULL;
    if (picture_load_into_scaler(&(Job){.source = path, .threads = 1}, path, &scaler, error) &&
        whole_picture_encode(&whole, &scaler.shape, &png, error)) {
        const SourceShape *shape = &scaler.shape;
        bool is_turned = shape->orientation.transpose;
        picture = json_pack("{so sI sI}", "image", data_uri_of_png(buffer_span(&png)), "width",
                            (json_int_t)(is_turned ? shape->height : shape->width), "height",
                            (json_int_t)(is_turned ? shape->width : shape->height));
    }
    buffer_free(&png);
    buffer_free(&whole.pixels);
    return picture;
}

json_t *api_source_picture(StudioState *state, const json_t *request, cfa_error *error)
{
    Project project;
    const Target *target =
        workspace_read_target(&state->workspace, &project, json_text_of(request, "target"), error);
    json_t *picture = NULL;
    if (target && target->recipe.converter == &image_converter)
        picture = describe_source(target->source, error);
    else if (target)
        error_set(error, CFA_ERROR_ARGUMENT, "%s is not made from a picture", target->name);
    project_free(&project);
    return picture;
}

/* A small picture of each of an interface's screens, with a popup over the first. */
json_t *api_screen_pictures(StudioState *state, const json_t *request, cfa_error *error)
{
    BuiltAsset *built = build_take(state, request, error);
    if (!built)
        return NULL;
    json_t *pictures = json_object();
    cfa_ui *ui = built->asset.ui;
    for (int i = 0; ui && i < ui_screen_count(ui); i++) {
        const Bitmap *ink = asset_draw_screen(&built->asset, i, json_text_of(request, "language"));
        json_object_set_new(pictures, ui_screen_at(ui, i)->name,
                            describe_glass(request, ink, error));
    }
    build_give_back(state, built);
    return json_pack("{so}", "pictures", pictures);
}
