#include "tools/asset/asset.h"
#include "tools/cli/common.h"
#include "tools/convert/still/image.h"

typedef struct {
    bool clear, verify, store;
} ShowSettings;

typedef struct {
    ShowSettings show;
    ImageSettings image;
    PortSettings port;
} Settings;

/* Anything but a splash screen goes through the converter, which leaves an asset as it is. */
static bool prepare(const Settings *settings, const char *path, Buffer *asset, cfa_error *error)
{
    AssetKind kind = asset_kind_of_file(path);
    Drawing drawing;
    if (kind == ASSET_SPLASH)
        return read_splash(path, asset, error);
    if (kind == ASSET_CLIP || kind == ASSET_FONT)
        return fail_data(error, "%s is a %s, not a picture; use cfa %s", path,
                         asset_kind_name(kind),
                         kind == ASSET_CLIP ? "play" : "put, and then cfa print");
    if (!image_convert(path, &settings->image, &drawing, error))
        return false;
    drawing_write_stream(asset, drawing_area(&drawing), drawing.flags, drawing.bitmap.pixels);
    return buffer_check(asset, error);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    const DrawSettings *draw = &settings->image.draw;
    const char *path = string_list_at(arguments, 0), *name = card_name_in(path);
    unsigned flags = (settings->show.verify ? CFA_SHOW_VERIFY : 0U) |
                     (settings->show.store ? CFA_SHOW_STORE : 0U) |
                     (draw->transparent ? CFA_SHOW_TRANSPARENT : 0U);
    Buffer asset = {0};
    cfa_module *module =
        name || prepare(settings, path, &asset, error) ? connect_one(&settings->port, error) : NULL;
    bool ok = module;
    if (ok && settings->show.clear)
        ok = cfa_clear(module, error);
    if (ok)
        ok = name ? cfa_show_card(module, name, draw->at.x, draw->at.y, flags, error)
                  : cfa_show(module, asset.data, asset.size, CFA_AS_STORED, CFA_AS_STORED, flags,
                             error);
    cfa_close(module);
    buffer_free(&asset);
    return ok;
}

static const ShowSettings defaults = {.clear = false};
static const Option options[] = {
    {"clear", OPT_FLAG, offsetof(ShowSettings, clear), NULL, "blank the screen first", NO_LIMITS},
    {"verify", OPT_FLAG, offsetof(ShowSettings, verify), NULL,
     "read the picture back, since pixels travel without a checksum", NO_LIMITS},
    {"store", OPT_FLAG, offsetof(ShowSettings, store), NULL, "make a splash screen the boot screen",
     NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Showing", options, defaults);

static const OptionGroup groups[] = {{&table, offsetof(Settings, show)},
                                     {&draw_option_table, offsetof(Settings, image.draw)},
                                     {&picture_option_table, offsetof(Settings, image.picture)},
                                     {&port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command show_command = {
    "show",
    "FILE|card:NAME [--at X,Y] [--store] [OPTION]...",
    "Show a picture or a splash screen",
    "FILE is an asset, or any picture, which is converted on the way. card:NAME is a BMP on the "
    "card. A splash screen is always read back.\n\n"
    "With --store the module saves its other settings too, as they are at that moment: contrast, "
    "backlights, cursor, key masks, "
    "baud rate, ATX and GPIO settings, LEDs and fan power.\n\n"
    "  cfa show photo.jpg --size 244x68 --fit cover --dither diffusion\n  cfa show boot.splash "
    "--store",
    groups,
    sizeof(Settings),
    1,
    1,
    run,
};
