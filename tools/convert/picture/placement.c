#include "tools/convert/picture/placement.h"

#include <math.h>

static Window transposed(Window window)
{
    return (Window){window.y, window.x, window.height, window.width};
}

/* Finds a part of an oriented picture in the stored one, of which `stored` is the whole. */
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

static bool crop(Rect part, const SourceShape *shape, Window *window, cfa_error *error)
{
    *window = (Window){0, 0, (double)shape->width, (double)shape->height};
    Window upright = shape->orientation.transpose ? transposed(*window) : *window;
    if (part.width == 0)
        return true;
    if (!rect_fits(part, (int)upright.width, (int)upright.height))
        return fail_argument(
            error, "--crop %d,%d,%d,%d reaches outside the picture, which is %.0fx%.0f", part.x,
            part.y, part.width, part.height, upright.width, upright.height);
    *window =
        to_stored((Window){part.x, part.y, part.width, part.height}, shape->orientation, *window);
    return true;
}

/* What is being fitted into what. */
typedef struct {
    Point source, box;
    double own_aspect; /* of a source pixel, upright */
    double aspect;     /* of the source, in the panel's pixels */
    bool fills_box;
} Fitting;

static bool enlarge_whole(const PictureSettings *settings, const Fitting *fitting, Point *content,
                          cfa_error *error)
{
    int most = MIN_OF(fitting->box.x / fitting->source.x, fitting->box.y / fitting->source.y);
    int times = settings->scale ? settings->scale : MAX_OF(most, 1);
    *content = (Point){fitting->source.x * times, fitting->source.y * times};
    if (times > most)
        return fail_argument(
            error, "%dx%d enlarged %d times does not fit %dx%d; lower --scale, or --crop it",
            fitting->source.x, fitting->source.y, times, fitting->box.x, fitting->box.y);
    return true;
}

static Point contain(const Fitting *fitting)
{
    Point source = fitting->source, box = fitting->box;
    bool fits = source.x <= box.x && source.y <= box.y;
    if (fits && fitting->own_aspect == 1 &&
        (!fitting->fills_box || source.x == box.x || source.y == box.y))
        return source;
    double height =
        fmin(fitting->fills_box ? box.y : MIN_OF(box.y, source.y), box.x / fitting->aspect);
    return (Point){(int)fmax(round(height * fitting->aspect), 1), (int)fmax(round(height), 1)};
}

/* The part of the upright source that has the box's shape. */
static Window cover(const Fitting *fitting, int align)
{
    Point source = fitting->source, box = fitting->box;
    int across = align % 3, down = align / 3;
    bool is_exact = source.x == box.x && source.y == box.y && fitting->own_aspect == 1;
    double excess = is_exact ? 1 : fitting->aspect * box.y / box.x;
    double width = source.x / fmax(excess, 1), height = source.y * fmin(excess, 1);
    return (Window){(source.x - width) * across / 2, (source.y - height) * down / 2, width, height};
}

static Fitting describe_fitting(const PictureSettings *settings, const SourceShape *shape,
                                const Placement *placement)
{
    bool transpose = placement->orientation.transpose;
    Window upright = transpose ? transposed(placement->window) : placement->window;
    double stored_aspect = shape->pixel_aspect > 0 ? shape->pixel_aspect : 1;
    double own_aspect = transpose ? 1 / stored_aspect : stored_aspect;
    double correction =
        settings->square_pixels || shape->is_native ? 1 : (double)PIXEL_HEIGHT_UM / PIXEL_WIDTH_UM;
    return (Fitting){
        .source = {(int)upright.width, (int)upright.height},
        .box = settings->size.x == UNSET ? (Point){PANEL_WIDTH, PANEL_HEIGHT} : settings->size,
        .own_aspect = own_aspect,
        .aspect = upright.width / upright.height * own_aspect * correction,
        .fills_box = settings->size.x != UNSET || settings->fit != FIT_CONTAIN,
    };
}

/* A design tool's export of the whole screen, at 2x say, was drawn on the panel's own grid. */
static bool is_enlarged_screen(const PictureSettings *settings, const Fitting *fitting)
{
    Point source = fitting->source, box = fitting->box;
    return source.x > PANEL_WIDTH && source.x * PANEL_HEIGHT == source.y * PANEL_WIDTH &&
           fitting->own_aspect == 1 && box.x == PANEL_WIDTH && box.y == PANEL_HEIGHT &&
           settings->crop.width == 0;
}

bool placement_plan(const PictureSettings *settings, const SourceShape *shape, Placement *placement,
                    cfa_error *error)
{
    if (!check_source_size(shape->width, shape->height, error))
        return false;
    if (!crop(settings->crop, shape, &placement->window, error))
        return false;
    placement->orientation = final_orientation(settings, shape->orientation);
    placement->filter = FILTER_SMOOTH;

    Fitting fitting = describe_fitting(settings, shape, placement);
    Point content = fitting.box;
    if (settings->scale > 0 || settings->pixel_art) {
        placement->filter = FILTER_NEAREST;
        if (!enlarge_whole(settings, &fitting, &content, error))
            return false;
    } else if (is_enlarged_screen(settings, &fitting)) {
        placement->filter = fitting.source.x % PANEL_WIDTH == 0 ? FILTER_AVERAGE : FILTER_SMOOTH;
    } else if (settings->fit == FIT_CONTAIN) {
        content = contain(&fitting);
    } else if (settings->fit == FIT_COVER) {
        placement->window =
            to_stored(cover(&fitting, settings->align), placement->orientation, placement->window);
    }
    Point output = placement->output = fitting.fills_box ? fitting.box : content;
    placement->content =
        (Rect){(output.x - content.x) * (settings->align % 3) / 2,
               (output.y - content.y) * (settings->align / 3) / 2, content.x, content.y};
    placement->scaled = placement->orientation.transpose ? (Point){content.y, content.x} : content;
    return true;
}
