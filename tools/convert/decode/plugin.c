#include "tools/convert/decode/plugin.h"

#include "tools/base/path.h"
#include "tools/system/program.h"

#include <stdlib.h>

static const struct {
    const char *name, *purpose, *package, *workaround;
} plugins[] = {
    [PLUGIN_FFMPEG] = {"ffmpeg", "video, or a rarer kind of picture,", "libavformat-dev",
                       "use PNG or GIF"},
    [PLUGIN_HEIF] = {"heif", "HEIC or AVIF", "libheif-dev", "export it as PNG or JPEG"},
    [PLUGIN_HTTP] = {"http", "the studio", "libmicrohttpd-dev", "use the other commands"},
    [PLUGIN_SHAPING] = {"shaping", "a screen's text", "libharfbuzz-dev and libfribidi-dev",
                        "make the .screen file on another computer"},
    [PLUGIN_SVG] = {"svg", "SVG", "librsvg2-dev", "export it as PNG"},
    [PLUGIN_TIFF] = {"tiff", "TIFF", "libtiff-dev", "export it as PNG"},
    [PLUGIN_WEBP] = {"webp", "WebP", "libwebp-dev", "export it as PNG or GIF"},
    [PLUGIN_ZIP] = {"zip", "a release's zip", "libzip-dev", "use a folder"},
};

/* Looks relative to the program's own path, so that an installation can be moved. */
static Path find_plugin(const char *name)
{
    Path program = {""};
    Path folder = path_folder(program_path(program.text) ? program.text : CFA_INSTALLED_PROGRAM);
    Path beside = path_format("%s/cfa-%s%s", folder.text, name, CFA_PLUGIN_SUFFIX);
    if (path_exists(beside.text))
        return beside;
    return path_format("%s/%s/cfa-%s%s", folder.text, CFA_PLUGIN_DIR, name, CFA_PLUGIN_SUFFIX);
}

const void *plugin_load(PluginKind kind, cfa_error *error)
{
    const char *name = plugins[kind].name;
    Path path = find_plugin(name);
    if (!path_exists(path.text)) {
        error_set(
            error, CFA_ERROR_SYSTEM,
            "%s needs the %s plugin, which this cfa lacks; %s, or use a cfa that was built with %s",
            plugins[kind].purpose, name, plugins[kind].workaround, plugins[kind].package);
        return NULL;
    }
    char reason[REASON_BYTES] = "";
    const void *table =
        program_load_symbol(path.text, text_format("cfa_%s_plugin", name).text, reason);
    if (!table)
        error_set(error, CFA_ERROR_SYSTEM,
                  "%s needs the %s plugin, which does not load (%s); install %s, or reinstall cfa",
                  plugins[kind].purpose, name, reason, plugins[kind].package);
    return table;
}
