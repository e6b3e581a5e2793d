#include "tools/cli/common.h"
#include "tools/preview/movie.h"
#include "tools/preview/specimen.h"
#include "tools/preview/still.h"
#include "tools/system/terminal.h"

typedef struct {
    const char *text;
    int align;
} TextSettings;

typedef struct {
    const char *output;
    Look look;
    TextSettings text;
    TrialSettings trial;
    const char *strings;
    Point raw_size;
} Settings;

static bool show_or_save(const Settings *settings, const Bitmap *screens, size_t count,
                         cfa_error *error)
{
    if (!settings->output) {
        for (size_t i = 0; i < count; i++)
            console_draw_picture(&settings->look, &screens[i], 0);
        return true;
    }
    Glass glass = {0};
    bool ok = glass_render(&glass, &settings->look, screens, count, error);
    if (ok)
        ok = png_save(settings->output, &glass.raster, error);
    buffer_free(&glass.pixels);
    return ok;
}

static void warn_about_text(const CffFont *font, const char *text)
{
    TextMeasure measure;
    specimen_measure(font, text, &measure);
    if (measure.notice.size > 0)
        console_warn(buffer_text(&measure.notice));
    if (measure.height > PANEL_HEIGHT)
        console_print_message(
            "cfa: warning: the text does not fit: it is %d pixels tall, and the panel %d",
            measure.height, PANEL_HEIGHT);
    text_measure_free(&measure);
}

static bool preview_font(const Settings *settings, const CffFont *font, cfa_error *error)
{
    Bitmap screens[SPECIMEN_PAGES_MAX];
    Buffer specimen = {0};
    const char *text = settings->text.text;
    if (text)
        warn_about_text(font, text);
    else
        specimen_text(font, &specimen);
    size_t count =
        specimen_draw(font, text ? text : buffer_text(&specimen), (TextAlign)settings->text.align,
                      screens, text ? 1 : SPECIMEN_PAGES_MAX);
    buffer_free(&specimen);
    return show_or_save(settings, screens, count, error);
}

/* If standard output is not a terminal, only the first frame is drawn. */
static bool play_in_terminal(const Settings *settings, Asset *asset, cfa_error *error)
{
    const ClipInfo *info = clip_reader_info(asset->clip);
    uint32_t count = is_terminal(stdout) ? info->frame_count : 1;
    Bitmap picture, screen;
    int lines = 0;
    int64_t due_us = monotonic_us();
    bitmap_blank(&picture, info->width, info->height);
    for (uint32_t i = 0; i < count && !interrupted(NULL); i++) {
        ClipFrame frame;
        if (!asset_next_frame(asset, &picture, &frame, error))
            return false;
        still_from_frame(&picture, &screen);
        interruptible_sleep((long)MAX_OF(due_us - monotonic_us(), 0) / 1000);
        lines = console_draw_picture(&settings->look, &screen, lines);
        due_us += (int64_t)frame.duration_ms * 1000;
    }
    return true;
}

static bool preview_screen(const Settings *settings, Asset *asset, cfa_error *error)
{
    ScreenSet screens = {.observer = console_observer()};
    bool ok = take_screen_with_values(asset, &settings->trial, &screens, error);
    if (ok && settings->output && movie_is_wanted(screen_set_showing(&screens), settings->output))
        ok = movie_save_screen(screen_set_showing(&screens), &settings->look, settings->output,
                               interrupted, error);
    else if (ok)
        ok = show_or_save(settings, screen_picture(screen_set_showing(&screens)), 1, error);
    screen_set_free(&screens);
    return ok;
}

static bool preview(Settings *settings, Asset *asset, cfa_error *error)
{
    if (settings->look.panel == UNSET)
        settings->look.panel = asset_panel(asset);
    if (!check_takes_trial(&settings->trial, asset_is_live(asset), asset->path.text, error))
        return false;
    if (asset_is_live(asset))
        return preview_screen(settings, asset, error);
    if (asset->kind == ASSET_CLIP)
        return settings->output
                   ? movie_save(asset, &settings->look, settings->output, interrupted, error)
                   : play_in_terminal(settings, asset, error);
    if (settings->output && path_has_extension(settings->output, ".gif"))
        return fail_usage(error,
                          "only the preview of a clip or a screen can be a .gif; write a .png");
    if (asset->kind == ASSET_FONT)
        return preview_font(settings, &asset->font, error);
    Bitmap screen;
    still_render(asset, &screen);
    return show_or_save(settings, &screen, 1, error);
}

