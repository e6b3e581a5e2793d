/* Detecting a pixel font: one whose outlines are squares on a grid. */
#include "tools/convert/typeface/rasteriser.h"

#include <math.h>

enum { SAMPLE_GLYPHS = 40, CORNERS_MIN = 24, EM_PIXELS_MAX = 64, EM_PIXELS_MIN = 4 };

typedef ARRAY_OF(FT_Pos) Coordinates;

/* Gathers the glyph's coordinates. False if it has a curve or a slope. */
static bool add_corners(const FT_Outline *outline, Coordinates *coordinates)
{
    for (int contour = 0, first = 0; contour < outline->n_contours; contour++) {
        int last = outline->contours[contour];
        for (int i = first; i <= last; i++) {
            FT_Vector point = outline->points[i], next = outline->points[i == last ? first : i + 1];
            if (FT_CURVE_TAG(outline->tags[i]) != FT_CURVE_TAG_ON ||
                (point.x != next.x && point.y != next.y))
                return false;
            array_add(coordinates, point.x);
            array_add(coordinates, point.y);
        }
        first = last + 1;
    }
    return true;
}

static bool sample_corners(const Rasteriser *rasteriser, Coordinates *coordinates)
{
    FT_Face face = rasteriser->face;
    FT_UInt index = 0;
    FT_ULong code = FT_Get_Next_Char(face, '/', &index);
    for (int count = 0; index && count < SAMPLE_GLYPHS;
         count++, code = FT_Get_Next_Char(face, code, &index))
        if (FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) != 0 ||
            !add_corners(&face->glyph->outline, coordinates))
            return false;
    return coordinates->count >= (size_t)CORNERS_MIN * 2;
}

/* Allows for rounding: a pixel may be 83.3 font units, but coordinates are whole numbers. */
static bool lie_on_grid(const Coordinates *coordinates, double pixel)
{
    for (size_t i = 0; i < coordinates->count; i++)
        if (fabs(remainder((double)coordinates->items[i], pixel)) > fmin(1, pixel / 20))
            return false;
    return true;
}

double rasteriser_find_pixel_grid(const Rasteriser *rasteriser)
{
    int em = rasteriser->face->units_per_EM;
    Coordinates coordinates = {0};
    double size = 0;
    if (FT_IS_SCALABLE(rasteriser->face) && em > 0 && sample_corners(rasteriser, &coordinates)) {
        for (int pixels = EM_PIXELS_MIN; size == 0 && pixels <= EM_PIXELS_MAX; pixels++)
            if (lie_on_grid(&coordinates, (double)em / pixels))
                size = pixels;
        /* The em need not be a whole number of pixels. */
        for (int units = em / EM_PIXELS_MIN; size == 0 && units > em / EM_PIXELS_MAX; units--)
            if (lie_on_grid(&coordinates, units))
                size = (double)em / units;
    }
    array_free(&coordinates);
    return size;
}
