#include "tools/convert/font/glyph_renderer.h"

#include <math.h>

#include "tools/base/parallel.h"
#include "tools/convert/font/charset.h"
#include "tools/convert/typeface/icon_list.h"

/* Each worker opens the fonts again, which is not worth it for fewer glyphs than this. */
enum { GLYPHS_PER_WORKER = 1000 };

static bool open_typefaces(GlyphRenderer *renderer, cfa_error *error)
{
    const FontSettings *settings = &renderer->settings;
    size_t count = 1 + string_list_count(&settings->fallbacks);
    if (count + (settings->pictures.count > 0) > TYPEFACES_MAX)
        return fail_usage(error, "at most %d fonts can be given as %s", TYPEFACES_MAX - 1,
                          OPTION("fallback"));
    for (size_t i = 0; i < count; i++) {
        Typeface *typeface = &renderer->typefaces[renderer->typeface_count++];
        bool opened =
            i == 0 ? typeface_open(typeface, renderer->job, renderer->job->source, settings->index,
                                   settings->weight, error)
                   : typeface_open(typeface, renderer->job,
                                   string_list_at(&settings->fallbacks, i - 1), 0, UNSET, error);
        if (!opened)
            return false;
        if (typeface->weight == UNSET) /* a variable fallback follows the main font if it can */
            typeface->weight = settings->weight;
        if ((settings->icons.count > 0 || settings->icon_names) &&
            !icon_list_read(typeface, renderer->job, settings->icon_names, error))
            return false;
    }
    if (settings->pictures.count == 0)
        return true;
    Typeface *last = &renderer->typefaces[renderer->typeface_count++];
    return glyph_pictures_list(renderer->job, &settings->pictures, &last->pictures, error);
}

static bool resolve_layout_and_ink_max(GlyphRenderer *renderer, cfa_error *error)
{
    FontSettings *settings = &renderer->settings;
    const CffFont *source_cff = glyph_renderer_source_cff(renderer);
    if (settings->layout == UNSET)
        settings->layout = (int)(source_cff ? source_cff->layout : CFF_NIBBLES);
    int most = settings->layout == CFF_NIBBLES ? 15 : 255;
    if (settings->ink_max == UNSET)
        settings->ink_max =
            source_cff ? MIN_OF((int)renderer->typefaces[0].cff_full_ink, most) : CFF_INK_FULL;
    if (settings->ink_max > most)
        return fail_usage(error, "%s is at most 15, unless %s is datasheet", OPTION("ink-max"),
                          OPTION("layout"));
    return true;
}

static Text default_range(const GlyphRenderer *renderer)
{
    const CffFont *source_cff = glyph_renderer_source_cff(renderer);
    if (!source_cff)
        return text_format("ascii");
    if (renderer->typeface_count == 1)
        return text_format("all");
    return text_format("%u-%u", source_cff->first, source_cff->end - 1);
}

static bool add_worker(GlyphRenderer *renderer, cfa_error *error)
{
    Worker *worker = &renderer->workers[renderer->worker_count++];
    for (size_t i = 0; i < renderer->typeface_count; i++)
        if (!rasteriser_open(&worker->rasterisers[i], &renderer->typefaces[i], &renderer->settings,
                             i == 0, error))
            return false;
    return true;
}

bool glyph_renderer_open_faces(GlyphRenderer *renderer, const Job *job, cfa_error *error)
{
    renderer->job = job;
    renderer->settings = *(const FontSettings *)job->settings;
    if (!open_typefaces(renderer, error) || !resolve_layout_and_ink_max(renderer, error))
        return false;
    return add_worker(renderer, error);
}

bool glyph_renderer_has(const void *context, uint32_t character)
{
    const GlyphRenderer *renderer = context;
    for (size_t i = 0; i < renderer->typeface_count; i++)
        if (rasteriser_has(&renderer->workers[0].rasterisers[i], character))
            return true;
    return false;
}

bool glyph_renderer_open(GlyphRenderer *renderer, const Job *job, cfa_error *error)
{
    if (!glyph_renderer_open_faces(renderer, job, error))
        return false;
    renderer->typefaces[0].keeps_codes = !font_selects_characters(&renderer->settings);
    if (!icons_find(glyph_renderer_main(renderer), renderer->typeface_count,
                    &renderer->settings.icons, &renderer->icons, error))
        return fail_in(error, "%s", job->source);
    if (!charset_collect(job, default_range(renderer).text, &renderer->icons, glyph_renderer_has,
                         renderer, &renderer->glyphs, error))
        return false;
    size_t wanted = MIN_OF(glyph_count(&renderer->glyphs) / GLYPHS_PER_WORKER, job->threads);
    while (renderer->worker_count < MIN_OF(wanted, (size_t)WORKERS_MAX))
        if (!add_worker(renderer, error))
            return false;
    return true;
}

