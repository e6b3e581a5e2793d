/* Drawing a scene, and its popup over it, in pixels or in cells. */
#include "formats/screen/scene.h"

#include "formats/draw/characters.h"

#include <string.h>

static bool is_up_to_date(const Scene *scene)
{
    return scene->canvas->scene == scene && scene->is_drawn &&
           (!scene->popup || scene->popup->is_drawn);
}

static void mark_as_drawn(Scene *scene)
{
    scene->canvas->scene = scene;
    scene->is_drawn = true;
    if (!scene->popup)
        return;
    scene->popup->is_drawn = true;
    if (scene->popup->canvas != scene->canvas)
        scene->popup->canvas->scene = NULL;
}

static bool is_visible(const Field *field)
{
    return *field->value || field->focus >= FOCUS_HERE;
}

static void notice_stand_in(void *context, int position, uint32_t character)
{
    Field *field = scene_shown_field(context, (size_t)position);
    bool is_mark = character == CHARACTER_ELLIPSIS || character == U'↑' || character == U'↓';
    if (is_mark || !field->notice_handler->notice)
        return;
    if (character == FULL_BLOCK && field_is_first_notice(field, NOTICED_GAPS))
        field_notice(field, "no special character is free for its solid cells, so there are gaps "
                            "between them; use fewer bars, graphs, images or unusual letters");
    if (character != FULL_BLOCK && field_is_first_notice(field, NOTICED_NO_SPECIAL))
        field_notice(field,
                     "no special character is free for U+%04X, so a look-alike is shown instead; "
                     "the module has %d for all bars, graphs, images and text",
                     (unsigned)character, SPECIAL_COUNT);
}

void scene_draw_cells(Scene *scene)
{
    if (is_up_to_date(scene))
        return;
    CellFrame *frame = &scene->canvas->frame;
    cell_frame_clear(frame, &scene->file);
    if (scene->popup)
        cell_frame_add_popup(frame, &scene->popup->file, scene->field_count);
    const Field *field;
    for (size_t i = 0; (field = scene_shown_field(scene, i)) != NULL; i++) {
        if (!is_visible(field))
            continue;
        if (field->layout->fill != SCREEN_NONE)
            cell_frame_blank(frame, field_box(field));
        frame->field = (int16_t)i;
        field->kind->draw_cells(field, frame);
    }
    cell_frame_share_specials(frame, &scene->canvas->specials, notice_stand_in, scene);
    mark_as_drawn(scene);
}

static void draw_backdrop(const ScreenFile *file, Bitmap *picture)
{
    ScreenBackdrop backdrop = screen_backdrop(file);
    if (backdrop.shades == SCREEN_NONE) {
        if (backdrop.shade != SCREEN_NONE)
            shades_fill(picture, bitmap_rect(picture), backdrop.shade);
        return;
    }
    const uint8_t *shades = screen_row(file, TABLE_PIXELS, backdrop.shades);
    if (backdrop.alpha == SCREEN_NONE) {
        memcpy(picture->pixels, shades, PANEL_PIXELS);
        return;
    }
    const uint8_t *alpha = screen_row(file, TABLE_PIXELS, backdrop.alpha);
    for (size_t i = 0; i < PANEL_PIXELS; i++)
        picture->pixels[i] = shade_blend(picture->pixels[i], shades[i], alpha[i]);
}

static void draw_layer(const Scene *scene, Bitmap *picture)
{
    draw_backdrop(&scene->file, picture);
    for (const Field *field = scene->fields; field < scene->fields + scene->field_count; field++) {
        if (!is_visible(field))
            continue;
        if (field->layout->fill != SCREEN_NONE && !field->kind->draws_own_fill)
            shades_fill(picture, field_box(field), field->layout->fill);
        field->kind->draw(field, picture);
    }
}

static void draw_pixels(Scene *scene)
{
    Bitmap *picture = scene->canvas->ink;
    bitmap_blank(picture, PANEL_WIDTH, PANEL_HEIGHT);
    draw_layer(scene, picture);
    if (scene->popup)
        draw_layer(scene->popup, picture);
    const uint8_t *map =
        screen_row(&scene->file, TABLE_PIXELS, screen_backdrop(&scene->file).shade_map);
    for (size_t i = 0; i < PANEL_PIXELS; i++)
        picture->pixels[i] =
            (uint8_t)(map[AT_SHADE_MAP + picture->pixels[i] % SHADE_COUNT] << SHADE_SHIFT);
    mark_as_drawn(scene);
}

const Bitmap *scene_draw(Scene *scene)
{
    if (screen_model(&scene->file)) {
        scene_draw_cells(scene);
        cell_frame_render(&scene->canvas->frame, scene->canvas->ink);
    } else if (!is_up_to_date(scene)) {
        draw_pixels(scene);
    }
    return scene->canvas->ink;
}
