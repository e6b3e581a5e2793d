#include "tools/convert/picture/scaler.h"

#include "tools/convert/picture/pixel_art.h"

#include <math.h>
#include <string.h>

/* Builds the hot loops for AVX2 too. Both versions do the same sums, so give the same results. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define WIDE_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define WIDE_VECTORS
#endif

static size_t row_floats(const Scaler *scaler)
{
    return scaler->columns * (scaler->has_alpha ? 2 : 1);
}

/* Returns row `y` of the sums: `columns` floats of light, then as many of alpha if there is any. */
static float *sum_row(const Scaler *scaler, int y)
{
    return (float *)scaler->sums.data + (size_t)y * row_floats(scaler);
}

bool scaler_plan(Scaler *scaler, const SourceShape *shape, cfa_error *error)
{
    scaler->shape = *shape;
    scaler->key = picture_key_colour(scaler->settings);
    scaler->needs_its_frame = !scaler->whole && placement_must_shrink_art(scaler->settings, shape);
    if (!scaler->whole)
        return placement_plan(scaler->settings, shape, &scaler->placement, error);
    scaler->placement = (Placement){.window = {0, 0, (double)shape->width, (double)shape->height},
                                    .scaled = {(int)shape->width, (int)shape->height}};
    return check_source_size(shape->width, shape->height, error);
}

bool scaler_set_input(Scaler *scaler, Point size, Window window, bool has_alpha, cfa_error *error)
{
    buffer_truncate(&scaler->keyed_row, 0);
    if (scaler->key.is_set && !buffer_extend(&scaler->keyed_row, (size_t)size.x * LAYOUT_RGBA))
        return fail_memory(error);
    if (scaler->whole) {
        whole_picture_set_size(scaler->whole, size);
        return true;
    }
    Point scaled = scaler->placement.scaled;
    FilterKind kind = scaler->placement.filter;
    if (!filter_build(&scaler->across, window.x, window.width, size.x, scaled.x, kind))
        return fail_memory(error);
    if (!filter_build(&scaler->down, window.y, window.height, size.y, scaled.y, kind))
        return fail_memory(error);
    const Taps *last = &scaler->across.taps[scaled.x - 1];
    scaler->first_column = (size_t)scaler->across.taps[0].first;
    scaler->columns = (size_t)(last->first + last->count) - scaler->first_column;
    scaler->has_alpha = has_alpha || scaler->key.is_set;
    buffer_truncate(&scaler->sums, 0);
    buffer_extend(&scaler->sums, ((size_t)scaled.y + 1) * row_floats(scaler) * sizeof(float));
    return buffer_check(&scaler->sums, error);
}

static bool is_whole_ratio(double a, double b)
{
    return fmod(fmax(a, b), fmin(a, b)) == 0;
}

static bool is_small_and_scaled_by_fraction(const Scaler *scaler)
{
    const Placement *placement = &scaler->placement;
    int64_t width = scaler->shape.width, height = scaler->shape.height;
    bool is_small =
        width <= PANEL_WIDTH && height <= (width > height ? PANEL_HEIGHT : 2 * PANEL_HEIGHT);
    return is_small && !(is_whole_ratio(placement->window.width, placement->scaled.x) &&
                         is_whole_ratio(placement->window.height, placement->scaled.y));
}

static void count_tones(ToneCount *tones, const uint8_t *pixels, PixelLayout layout, size_t width)
{
    for (size_t x = 0; x < width && tones->count <= FEW_TONES; x++, pixels += layout) {
        uint32_t tone = 0;
        if (layout % 2 != 0 || pixels[layout - 1] != 0) /* all clear pixels are one tone */
            memcpy(&tone, pixels, layout);
        int known = 0;
        while (known < tones->count && tones->seen[known] != tone)
            known++;
        if (known == tones->count)
            tones->seen[tones->count++] = tone;
    }
}

bool scaler_blurs_pixel_art(const Scaler *scaler)
{
    return scaler->tones.count > 1 && scaler->tones.count <= FEW_TONES;
}

