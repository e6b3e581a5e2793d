#include "tools/convert/picture/placement.h"

#include <math.h>

static Window transposed(Window window)
{
    return (Window){window.y, window.x, window.height, window.width};
}

/* Maps `part` from oriented to stored coordinates. `stored` is the area that was oriented. */
static Window to_stored(Window part, Orientation orientation, Window stored)
{
    Window whole = orientation.transpose ? transposed(stored) : stored;
    part.x = whole.x + (orientation.flip_x ? whole.width - part.x - part.width : part.x);
    part.y = whole.y + (orientation.flip_y ? whole.height - part.y - part.height : part.y);
    return orientation.transpose ? transposed(part) : part;
}

static Orientation final_orientation(const PictureSettings *settings, Orientation orientation)
{
    for (int turn = 0; turn < settings->quarter_turns; turn++)
        orientation =
            (Orientation){!orientation.transpose, !orientation.flip_y, orientation.flip_x};
    orientation.flip_x ^= (settings->flips & FLIP_HORIZONTAL) != 0;
    orientation.flip_y ^= (settings->flips & FLIP_VERTICAL) != 0;
    return orientation;
}

bool placement_crop(Rect part, const SourceShape *shape, Window *window, cfa_error *error)
{
    *window = (Window){0, 0, (double)shape->width, (double)shape->height};
    Window upright = shape->orientation.transpose ? transposed(*window) : *window;
    if (part.width == 0)
        return true;
    if (!rect_fits(part, (int)upright.width, (int)upright.height))
        return fail_argument(
            error, "%s %d,%d,%d,%d reaches outside the picture, which is %.0fx%.0f", OPTION("crop"),
            part.x, part.y, part.width, part.height, upright.width, upright.height);
    *window =
        to_stored((Window){part.x, part.y, part.width, part.height}, shape->orientation, *window);
    return true;
}

/* The sizes and aspect ratios of a source, and of the box that it must fit. */
typedef struct {
    Point source, box;
    double pixel_ratio; /* width over height of one upright source pixel */
    double aspect;      /* width over height of the source, in the panel's pixels */
    bool fills_box;     /* the output has the size of the box */
} FitGeometry;

static bool scale_by_integer(const PictureSettings *settings, const FitGeometry *geometry,
                             Point *content, cfa_error *error)
{
    int most = MIN_OF(geometry->box.x / geometry->source.x, geometry->box.y / geometry->source.y);
    int times = settings->scale ? settings->scale : MAX_OF(most, 1);
    *content = (Point){geometry->source.x * times, geometry->source.y * times};
    if (most == 0 && !settings->scale)
        return fail_argument(error,
                             "as pixel art it is %dx%d, which does not fit %dx%d; %s it, or leave "
                             "out %s to scale it smoothly",
                             geometry->source.x, geometry->source.y, geometry->box.x,
                             geometry->box.y, OPTION("crop"), OPTION("pixel-art"));
    if (times > most)
        return fail_argument(error,
                             "%dx%d enlarged %d times does not fit %dx%d; lower %s, or %s it",
                             geometry->source.x, geometry->source.y, times, geometry->box.x,
                             geometry->box.y, OPTION("scale"), OPTION("crop"));
    return true;
}

static Point contain(const FitGeometry *geometry)
{
    Point source = geometry->source, box = geometry->box;
    bool fits = source.x <= box.x && source.y <= box.y;
    if (fits && geometry->pixel_ratio == 1 &&
        (!geometry->fills_box || source.x == box.x || source.y == box.y))
        return source;
    double height =
        fmin(geometry->fills_box ? box.y : MIN_OF(box.y, source.y), box.x / geometry->aspect);
    return (Point){(int)fmax(round(height * geometry->aspect), 1), (int)fmax(round(height), 1)};
}

