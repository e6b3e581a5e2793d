#include "tools/sim/ports/recorder.h"

/* A clip is for the CFA835's panel, so a character module's picture is doubled and centred on it.
 */
static void fit_to_panel(const Bitmap *picture, Bitmap *panel)
{
    int scale = MIN_OF(PANEL_WIDTH / picture->width, PANEL_HEIGHT / picture->height);
    int left = (PANEL_WIDTH - scale * picture->width) / 2,
        top = (PANEL_HEIGHT - scale * picture->height) / 2;
    bitmap_blank(panel, PANEL_WIDTH, PANEL_HEIGHT);
    for (int y = 0; y < scale * picture->height; y++)
        for (int x = 0; x < scale * picture->width; x++)
            panel->pixels[bitmap_index(panel, left + x, top + y)] =
                picture->pixels[bitmap_index(picture, x / scale, y / scale)];
}

bool recorder_start(Recorder *recorder, const char *path, const Bitmap *picture, cfa_error *error)
{
    *recorder = (Recorder){.since_ms = -1};
    fit_to_panel(picture, &recorder->showing);
    recorder->written.bitmap = recorder->showing;
    if (!output_open(&recorder->output, path, error))
        return false;
    recorder->writer = clip_writer_open(
        recorder->output.file, &(ClipInfo){.width = PANEL_WIDTH, .height = PANEL_HEIGHT}, error);
    return recorder->writer || output_close(&recorder->output, false, error);
}

static bool write_showing(Recorder *recorder, int64_t until_ms, cfa_error *error)
{
    const DeltaRules rules = {.rle = true, .transparency = true, .shades = UINT32_MAX};
    Delta delta = {0};
    delta_within_budget(&delta, &rules, &recorder->written, &recorder->showing, DELTA_UNLIMITED);
    int64_t duration_ms =
        recorder->since_ms < 0 ? 1 : CLAMP(until_ms - recorder->since_ms, 1, UINT32_MAX);
    bool ok = buffer_check(&delta.commands, error);
    if (ok)
        ok = clip_writer_add(recorder->writer,
                             &(ClipFrame){(uint32_t)duration_ms, buffer_span(&delta.commands)},
                             error);
    delta_free(&delta);
    return ok;
}

bool recorder_see(Recorder *recorder, const Bitmap *picture, int64_t now_us, cfa_error *error)
{
    Bitmap panel;
    fit_to_panel(picture, &panel);
    if (bitmap_equal(&panel, &recorder->showing))
        return true;
    bool ok = recorder->since_ms < 0 || write_showing(recorder, now_us / 1000, error);
    recorder->showing = panel;
    recorder->since_ms = now_us / 1000;
    return ok;
}

bool recorder_finish(Recorder *recorder, bool ok, int64_t now_us, cfa_error *error)
{
    if (ok)
        ok = write_showing(recorder, now_us / 1000, error);
    if (ok)
        ok = clip_writer_finish(recorder->writer, error);
    clip_writer_close(recorder->writer);
    return output_close(&recorder->output, ok, error);
}
