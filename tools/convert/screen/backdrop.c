#include "tools/convert/screen/backdrop.h"

#include "tools/asset/panel.h"
#include "tools/convert/picture/tone.h"
#include "tools/convert/still/load.h"

#include <math.h>
#include <string.h>

typedef struct {
    Drawing drawing;
    uint8_t alpha[PANEL_PIXELS]; /* only a popup's */
    int shade;                   /* of a colour; SCREEN_NONE for a picture, or for no background */
    bool is_picture;
} Background;

int shade_of_light(const ScreenBuilder *builder, float light)
{
    float ink = panel_ink_is_light(builder->layout->picture.panel) ? light : 1 - light;
    return (int)lrintf(ink * SHADE_MAX);
}

static bool load_background(ScreenBuilder *builder, Placeholders *placeholders,
                            Background *background, cfa_error *error)
{
    Layout *layout = builder->layout;
    const char *path = layout_background_path(layout);
    float light;
    if (!path_exists(path) &&
        parse_colour(manifest_plain_value(&layout->manifest, layout->background->value), &light)) {
        background->shade = shade_of_light(builder, light);
        return true;
    }
    if (!job_reads(builder->job, path, error))
        return false;
    if (!path_exists(path))
        return fail_data(error,
                         "there is no file %s; a background is a picture, from the layout's "
                         "folder, or a colour: black, white, 0 to 255, or #RRGGBB",
                         path);
    PictureSettings settings = layout->picture;
    settings.size = (Point){PANEL_WIDTH, PANEL_HEIGHT};
    settings.placeholders = placeholders->items;
    settings.placeholder_count = placeholders->count;
    settings.alpha = layout->keys.is_popup ? background->alpha : NULL;
    background->is_picture = true;
    return screen_builder_load_picture(builder, layout->background->line, path, NULL, &settings,
                                       &background->drawing, error);
}

static int32_t add_shade_map(ScreenBuilder *builder)
{
    const PictureSettings *settings = &builder->layout->picture;
    uint8_t pixels[AT_BACKGROUND];
    int top = settings->shades - 1;
    pixels[AT_PANEL] = (uint8_t)settings->panel;
    for (int shade = 0; shade < SHADE_COUNT; shade++) {
        int level = top == 15 ? shade / 2 : (shade * top + SHADE_MAX / 2) / SHADE_MAX;
        pixels[AT_SHADE_MAP + shade] = level_to_ink(level, top + 1) >> SHADE_SHIFT;
    }
    return screen_builder_add_rows(builder, TABLE_PIXELS, pixels, sizeof pixels);
}

static int32_t add_shades(ScreenBuilder *builder, Background *background)
{
    uint8_t *pixels = background->drawing.bitmap.pixels;
    for (size_t i = 0; i < PANEL_PIXELS; i++)
        pixels[i] = background->is_picture ? pixels[i] >> SHADE_SHIFT
                                           : (uint8_t)MAX_OF(background->shade, 0);
    return screen_builder_add_rows(builder, TABLE_PIXELS, pixels, PANEL_PIXELS);
}

void backdrop_add(ScreenBuilder *builder, Placeholders *placeholders)
{
    const Layout *layout = builder->layout;
    bool is_popup = layout->keys.is_popup;
    Background background = {.shade = is_popup ? SCREEN_NONE : 0};
    cfa_error error;
    if (layout->background && *layout->background->value &&
        !load_background(builder, placeholders, &background, &error)) {
        screen_builder_fail(builder, layout->background->line, &error);
        placeholders->background_failed = true;
    }

    ScreenBackdrop *backdrop = &builder->backdrop;
    *backdrop = (ScreenBackdrop){.shade_map = add_shade_map(builder),
                                 .shades = SCREEN_NONE,
                                 .alpha = SCREEN_NONE,
                                 .shade = background.shade,
                                 .is_popup = is_popup};
    /* Without a row of its own, a screen can be read by releases before 1.3. */
    bool needs_row = is_popup || builder->file.is_ui;
    if (!layout->model && (background.is_picture || !needs_row))
        backdrop->shades = add_shades(builder, &background);
    if (is_popup && background.is_picture)
        backdrop->alpha =
            screen_builder_add_rows(builder, TABLE_PIXELS, background.alpha, PANEL_PIXELS);
    if (needs_row)
        screen_add(&builder->file, TABLE_BACKDROP, backdrop, 1);
}

bool backdrop_contrasts_with(const ScreenBuilder *builder, Rect box, int shade)
{
    const ScreenBackdrop *backdrop = &builder->backdrop;
    if (backdrop->shades == SCREEN_NONE)
        return backdrop->shade != shade;
    const uint8_t *shades = screen_row(&builder->file, TABLE_PIXELS, backdrop->shades);
    for (int y = box.y; y < box.y + box.height; y++)
        for (int x = box.x; x < box.x + box.width; x++)
            if (shades[y * PANEL_WIDTH + x] != shade)
                return true;
    return false;
}