static bool declare_frame(void *guard, const char *name, const char *path, cfa_error *error)
{
    (void)name;
    return file_guard_add_input(guard, path, error);
}

/* Declares the asset as an input. For a flipbook, the frames in its playlist are inputs too. */
static bool declare_asset(FileGuard *guard, const char *path, cfa_error *error)
{
    if (!file_guard_add_input(guard, path, error))
        return false;
    if (!path_is_folder(path) && asset_kind_of_file(path) != ASSET_CLIP)
        return true;
    Asset asset;
    bool ok = asset_open(&asset, path, (Point){UNSET, UNSET}, error) &&
              file_guard_add_input(guard, asset.path.text, error);
    if (ok && asset.clip)
        ok = flipbook_visit(&asset, declare_frame, guard, error);
    asset_close(&asset);
    return ok;
}

static bool check_output(const char *path, const char *output, const ScreenSettings *screen,
                         cfa_error *error)
{
    const Job job = {
        .source = path, .output = output, .settings = screen, .guard = file_guard_new(error)};
    bool ok = job.guard && file_guard_add_output(job.guard, output, JOB_OUTPUT, error);
    if (ok)
        ok = path_is_layout(path) ? job_declare_files(&job, &screen_converter, error)
                                  : declare_asset(job.guard, path, error);
    file_guard_free(job.guard);
    return ok;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    Settings *settings = context;
    const char *path = string_list_at(arguments, 0), *output = settings->output;

    if (output && *path_extension(output) && !path_has_extension(output, ".png") &&
        !path_has_extension(output, ".apng") && !path_has_extension(output, ".gif"))
        return fail_usage(error, "%s: a preview's name must end in .png, or for a clip in .gif",
                          output);
    if (settings->look.shades % 16 != 0)
        return fail_usage(error, "--shades must be 32 or 16");
    if (!check_takes_strings(settings->strings, path, error))
        return false;

    ScreenSettings screen = screen_defaults;
    screen.strings = settings->strings;
    if (settings->look.panel != UNSET)
        screen.panel = settings->look.panel;
    if (output && !check_output(path, output, &screen, error))
        return false;
    Asset asset;
    bool ok =
        asset_open_or_build(&asset, path, settings->raw_size, &screen, console_observer(), error);
    if (ok)
        ok = preview(settings, &asset, error);
    asset_close(&asset);
    return ok;
}

static const TextSettings text_defaults = {NULL, ALIGN_LEFT};
static const Option text_options[] = {
    {"text", OPT_TEXT, offsetof(TextSettings, text), "TEXT",
     "draw this text instead of a sample of the font", NO_LIMITS},
    {"align", OPT_CHOICE, offsetof(TextSettings, align), "WHERE",
     "how the lines are aligned (default left)", ONE_OF(text_align_names)},
};
static const OptionTable text_table = OPTION_TABLE("Fonts", text_options, text_defaults);

static const OptionGroup groups[] = {{&output_option_table, offsetof(Settings, output)},
                                     {&look_option_table, offsetof(Settings, look)},
                                     {&text_table, offsetof(Settings, text)},
                                     {&trial_option_table, offsetof(Settings, trial)},
                                     {&layout_option_table, offsetof(Settings, strings)},
                                     {&raw_size_option_table, offsetof(Settings, raw_size)},
                                     {0}};

const Command preview_command = {
    .name = "preview",
    .usage = "ASSET [-o F.png] [OPTION]...",
    .summary = "Draw a converted file or a layout as the display will show it",
    .details = "An ASSET is a file that cfa has made, or a layout (.ini). Without -o it is drawn "
               "in the terminal. A clip, a flipbook or a screen whose text scrolls becomes an "
               "animated PNG, or with -o F.gif a GIF.\n\n"
               "  cfa preview title.cff --text \"Hello\" --panel tml -o hello.png",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
