#include "tools/preview/still.h"

#include "tools/asset/cell_font.h"

void still_render(const Asset *asset, Bitmap *screen)
{
    if (asset->kind == ASSET_SPLASH) {
        text_screen_render(asset->splash.model, &asset->splash.screen, screen);
        return;
    }
    if (asset->screen) {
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
