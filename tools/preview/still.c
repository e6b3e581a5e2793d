#include "tools/preview/still.h"

#include "tools/asset/cell_font.h"
#include "tools/preview/specimen.h"

void still_render(const Asset *asset, Bitmap *screen)
{
    if (asset->kind == ASSET_SPLASH) {
        text_screen_render(asset->splash.model, &asset->splash.screen, screen);
        return;
    }
    if (asset_is_live(asset)) {
        *screen = *scene_draw(asset_scene(asset));
        return;
    }
    bitmap_blank(screen, PANEL_WIDTH, PANEL_HEIGHT);
    drawing_paint(&asset->picture, screen);
}

void still_from_frame(const Bitmap *frame, Bitmap *screen)
{
    bitmap_blank(screen, PANEL_WIDTH, PANEL_HEIGHT);
    bitmap_paint(screen, bitmap_rect(frame), frame->pixels, false);
}

static bool render_first_frame(Asset *asset, Bitmap *screen, cfa_error *error)
{
    const ClipInfo *info = clip_reader_info(asset->clip);
    Bitmap picture;
    ClipFrame frame;
    bitmap_blank(&picture, info->width, info->height);
    if (!asset_next_frame(asset, &picture, &frame, error))
        return false;
    still_from_frame(&picture, screen);
    return true;
}

bool still_render_any(Asset *asset, Bitmap *screen, cfa_error *error)
{
    if (asset->clip)
        return render_first_frame(asset, screen, error);
    if (asset->kind != ASSET_FONT) {
        still_render(asset, screen);
        return true;
    }
    Buffer sample = {0};
    specimen_text(&asset->font, &sample);
    specimen_draw(&asset->font, buffer_text(&sample), ALIGN_LEFT, screen, 1);
    buffer_free(&sample);
    return true;
}