static bool draw_from_any(const GlyphRenderer *renderer, Worker *worker, Glyph *glyph)
{
    glyph->flags = 0;
    for (size_t i = glyph->first_face; i < renderer->typeface_count && !glyph->flags; i++)
        if (!rasteriser_draw(&worker->rasterisers[i], glyph, &worker->store, &worker->error))
            return false;
    /* Fail at the first glyph larger than the panel: thousands more could exhaust memory. */
    if (renderer->settings.size == 0 ||
        (glyph->width <= PANEL_WIDTH && glyph->height <= PANEL_HEIGHT))
        return true;
    return fail_argument(
        &worker->error,
        "U+%04X is %dx%d pixels, too large for the %dx%d panel; use a smaller %s, or %s %d instead",
        (unsigned)glyph->character, glyph->width, glyph->height, PANEL_WIDTH, PANEL_HEIGHT,
        OPTION("size"), OPTION("height"), PANEL_HEIGHT);
}

/* Workers take blocks of glyphs round-robin, since slow glyphs tend to have adjacent codes. */
static void run_worker(void *context, size_t index)
{
    enum { BLOCK = 64 };
    GlyphRenderer *renderer = context;
    Worker *worker = &renderer->workers[index];
    buffer_truncate(&worker->store, 0);
    worker->ok = true;
    for (size_t i = 0; worker->ok && i < renderer->typeface_count; i++)
        worker->ok = rasteriser_set_size(&worker->rasterisers[i], renderer->size, &worker->error);
    for (size_t i = 0; worker->ok && i < glyph_count(&renderer->glyphs); i++)
        if (i / BLOCK % renderer->worker_count == index)
            worker->ok = job_check_not_cancelled(renderer->job, &worker->error) &&
                         draw_from_any(renderer, worker, glyph_at(&renderer->glyphs, i));
}

bool glyph_renderer_draw(GlyphRenderer *renderer, double size, cfa_error *error)
{
    renderer->size = size;
    parallel_for(renderer->worker_count, renderer->worker_count, run_worker, renderer);
    for (size_t i = 0; i < renderer->worker_count; i++) {
        if (!renderer->workers[i].ok) {
            *error = renderer->workers[i].error;
            return false;
        }
    }
    return true;
}

Text glyph_renderer_failure_reason(const GlyphRenderer *renderer)
{
    for (size_t i = 0; i < renderer->typeface_count; i++)
        for (const Worker *worker = renderer->workers;
             worker < renderer->workers + renderer->worker_count; worker++)
            if (worker->rasterisers[i].failure_reason)
                return text_format("%s: %s", path_basename(renderer->typefaces[i].path.text),
                                   worker->rasterisers[i].failure_reason);
    return (Text){""};
}

static bool asks_beyond_ascii(const GlyphList *glyphs)
{
    for (size_t i = 0; i < glyph_count(glyphs); i++)
        if (glyph_at(glyphs, i)->character > '~')
            return true;
    return false;
}

void glyph_renderer_warn_about_font(const GlyphRenderer *renderer)
{
    const Rasteriser *face = glyph_renderer_main(renderer);
    double grid = face->pixel_grid,
           first = grid > 0 ? fmax(floor(renderer->size / grid), 1) * grid : 0;
    if (grid > 0 && !face->is_on_grid && !face->uses_strike)
        job_warn(renderer->job,
                 "%s is a pixel font, and is blurred or uneven at %g px; it is crisp at multiples "
                 "of %.4g, such as %.4g and %.4g",
                 renderer->job->source, renderer->size, grid, first, first + grid);
    if (face->assumes_code_page_437 && asks_beyond_ascii(&renderer->glyphs))
        job_warn(renderer->job,
                 "%s is an MS-DOS font that does not name its code page, so 437 is assumed; check "
                 "the characters beyond ASCII",
                 renderer->job->source);
    if (face->is_font_specific)
        job_warn(renderer->job,
                 "%s has an encoding of its own, so its codes may show other characters than those "
                 "asked for",
                 renderer->job->source);
}

void glyph_renderer_close(GlyphRenderer *renderer)
{
    for (size_t worker = 0; worker < renderer->worker_count; worker++) {
        for (size_t i = 0; i < renderer->typeface_count; i++)
            rasteriser_close(&renderer->workers[worker].rasterisers[i]);
        buffer_free(&renderer->workers[worker].store);
    }
    for (size_t i = 0; i < renderer->typeface_count; i++)
        typeface_close(&renderer->typefaces[i]);
    array_free(&renderer->glyphs);
    buffer_free(&renderer->joined_pixels);
    array_free(&renderer->icons);
}
