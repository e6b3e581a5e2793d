#include "tools/convert/font/glyph_renderer.h"

#include <math.h>

#include "tools/base/parallel.h"
#include "tools/convert/font/charset.h"

enum { GLYPHS_A_WORKER = 1000 }; /* fewer are not worth opening the fonts again for */

static bool open_typefaces(Foundry *foundry, cfa_error *error)
{
    const FontSettings *settings = &foundry->settings;
    size_t count = 1 + string_list_count(&settings->fallbacks);
    if (count > TYPEFACES_MAX)
        return fail_usage(error, "at most %d fonts can be given as --fallback", TYPEFACES_MAX - 1);
    for (size_t i = 0; i < count; i++) {
        Typeface *typeface = &foundry->typefaces[foundry->typeface_count++];
        bool opened =
            i == 0 ? typeface_open(typeface, foundry->job, foundry->job->source, settings->index,
                                   settings->weight, error)
                   : typeface_open(typeface, foundry->job,
                                   string_list_at(&settings->fallbacks, i - 1), 0, UNSET, error);
        if (!opened)
            return false;
        if (typeface->weight == UNSET) /* a variable fallback follows the main font if it can */
            typeface->weight = settings->weight;
    }
    return true;
}

static bool settle_ink(Foundry *foundry, cfa_error *error)
{
    FontSettings *settings = &foundry->settings;
    const CffFont *original = foundry_original(foundry);
    if (settings->layout == UNSET)
        settings->layout = (int)(original ? original->layout : CFF_NIBBLES);
    int most = settings->layout == CFF_NIBBLES ? 15 : 255;
    if (settings->ink_max == UNSET)
        settings->ink_max =
            original ? MIN_OF((int)foundry->typefaces[0].cff_full_ink, most) : CFF_INK_FULL;
    if (settings->ink_max > most)
        return fail_usage(error, "--ink-max is at most 15, unless --layout is datasheet");
    return true;
}

static Path default_range(const Foundry *foundry)
{
    const CffFont *original = foundry_original(foundry);
    if (!original)
        return path_format("ascii");
    if (foundry->typeface_count == 1)
        return path_format("all");
    return path_format("%u-%u", original->first, original->end - 1);
}

static bool add_worker(Foundry *foundry, cfa_error *error)
{
    Worker *worker = &foundry->workers[foundry->worker_count++];
    for (size_t i = 0; i < foundry->typeface_count; i++)
        if (!rasteriser_open(&worker->rasterisers[i], &foundry->typefaces[i], &foundry->settings,
                             i == 0, error))
            return false;
    return true;
}

bool foundry_open_faces(Foundry *foundry, const Job *job, cfa_error *error)
{
    foundry->job = job;
    foundry->settings = *(const FontSettings *)job->settings;
    if (!open_typefaces(foundry, error) || !settle_ink(foundry, error))
        return false;
    return add_worker(foundry, error);
}

bool foundry_open(Foundry *foundry, const Job *job, cfa_error *error)
{
    if (!foundry_open_faces(foundry, job, error))
        return false;
    foundry->typefaces[0].keeps_codes = !font_names_characters(&foundry->settings);
    if (!icons_find(foundry_main(foundry), foundry->typeface_count, &foundry->settings.icons,
                    &foundry->icons, error))
        return fail_in(error, "%s", job->source);
    if (!charset_collect(job, default_range(foundry).text, &foundry->icons, &foundry->glyphs,
                         error))
        return false;
    size_t wanted = MIN_OF(glyph_count(&foundry->glyphs) / GLYPHS_A_WORKER, job->threads);
    while (foundry->worker_count < MIN_OF(wanted, (size_t)WORKERS_MAX))
        if (!add_worker(foundry, error))
            return false;
    return true;
}

static bool draw_from_any(const Foundry *foundry, Worker *worker, Glyph *glyph)
{
    glyph->flags = 0;
    for (size_t i = glyph->first_face; i < foundry->typeface_count && !glyph->flags; i++)
        if (!rasteriser_draw(&worker->rasterisers[i], glyph, &worker->store, &worker->error))
            return false;
    /* No cell holds it, and drawing thousands more of its size could exhaust memory. */
    if (foundry->settings.size == 0 ||
        (glyph->width <= PANEL_WIDTH && glyph->height <= PANEL_HEIGHT))
        return true;
    return fail_argument(&worker->error,
                         "U+%04X is %dx%d pixels, too large for the %dx%d panel; use a smaller "
                         "--size, or --height %d instead",
                         (unsigned)glyph->character, glyph->width, glyph->height, PANEL_WIDTH,
                         PANEL_HEIGHT, PANEL_HEIGHT);
}

/* Blocks are dealt out in turn, since hard glyphs come in runs. */
static void draw_share(void *context, size_t index)
{
    enum { BLOCK = 64 };
    Foundry *foundry = context;
    Worker *worker = &foundry->workers[index];
    buffer_truncate(&worker->store, 0);
    worker->ok = true;
    for (size_t i = 0; worker->ok && i < foundry->typeface_count; i++)
        worker->ok = rasteriser_set_size(&worker->rasterisers[i], foundry->size, &worker->error);
    for (size_t i = 0; worker->ok && i < glyph_count(&foundry->glyphs); i++)
        if (i / BLOCK % foundry->worker_count == index)
            worker->ok = job_may_go_on(foundry->job, &worker->error) &&
                         draw_from_any(foundry, worker, glyph_at(&foundry->glyphs, i));
}

bool foundry_draw(Foundry *foundry, double size, cfa_error *error)
{
    foundry->size = size;
    parallel_for(foundry->worker_count, foundry->worker_count, draw_share, foundry);
    for (size_t i = 0; i < foundry->worker_count; i++) {
        if (!foundry->workers[i].ok) {
            *error = foundry->workers[i].error;
            return false;
        }
    }
    return true;
}

Path foundry_obstacle(const Foundry *foundry)
{
    for (size_t i = 0; i < foundry->typeface_count; i++)
        for (const Worker *worker = foundry->workers;
             worker < foundry->workers + foundry->worker_count; worker++)
            if (worker->rasterisers[i].obstacle)
                return path_format("%s: %s", path_basename(foundry->typefaces[i].path.text),
                                   worker->rasterisers[i].obstacle);
    return (Path){""};
}

void foundry_warn_of_faces(const Foundry *foundry)
{
    const Rasteriser *face = foundry_main(foundry);
    double grid = face->pixel_grid,
           first = grid > 0 ? fmax(floor(foundry->size / grid), 1) * grid : 0;
    if (grid > 0 && !face->is_on_grid && !face->uses_strike)
        job_warn(foundry->job,
                 "%s is a pixel font, and is blurred or uneven at %g px; it is crisp at multiples "
                 "of %.4g, such as %.4g and %.4g",
                 foundry->job->source, foundry->size, grid, first, first + grid);
    if (face->has_own_codes)
        job_warn(
            foundry->job,
            "%s is font-specific: its codes are its own, and may not be the characters asked for",
            foundry->job->source);
}

void foundry_close(Foundry *foundry)
{
    for (size_t worker = 0; worker < foundry->worker_count; worker++) {
        for (size_t i = 0; i < foundry->typeface_count; i++)
            rasteriser_close(&foundry->workers[worker].rasterisers[i]);
        buffer_free(&foundry->workers[worker].store);
    }
    for (size_t i = 0; i < foundry->typeface_count; i++)
        typeface_close(&foundry->typefaces[i]);
    buffer_free(&foundry->glyphs.items);
    buffer_free(&foundry->icons.items);
}