bool scaler_begin(Scaler *scaler, const SourceShape *shape, bool has_alpha, cfa_error *error)
{
    if (!scaler_plan(scaler, shape, error))
        return false;
    scaler->tones = (ToneCount){.is_wanted = is_small_and_scaled_by_fraction(scaler)};
    return scaler_set_input(scaler, (Point){(int)shape->width, (int)shape->height},
                            scaler->placement.window, has_alpha, error);
}

WIDE_VECTORS static void unpack(const uint8_t *restrict pixels, PixelLayout layout, size_t count,
                                float *restrict row)
{
    if (layout == LAYOUT_GREY)
        for (size_t x = 0; x < count; x++)
            row[x] = pixels[x];
    else if (layout == LAYOUT_GREY_ALPHA)
        for (size_t x = 0; x < count; x++)
            row[x] = pixels[2 * x];
    else
        for (size_t x = 0; x < count; x++)
            row[x] = luma(pixels[layout * x], pixels[layout * x + 1], pixels[layout * x + 2]);

    for (size_t x = 0; layout % 2 == 0 && x < count; x++) {
        row[count + x] = (float)pixels[layout * x + layout - 1] / 255;
        row[x] *= row[count + x];
    }
}

WIDE_VECTORS static void accumulate(float *restrict sums, const float *restrict row, float weight,
                                    size_t count)
{
    for (size_t x = 0; x < count; x++)
        sums[x] += weight * row[x];
}

/* Does unpack() and accumulate() for four rows of sums that are `step` apart, in half their time.
 */
WIDE_VECTORS static void accumulate_grey(float *restrict sums, size_t step,
                                         const uint8_t *restrict pixels, const float weights[4],
                                         size_t count)
{
    float *restrict a = sums, *restrict b = a + step, *restrict c = b + step,
                    *restrict d = c + step;
    const float wa = weights[0], wb = weights[1], wc = weights[2], wd = weights[3];
    for (size_t x = 0; x < count; x++) {
        float value = pixels[x];
        a[x] += wa * value;
        b[x] += wb * value;
        c[x] += wc * value;
        d[x] += wd * value;
    }
}

/* Finds, by binary search, the first output pixel whose taps reach as far as pixel `source`. */
static int first_output_using(const Filter *filter, int count, int source)
{
    int low = 0;
    while (low < count) {
        int middle = (low + count) / 2;
        if (filter->taps[middle].first + filter->taps[middle].count > source)
            count = middle;
        else
            low = middle + 1;
    }
    return low;
}

static bool uses_row(const Scaler *scaler, int out, int y)
{
    return out < scaler->placement.scaled.y && scaler->down.taps[out].first <= y;
}

static float weight_of_row(const Scaler *scaler, int out, int y)
{
    const Taps *taps = &scaler->down.taps[out];
    return taps->weights[y - taps->first];
}

/* Returns the row as RGBA. */
static const uint8_t *remove_key_colour(Scaler *scaler, const uint8_t *pixels, PixelLayout layout)
{
    size_t green = layout < LAYOUT_RGB ? 0 : 1;
    uint8_t *row = scaler->keyed_row.data;
    for (uint8_t *out = row; out < row + scaler->keyed_row.size;
         out += LAYOUT_RGBA, pixels += layout) {
        out[0] = pixels[0];
        out[1] = pixels[green];
        out[2] = pixels[2 * green];
        out[3] = layout % 2 == 0 ? pixels[layout - 1] : 255;
        if (!scaler->shape.is_keyed && is_key_colour(scaler->key, rgb_of(out[0], out[1], out[2])))
            out[3] = 0;
        scaler->has_found_key |= out[3] == 0;
    }
    return row;
}

