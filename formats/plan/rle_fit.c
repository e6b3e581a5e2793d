/*
 * For a given exchange rate between error and bytes, a trellis finds the best mix of literals,
 * flat runs and skips in one pass. Bisection then finds the rate that fills the budget.
 *
 * Costs are kept relative to the best path so far. They then fit 16 bits, and the loop over the 32
 * shades compiles to a few vector instructions.
 */
#include "formats/plan/rle_fit.h"

#include "formats/draw/rle.h"

#include <stdlib.h>
#include <string.h>

enum {
    BYTE_COST = 2048,
    RUN_COST = RLE_RUN_BYTES * BYTE_COST,
    NEVER = 5 * BYTE_COST,  /* dearer than ending a run and starting another */
    BLANKING = SHADE_COUNT, /* the cost row of a pixel that should go blank and cannot */
    WEIGHT_ONE = 16,        /* the weight at which a squared shade of error costs 1 */
    WEIGHT_STEPS = 64,
    RESTING_STEPS = 4, /* twice the weight; more gains little, and costs a moving camera */
};

/* The cost of each way to be inside a run after a pixel. 0 marks the best of all ways. */
typedef struct {
    int16_t flat[SHADE_COUNT];
} Runs;

typedef struct {
    const FitProblem *problem;
    int faintest;                    /* the nearest to blank that a transparent stream can paint */
    Runs errors[2][SHADE_COUNT + 1]; /* moving or resting, by wanted shade, by painted shade */
    Runs runs[PANEL_PIXELS + 1];     /* after each pixel */
    int16_t skips[PANEL_PIXELS + 1]; /* likewise, for a run of skipped pixels */
    uint8_t trial[PANEL_PIXELS], too_long[PANEL_PIXELS];
} Trellis;

static bool may_paint(const FitProblem *problem, int shade)
{
    return problem->shades >> shade & 1;
}

static void weigh_errors(const Trellis *trellis, int step, Runs *errors)
{
    /* Four steps to an octave, from a byte for 30,000 squared shades to exactness. */
    int64_t weight = (int64_t)(4 + step % 4) << (step / 4) >> 1;
    for (int row = 0; row <= BLANKING; row++) {
        int wanted = row == BLANKING ? 0 : row;
        int unavoidable = row == BLANKING ? trellis->faintest * trellis->faintest : 0;
        for (int shade = 0; shade < SHADE_COUNT; shade++) {
            int error = (shade - wanted) * (shade - wanted) - unavoidable;
            int64_t cost = (MAX_OF(error, 0) * weight + WEIGHT_ONE / 2) / WEIGHT_ONE;
            errors[row].flat[shade] = (int16_t)MIN_OF(cost, NEVER);
        }
    }
}

static int16_t advance_runs(const Runs *restrict before, const Runs *restrict errors,
                            const Runs *restrict barred, int16_t best, Runs *restrict after)
{
    for (int shade = 0; shade < SHADE_COUNT; shade++) {
        int16_t entry = MIN_OF(before->flat[shade], (int16_t)RUN_COST);
        after->flat[shade] = (int16_t)(entry + errors->flat[shade] + barred->flat[shade]);
    }
    for (int shade = 0; shade < SHADE_COUNT; shade++)
        best = MIN_OF(best, after->flat[shade]);
    for (int shade = 0; shade < SHADE_COUNT; shade++)
        after->flat[shade] = (int16_t)(after->flat[shade] - best);
    return best;
}

static bool is_blanking(const FitProblem *problem, size_t i)
{
    return problem->shown && problem->wanted[i] == 0 && problem->shown[i] != 0;
}

/* Repainting a pixel that must be: any shade will do that is no further out than it is now. */
static const Runs *bar_worse_shades(const FitProblem *problem, size_t i, const Runs *errors,
                                    Runs *allowed)
{
    int wanted = problem->wanted[i] >> SHADE_SHIFT,
        distance = abs((problem->shown[i] >> SHADE_SHIFT) - wanted);
    for (int shade = 0; shade < SHADE_COUNT; shade++)
        allowed->flat[shade] =
            (int16_t)(abs(shade - wanted) <= distance ? errors->flat[shade] : NEVER);
    return allowed;
}

