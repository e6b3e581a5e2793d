#include "tools/convert/picture/filter.h"

#include <math.h>

enum { RADIUS = 2 };

/* Sharp, and exact where the scale is 1. */
static double catmull_rom(double distance)
{
    double x = fabs(distance);
    if (x < 1)
        return (1.5 * x - 2.5) * x * x + 1;
    if (x < RADIUS)
        return ((-0.5 * x + 2.5) * x - 4) * x + 2;
    return 0;
}

static void weigh(const Taps *taps, float *weights, double centre, double spread)
{
    double sum = 0;
    for (int i = 0; i < taps->count; i++)
        sum += weights[i] = (float)catmull_rom((taps->first + i + 0.5 - centre) / spread);
    for (int i = 0; i < taps->count; i++)
        weights[i] = (float)(weights[i] / sum);
}

bool filter_build(Filter *filter, double start, double length, int source_size, int count,
                  bool hard_edges)
{
    double step = length / count, spread = fmax(step, 1), reach = hard_edges ? 0 : RADIUS * spread;
    size_t widest = (size_t)(2 * reach) + 2;
    buffer_truncate(&filter->weights, 0);
    float *weights =
        (float *)buffer_extend(&filter->weights, widest * (size_t)count * sizeof *weights);
    if (!weights)
        return false;

    /* Nothing outside the window is let in. */
    int low = CLAMP((int)floor(start + 1e-9), 0, source_size - 1);
    int high = CLAMP((int)ceil(start + length - 1e-9) - 1, low, source_size - 1);
    for (int i = 0; i < count; i++, weights += widest) {
        double centre = start + (i + 0.5) * step;
        int first = (int)floor(centre - reach), last = (int)floor(centre + reach);
        first = CLAMP(first, low, high);
        filter->taps[i] = (Taps){first, CLAMP(last, first, high) - first + 1, weights};
        weigh(&filter->taps[i], weights, centre, spread);
    }
    return true;
}
