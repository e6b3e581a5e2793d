#include "tools/asset/asset.h"
#include "tools/cli/common.h"
#include "tools/cli/console.h"
#include "tools/convert/still/image.h"
#include "tools/showing/display.h"

typedef struct {
    bool clear, verify, store;
} ShowSettings;

typedef struct {
    ShowSettings show;
    TrialSettings trial;
    const char *strings;
    ImageSettings image;
    PortSettings port;
} Settings;

static bool is_screen(const char *path)
{
    AssetKind kind = asset_kind_of_file(path);
    return path_is_layout(path) || kind == ASSET_SCREEN || kind == ASSET_UI;
}

static bool convert_screen(const Settings *settings, const char *path, ScreenSet *screens,
                           Buffer *file, cfa_error *error)
{
    Asset asset;

    if (settings->image.draw.at.x != UNSET)
        return fail_usage(error, "a screen fills the panel, so it takes no --at");
    ScreenSettings screen = screen_defaults;
    screen.panel = settings->image.picture.panel;
    screen.strings = settings->strings;
    screen.strict = settings->image.draw.strict;
    bool ok = asset_open_or_build(&asset, path, (Point){UNSET, UNSET}, &screen, console_observer(),
                                  error);
    if (ok)
        ok = take_screen_with_values(&asset, &settings->trial, screens, error);
    asset_close(&asset);
    if (ok && !screen_write_as_splash(screen_set_showing(screens), file)) {
        const Bitmap *picture = screen_picture(screen_set_showing(screens));
        drawing_write_stream(file, bitmap_rect(picture), settings->image.draw.no_rle ? 0 : DRAW_RLE,
                             picture->pixels);
    }
    return ok && buffer_check(file, error);
}

/*
 * Everything except a splash screen goes through the converter, which does not alter a picture that
 * is already converted.
 */
static bool prepare(const Settings *settings, const char *path, ScreenSet *screens, Buffer *asset,
                    cfa_error *error)
{
    AssetKind kind = asset_kind_of_file(path);
    Drawing drawing;
    if (kind == ASSET_SPLASH)
        return read_splash(path, asset, error);
    if (kind == ASSET_CLIP || kind == ASSET_FONT)
        return fail_data(error, "%s is a %s, not a picture; use cfa %s", path,
                         asset_kind_name(kind),
                         kind == ASSET_CLIP ? "play" : "put, and then cfa print");

    if (is_screen(path))
        return convert_screen(settings, path, screens, asset, error);

    Job job = {.source = path, .settings = &settings->image, .observer = console_observer()};
    if (!image_convert(&job, &drawing, error))
        return false;
    drawing_write_stream(asset, drawing_area(&drawing), drawing.flags, drawing.bitmap.pixels);
    return buffer_check(asset, error);
}

static void count_warning(void *count, const Diagnostic *diagnostic)
{
    *(size_t *)count += diagnostic->severity == SEVERITY_WARNING;
    diagnostic_send(console_observer().diagnostics, diagnostic);
}

static bool check_strict(const Settings *settings, size_t warnings, cfa_error *error)
{
    if (warnings == 0 || !settings->image.draw.strict)
        return true;
    return fail_data(error, "the screen gave %zu warning%s, which --strict makes an error",
                     warnings, plural(warnings));
}

static bool send_to_module(const Settings *settings, const char *card_name, Span asset,
                           ScreenSet *screens, cfa_module *module, cfa_error *error)
{
    const DrawSettings *draw = &settings->image.draw;
    unsigned flags = (settings->show.verify ? CFA_SHOW_VERIFY : 0U) |
                     (settings->show.store ? CFA_SHOW_STORE : 0U) |
                     (draw->transparent ? CFA_SHOW_TRANSPARENT : 0U);
    if (screens->ui && !display_check_screen(module, screen_set_showing(screens), error))
        return false;
    if (settings->show.clear && !cfa_clear(module, error))
        return false;
    bool ok = card_name ? cfa_show_card(module, card_name, draw->at.x, draw->at.y, flags, error)
                        : cfa_show(module, asset.data, asset.size, CFA_AS_STORED, CFA_AS_STORED,
                                   flags, error);
    lights_hold_steady(&screens->lights);
    return ok && screen_set_send_levels(screens, module, error);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    const char *path = string_list_at(arguments, 0), *name = card_name_in(path);
    if (!check_takes_trial(&settings->trial, is_screen(path), path, error))
        return false;
    if (!check_takes_strings(settings->strings, path, error))
        return false;
    Buffer asset = {0};
    size_t warnings = 0;
    ScreenSet screens = {.observer.diagnostics = {count_warning, &warnings}};
    bool ready = name || prepare(settings, path, &screens, &asset, error);
    if (ready)
        ready = check_strict(settings, warnings, error);
    cfa_module *module = ready ? connect_one(&settings->port, error) : NULL;
    bool ok =
        module && send_to_module(settings, name, buffer_span(&asset), &screens, module, error);
    if (ok)
        ok = check_strict(settings, warnings, error);
    cfa_close(module);
    screen_set_free(&screens);
    buffer_free(&asset);
    return ok;
}

static const ShowSettings defaults = {.clear = false};
static const Option options[] = {
    {"clear", OPT_FLAG, offsetof(ShowSettings, clear), NULL, "blank the screen first", NO_LIMITS},
    {"verify", OPT_FLAG, offsetof(ShowSettings, verify), NULL,
     "read the picture back from the display, and send it again if it differs", NO_LIMITS},
    {"store", OPT_FLAG, offsetof(ShowSettings, store), NULL, "make a splash screen the boot screen",
     NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Showing", options, defaults);

static const OptionGroup groups[] = {{&table, offsetof(Settings, show)},
                                     {&trial_option_table, offsetof(Settings, trial)},
                                     {&layout_option_table, offsetof(Settings, strings)},
                                     {&draw_option_table, offsetof(Settings, image.draw)},
                                     {&picture_option_table, offsetof(Settings, image.picture)},
                                     {&drawing_port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command show_command = {
    .name = "show",
    .usage = "FILE|card:NAME [--at X,Y] [--store] [OPTION]...",
    .summary = "Show a picture, a screen or a splash screen",
    .details = "FILE is an asset, or any picture or layout, which is converted on the way. "
               "card:NAME is a BMP on the card. A splash screen is always read back.\n\n"
               "With --store the module saves its other settings too, as they are at that moment: "
               "contrast, backlights, cursor, key masks, baud rate, ATX and GPIO settings, LEDs "
               "and fan power.\n\n"
               "  cfa show photo.jpg --size 244x68 --fit cover --dither diffusion\n  cfa show "
               "boot.splash --store",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
