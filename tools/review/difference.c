#include "tools/review/difference.h"

/* The palette has the faint shades, the same in yellow, and red. */
enum { FIRST_YELLOW = SHADE_COUNT, RED = 2 * SHADE_COUNT, DISC_RADIUS = 6 };

/* -1 outside the picture. */
static int pixel_at(const Bitmap *picture, int x, int y)
{
    return x < picture->width && y < picture->height ? picture->pixels[bitmap_index(picture, x, y)]
                                                     : -1;
}

static void mark_changes(const Bitmap *old, const Bitmap *new, Bitmap *changes)
{
    bitmap_blank(changes, MAX_OF(old->width, new->width), MAX_OF(old->height, new->height));
    for (int y = 0; y < changes->height; y++)
        for (int x = 0; x < changes->width; x++)
            changes->pixels[bitmap_index(changes, x, y)] =
                pixel_at(old, x, y) != pixel_at(new, x, y);
}

Difference difference_between(const Bitmap *old, const Bitmap *new)
{
    Bitmap changes;
    mark_changes(old, new, &changes);
    Difference difference = {.area = bitmap_bounds(&changes, bitmap_rect(&changes))};
    for (size_t i = 0; i < bitmap_size(&changes); i++)
        difference.pixels += changes.pixels[i];
    return difference;
}

Text difference_describe(const Difference *difference)
{
    Rect area = difference->area;
    if (difference->pixels == 0)
        return text_format("no pixel differs");
    if (difference->pixels == 1)
        return text_format("1 pixel differs, at %d,%d", area.x, area.y);
    return text_format("%zu pixels differ, within %dx%d at %d,%d", difference->pixels, area.width,
                       area.height, area.x, area.y);
}

static void fill_palette(Colour *palette)
{
    for (int shade = 0; shade < SHADE_COUNT; shade++) {
        uint8_t grey = (uint8_t)(255 - 3 * shade);
        palette[shade] = (Colour){grey, grey, grey};
        palette[FIRST_YELLOW + shade] = (Colour){grey, (uint8_t)(grey - 30), 70};
    }
    palette[RED] = (Colour){210, 0, 0};
}

static void draw_disc(Bitmap *indexes, int centre_x, int centre_y)
{
    for (int y = MAX_OF(centre_y - DISC_RADIUS, 0);
         y <= MIN_OF(centre_y + DISC_RADIUS, indexes->height - 1); y++) {
        for (int x = MAX_OF(centre_x - DISC_RADIUS, 0);
             x <= MIN_OF(centre_x + DISC_RADIUS, indexes->width - 1); x++) {
            int across = x - centre_x, down = y - centre_y;
            uint8_t *index = &indexes->pixels[bitmap_index(indexes, x, y)];
            if (*index < FIRST_YELLOW &&
                across * across + down * down <= DISC_RADIUS * (DISC_RADIUS + 1))
                *index += FIRST_YELLOW;
        }
    }
}

void difference_draw(const Bitmap *old, const Bitmap *new, DifferencePicture *picture)
{
    Bitmap changes, *indexes = &picture->indexes;
    mark_changes(old, new, &changes);
    bitmap_blank(indexes, changes.width, changes.height);
    for (int y = 0; y < new->height; y++)
        for (int x = 0; x < new->width; x++)
            indexes->pixels[bitmap_index(indexes, x, y)] =
                (uint8_t)(pixel_at(new, x, y) >> SHADE_SHIFT);
    for (int y = 0; y < changes.height; y++) {
        for (int x = 0; x < changes.width; x++) {
            if (!changes.pixels[bitmap_index(&changes, x, y)])
                continue;
            draw_disc(indexes, x, y);
            indexes->pixels[bitmap_index(indexes, x, y)] = RED;
        }
    }
    fill_palette(picture->palette);
    picture->raster = (Raster){indexes->width, indexes->height, indexes->pixels, picture->palette,
                               (int)COUNT_OF(picture->palette)};
}
