#include "formats/files/bmp.h"
#include "tools/base/output.h"
#include "tools/cli/common.h"
#include "tools/ports/port_files.h"
#include "tools/showing/display.h"

typedef struct {
    const char *output;
    bool glass;
    Look look;
    PortSettings port;
} Settings;

/* The inverse of cfa image, so that converting the screenshot gives the screen again. */
static bool encode_plain(const Look *look, Bitmap *screen, Buffer *file, cfa_error *error)
{
    for (size_t i = 0; i < bitmap_size(screen); i++) {
        int ink = ink_to_8bit(screen->pixels[i]);
        screen->pixels[i] = (uint8_t)(panel_ink_is_light(look->panel) ? ink : 255 - ink);
    }
    return png_encode(&(Raster){screen->width, screen->height, screen->pixels, NULL, 0}, file,
                      error);
}

static bool encode_glass(const Look *look, const Bitmap *screen, Buffer *file, cfa_error *error)
{
    Glass glass = {0};
    bool ok =
        glass_render(&glass, look, screen, 1, error) && png_encode(&glass.raster, file, error);
    buffer_free(&glass.pixels);
    return ok;
}

static bool save(const Settings *settings, Bitmap *screen, cfa_error *error)
{
    Buffer file = {0};
    bool ok = true;
    if (path_has_extension(settings->output, ".bmp"))
        bmp_write(screen, &file);
    else if (path_has_extension(settings->output, ".raw"))
        buffer_add(&file, screen->pixels, bitmap_size(screen));
    else if (settings->glass)
        ok = encode_glass(&settings->look, screen, &file, error);
    else
        ok = encode_plain(&settings->look, screen, &file, error);
    ok = ok && output_write(settings->output, &file, error);
    buffer_free(&file);
    return ok;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    Settings *settings = context;
    if (settings->look.panel == UNSET)
        settings->look.panel = PANEL_TFK;
    Bitmap screen;
    (void)arguments;
    if (!require_output(settings->output, error) ||
        !port_check_output(&settings->port, NULL, settings->output, error))
        return false;
    cfa_module *module = connect_one(&settings->port, error);
    bool ok = module && display_read(module, &screen, error);
    cfa_close(module);
    return ok && save(settings, &screen, error);
}

static const Settings defaults = {.glass = false};
static const Option options[] = {
    {"output", OPT_PATH, offsetof(Settings, output), "FILE",
     "a .png; or a .bmp or .raw, which hold the module's own pixel values", NO_LIMITS},
    {"glass", OPT_FLAG, offsetof(Settings, glass), NULL,
     "enlarge and colour it to look like the display, as cfa preview does", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Output", options, defaults);
static const OptionGroup groups[] = {{&table, 0},
                                     {&look_option_table, offsetof(Settings, look)},
                                     {&port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command screenshot_command = {
    .name = "screenshot",
    .usage = "-o F.png [--glass]",
    .summary = "Save what the display shows as a picture",
    .details = "A CFA835 passes it through a file on its card, which is then deleted. A character "
               "module's text is drawn in cfa's own approximation of its font.",
    .options = groups,
    .settings_size = sizeof(Settings),
    .run = run,
};
