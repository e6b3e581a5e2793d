#include "formats/screen/kinds/graph.h"

#include "formats/screen/number.h"

#include <math.h>
#include <string.h>

typedef struct {
    double min, max;
} Scale;

static const GraphParameters *graph_of(const Field *field)
{
    return field->parameters;
}

static unsigned version_needed(const void *parameters)
{
    return ((const GraphParameters *)parameters)->starts_at_zero ? SCREEN_VERSION_2
                                                                 : SCREEN_VERSION_1;
}

static bool is_valid(const ScreenFile *file, const ScreenField *layout)
{
    return scale_is_valid(file, ((const GraphParameters *)screen_parameters(file, layout))->scale);
}

static bool start(Field *field, cfa_error *error)
{
    return buffer_reserve(&field->samples, (size_t)field->layout->width * sizeof(double)) ||
           fail_memory(error);
}

static bool take(Field *field, const char *value, cfa_error *error)
{
    Buffer *samples = &field->samples;
    double sample;
    if (!*value) {
        buffer_truncate(samples, 0);
        return true;
    }
    if (!reading_check(value, &sample, error))
        return false;
    if (samples->size == (size_t)field->layout->width * sizeof sample) {
        memmove(samples->data, samples->data + sizeof sample, samples->size - sizeof sample);
        buffer_truncate(samples, samples->size - sizeof sample);
    }
    buffer_add(samples, &sample, sizeof sample);
    return buffer_check(samples, error);
}

static bool is_missing(double sample)
{
    return !(sample <= INFINITY); /* isnan(), which warns under MinGW */
}

/* A missing sample is NAN, for which every comparison is false. */
static Scale range_of(const double *samples, int count)
{
    Scale range = {INFINITY, -INFINITY};
    for (int i = 0; i < count; i++) {
        if (samples[i] < range.min)
            range.min = samples[i];
        if (samples[i] > range.max)
            range.max = samples[i];
    }
    return range;
}

static Scale choose_scale(const Field *field, const double *samples, int count)
{
    Scale scale = range_of(samples, count);
    if (graph_of(field)->starts_at_zero)
        scale.min = MIN_OF(scale.min, 0);
    double given;
    bool has_min = number_parse(screen_string(field->file, graph_of(field)->scale.min), &given);
    if (has_min)
        scale.min = given;
    bool has_max = number_parse(screen_string(field->file, graph_of(field)->scale.max), &given);
    if (has_max)
        scale.max = given;

    /* Equal samples lie along the end that is given. Else zeros lie along the bottom, and others
     * along the middle. */
    if (scale.max > scale.min || (has_min && has_max))
        return scale;
    if (has_min || (!has_max && scale.min == 0))
        return (Scale){scale.min, scale.min + 1};
    return (Scale){scale.max - 1, has_max ? scale.max : scale.max + 1};
}

static void draw(const Field *field, Bitmap *shades)
{
    const double *samples = (const double *)field->samples.data;
    int count = (int)(field->samples.size / sizeof *samples);
    Scale scale = choose_scale(field, samples, count);
    Rect box = field_box(field);

    int before = 0;
    for (int i = 0; i < count; i++) {
        if (is_missing(samples[i]))
            continue;
        int level = number_scale(samples[i], scale.min, scale.max, box.height - 1);
        if (i == 0 || is_missing(samples[i - 1]))
            before = level;
        /* A line reaches to just short of the sample before, so that it has no gaps. */
        int top = MAX_OF(level, before - 1), bottom = MIN_OF(level, before + 1);
        if (graph_of(field)->style == GRAPH_AREA) {
            top = level;
            bottom = 0;
        }
        Rect column = {box.x + box.width - count + i, box.y + box.height - 1 - top, 1,
                       top - bottom + 1};
        shades_fill(shades, column, field->layout->colour);
        before = level;
    }
}

/* A sample is a whole cell wide, since eight special characters could draw only eight cells of
 * single columns. */
static void draw_cells(const Field *field, CellFrame *frame)
{
    const double *samples = (const double *)field->samples.data;
    int count = (int)(field->samples.size / sizeof *samples);
    Scale scale = choose_scale(field, samples, count);
    Rect box = field_box(field);
    for (int i = 0; i < count; i++) {
        if (is_missing(samples[i]))
            continue;
        Rect column = cell_frame_pixels_of(
            frame, (Rect){box.x + box.width - count + i, box.y, 1, box.height});
        int level = number_scale(samples[i], scale.min, scale.max, column.height - 1);
        column.y += column.height - 1 - level;
        column.height = graph_of(field)->style == GRAPH_AREA ? level + 1 : 1;
        cell_frame_fill(frame, column);
    }
}

const FieldKind graph_kind = {.name = "graph",
                              .shows_readings = true,
                              .keeps_history = true,
                              .parameter_bytes = sizeof(GraphParameters),
                              .version_needed = version_needed,
                              .is_valid = is_valid,
                              .start = start,
                              .take = take,
                              .draw = draw,
                              .draw_cells = draw_cells};