void scaler_add_row(Scaler *scaler, int y, const uint8_t *pixels, PixelLayout layout)
{
    if (scaler->key.is_set) {
        pixels = remove_key_colour(scaler, pixels, layout);
        layout = LAYOUT_RGBA;
    }
    if (scaler->whole) {
        whole_picture_add_row(scaler->whole, y, pixels, layout);
        return;
    }
    if (scaler->tones.is_wanted)
        count_tones(&scaler->tones, pixels, layout, (size_t)scaler->shape.width);
    int rows = scaler->placement.scaled.y, out = first_output_using(&scaler->down, rows, y);
    pixels += scaler->first_column * layout;
    /* The usual case in a video: when shrinking, each row goes into about four of the output. */
    if (layout == LAYOUT_GREY && !scaler->has_alpha && uses_row(scaler, out + 3, y)) {
        float weights[4];
        for (int i = 0; i < 4; i++)
            weights[i] = weight_of_row(scaler, out + i, y);
        accumulate_grey(sum_row(scaler, out), row_floats(scaler), pixels, weights, scaler->columns);
        out += 4;
    }
    for (float *row = NULL; uses_row(scaler, out, y); out++) {
        if (weight_of_row(scaler, out, y) == 0)
            continue;
        if (!row)
            unpack(pixels, layout, scaler->columns, row = sum_row(scaler, rows));
        accumulate(sum_row(scaler, out), row, weight_of_row(scaler, out, y), row_floats(scaler));
    }
}

static bool add_rows(Scaler *scaler, const Frame *frame, cfa_error *error)
{
    if (!scaler_begin(scaler, &frame->shape, frame->layout % 2 == 0, error))
        return false;
    for (int y = 0; y < frame->shape.height; y++)
        scaler_add_row(scaler, y, frame->pixels + y * frame->stride, frame->layout);
    return true;
}

static bool add_enlarged_art(Scaler *scaler, const Frame *frame, cfa_error *error)
{
    const PictureSettings *given = scaler->settings;
    PictureSettings uncropped = *given;
    uncropped.crop = (Rect){0};
    Buffer pixels = {0};
    Frame art;
    scaler->settings = &uncropped;
    bool ok = pixel_art_shrink(given, frame, &scaler->art_step, &pixels, &art, error) &&
              add_rows(scaler, &art, error);
    scaler->settings = given;
    buffer_free(&pixels);
    return ok;
}

bool scaler_add_frame(Scaler *scaler, const Frame *frame, cfa_error *error)
{
    if (!scaler->whole && placement_must_shrink_art(scaler->settings, &frame->shape))
        return add_enlarged_art(scaler, frame, error);
    return add_rows(scaler, frame, error);
}

/* Four sums at a time, since the compiler may not reorder additions itself. */
static float weighted_sum(const Taps *taps, const float *row)
{
    float sums[4] = {0};
    int i = 0;
    for (; i + 4 <= taps->count; i += 4)
        for (int lane = 0; lane < 4; lane++)
            sums[lane] += taps->weights[i + lane] * row[i + lane];
    float sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    for (; i < taps->count; i++)
        sum += taps->weights[i] * row[i];
    return sum;
}

static void finish_pixel(const Scaler *scaler, int x, int y, float *light, float *alpha)
{
    const Taps *taps = &scaler->across.taps[x];
    const float *row = sum_row(scaler, y) + ((size_t)taps->first - scaler->first_column);
    float coverage = scaler->has_alpha ? weighted_sum(taps, row + scaler->columns) : 1;
    float value = coverage > 1e-4F ? weighted_sum(taps, row) / coverage : 0;
    value = scaler->shape.limited_range ? (value - 16) / 219 : value / 255;
    *light = CLAMP(value, 0, 1);
    *alpha = CLAMP(coverage, 0, 1);
}

void scaler_finish(const Scaler *scaler, Picture *picture)
{
    const Placement *placement = &scaler->placement;
    Orientation turn = placement->orientation;
    Rect content = placement->content;
    memset(picture, 0, sizeof *picture);
    picture->width = placement->output.x;
    picture->height = placement->output.y;
    for (int y = 0; y < content.height; y++) {
        for (int x = 0; x < content.width; x++) {
            int from_x = turn.flip_x ? content.width - 1 - x : x,
                from_y = turn.flip_y ? content.height - 1 - y : y;
            int at = (content.y + y) * picture->width + content.x + x;
            finish_pixel(scaler, turn.transpose ? from_y : from_x, turn.transpose ? from_x : from_y,
                         &picture->light[at], &picture->alpha[at]);
        }
    }
}

void scaler_free(Scaler *scaler)
{
    buffer_free(&scaler->across.weights);
    buffer_free(&scaler->down.weights);
    buffer_free(&scaler->sums);
    buffer_free(&scaler->keyed_row);
}