static void walk_forward(Trellis *trellis)
{
    const FitProblem *problem = trellis->problem;
    Runs barred;
    for (int shade = 0; shade < SHADE_COUNT; shade++) {
        bool allowed = may_paint(problem, shade) && (shade > 0 || !problem->shown);
        barred.flat[shade] = allowed ? 0 : NEVER;
        trellis->runs[0].flat[shade] = NEVER;
    }
    trellis->skips[0] = NEVER;

    for (size_t i = 0; i < problem->count; i++) {
        bool rests = problem->previous && problem->wanted[i] == problem->previous[i];
        const Runs *errors =
            &trellis->errors[rests][is_blanking(problem, i) ? BLANKING
                                                            : problem->wanted[i] >> SHADE_SHIFT];
        bool must_paint = i >= problem->repaint_from && i < problem->repaint_to;
        int skip = MIN_OF(trellis->skips[i], RUN_COST) +
                   (problem->shown && !must_paint ? errors->flat[problem->shown[i] >> SHADE_SHIFT]
                                                  : NEVER);
        Runs allowed;
        if (must_paint)
            errors = bar_worse_shades(problem, i, errors, &allowed);
        int16_t best = advance_runs(&trellis->runs[i], errors, &barred,
                                    (int16_t)MIN_OF(skip, BYTE_COST), &trellis->runs[i + 1]);
        trellis->skips[i + 1] = (int16_t)(skip - best);
    }
}

/* The shade of the flat run that is the best way to end here, or -1. */
static int best_flat_run(const Runs *runs)
{
    for (int shade = 0; shade < SHADE_COUNT; shade++)
        if (runs->flat[shade] == 0)
            return shade;
    return -1;
}

static uint8_t literal_for(const Trellis *trellis, size_t i)
{
    const FitProblem *problem = trellis->problem;
    uint8_t faintest = (uint8_t)(trellis->faintest << SHADE_SHIFT);
    return is_blanking(problem, i) && problem->shown[i] > faintest ? faintest : problem->wanted[i];
}

static void walk_back(const Trellis *trellis, uint8_t *pixels)
{
    for (size_t i = trellis->problem->count; i > 0;) {
        if (trellis->skips[i] == 0) {
            do
                pixels[--i] = 0;
            while (trellis->skips[i] < RUN_COST);
            continue;
        }
        int shade = best_flat_run(&trellis->runs[i]);
        if (shade < 0) {
            i--;
            pixels[i] = literal_for(trellis, i);
            continue;
        }
        do
            pixels[--i] = (uint8_t)(shade << SHADE_SHIFT);
        while (trellis->runs[i].flat[shade] < RUN_COST);
    }
}

/* The budget falls between two rates: take as long a start of the finer stream as fits. */
static void splice(Trellis *trellis, size_t budget, uint8_t *pixels)
{
    size_t count = trellis->problem->count, fits = 0, too_many = count;
    while (too_many - fits > 1) {
        size_t middle = (fits + too_many) / 2;
        memcpy(trellis->trial, trellis->too_long, middle);
        memcpy(trellis->trial + middle, pixels + middle, count - middle);
        if (rle_size(trellis->trial, count) <= budget)
            fits = middle;
        else
            too_many = middle;
    }
    memcpy(pixels, trellis->too_long, fits);
}

bool rle_fit(const FitProblem *problem, size_t budget, uint8_t *pixels)
{
    Trellis *trellis = malloc(sizeof *trellis);
    if (!trellis)
        return false;
    trellis->problem = problem;
    trellis->faintest = 1;
    while (trellis->faintest < SHADE_MAX && !may_paint(problem, trellis->faintest))
        trellis->faintest++;

    memset(pixels, 0, problem->count);
    int fits = -1, too_fine = WEIGHT_STEPS + 1;
    while (too_fine - fits > 1) {
        int step = (fits + too_fine) / 2;
        weigh_errors(trellis, step, trellis->errors[false]);
        weigh_errors(trellis, step + RESTING_STEPS, trellis->errors[true]);
        walk_forward(trellis);
        walk_back(trellis, trellis->trial);
        if (rle_size(trellis->trial, problem->count) <= budget) {
            memcpy(pixels, trellis->trial, problem->count);
            fits = step;
        } else {
            memcpy(trellis->too_long, trellis->trial, problem->count);
            too_fine = step;
        }
    }
    if (too_fine <= WEIGHT_STEPS)
        splice(trellis, budget, pixels);
    free(trellis);
    return true;
}