/* The part of the upright source that has the box's shape. */
static Window cover(const FitGeometry *geometry, int align)
{
    Point source = geometry->source, box = geometry->box;
    int across = align % 3, down = align / 3;
    bool is_exact = source.x == box.x && source.y == box.y && geometry->pixel_ratio == 1;
    double excess = is_exact ? 1 : geometry->aspect * box.y / box.x;
    double width = source.x / fmax(excess, 1), height = source.y * fmin(excess, 1);
    return (Window){(source.x - width) * across / 2, (source.y - height) * down / 2, width, height};
}

static FitGeometry fit_geometry(const PictureSettings *settings, const SourceShape *shape,
                                const Placement *placement)
{
    bool transpose = placement->orientation.transpose;
    Window upright = transpose ? transposed(placement->window) : placement->window;
    double stored_aspect = shape->pixel_aspect > 0 ? shape->pixel_aspect : 1;
    double pixel_ratio = transpose ? 1 / stored_aspect : stored_aspect;
    double correction =
        settings->square_pixels || shape->is_native ? 1 : (double)PIXEL_HEIGHT_UM / PIXEL_WIDTH_UM;
    return (FitGeometry){
        .source = {(int)upright.width, (int)upright.height},
        .box = settings->size.x == UNSET ? (Point){PANEL_WIDTH, PANEL_HEIGHT} : settings->size,
        .pixel_ratio = pixel_ratio,
        .aspect = upright.width / upright.height * pixel_ratio * correction,
        .fills_box = settings->size.x != UNSET || settings->fit != FIT_CONTAIN,
    };
}

/*
 * Detects a design tool's export of the whole screen, at 2x for example. It was drawn on the
 * panel's own pixel grid, so its aspect must not be corrected.
 */
static bool is_enlarged_screen(const PictureSettings *settings, const FitGeometry *geometry)
{
    Point source = geometry->source, box = geometry->box;
    return source.x > PANEL_WIDTH && source.x * PANEL_HEIGHT == source.y * PANEL_WIDTH &&
           geometry->pixel_ratio == 1 && box.x == PANEL_WIDTH && box.y == PANEL_HEIGHT &&
           settings->crop.width == 0;
}

bool placement_must_shrink_art(const PictureSettings *settings, const SourceShape *shape)
{
    cfa_error ignored;
    Placement placement = {.orientation = final_orientation(settings, shape->orientation)};
    if (!settings->pixel_art || settings->scale > 0 ||
        !check_source_size(shape->width, shape->height, &ignored) ||
        !placement_crop(settings->crop, shape, &placement.window, &ignored))
        return false;
    FitGeometry geometry = fit_geometry(settings, shape, &placement);
    return geometry.source.x > geometry.box.x || geometry.source.y > geometry.box.y;
}

bool placement_plan(const PictureSettings *settings, const SourceShape *shape, Placement *placement,
                    cfa_error *error)
{
    if (!check_source_size(shape->width, shape->height, error))
        return false;
    if (!placement_crop(settings->crop, shape, &placement->window, error))
        return false;
    placement->orientation = final_orientation(settings, shape->orientation);
    placement->filter = FILTER_SMOOTH;

    FitGeometry geometry = fit_geometry(settings, shape, placement);
    Point content = geometry.box;
    if (settings->scale > 0 || settings->pixel_art) {
        placement->filter = FILTER_NEAREST;
        if (!scale_by_integer(settings, &geometry, &content, error))
            return false;
    } else if (is_enlarged_screen(settings, &geometry)) {
        placement->filter = geometry.source.x % PANEL_WIDTH == 0 ? FILTER_AVERAGE : FILTER_SMOOTH;
    } else if (settings->fit == FIT_CONTAIN) {
        content = contain(&geometry);
    } else if (settings->fit == FIT_COVER) {
        placement->window =
            to_stored(cover(&geometry, settings->align), placement->orientation, placement->window);
    }
    Point output = placement->output = geometry.fills_box ? geometry.box : content;
    placement->content =
        (Rect){(output.x - content.x) * (settings->align % 3) / 2,
               (output.y - content.y) * (settings->align / 3) / 2, content.x, content.y};
    placement->scaled = placement->orientation.transpose ? (Point){content.y, content.x} : content;
    return true;
}
