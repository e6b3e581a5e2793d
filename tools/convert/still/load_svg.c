#include "formats/system/file.h"
#include "tools/convert/decode/plugin.h"
#include "tools/convert/decode/svg_plugin.h"
#include "tools/convert/still/loaders.h"

static bool render(const SvgPlugin *plugin, Svg *svg, Scaler *scaler, cfa_error *error)
{
    uint8_t pixels[PANEL_PIXELS * LAYOUT_GREY_ALPHA];
    Point size = scaler->placement.scaled;
    if (!plugin->render(svg, scaler->placement.window, size, pixels, error))
        return false;
    if (!scaler_expect(scaler, size, (Window){0, 0, size.x, size.y}, true, error))
        return false;
    for (int y = 0; y < size.y; y++)
        scaler_add_row(scaler, y, pixels + (ptrdiff_t)y * size.x * LAYOUT_GREY_ALPHA,
                       LAYOUT_GREY_ALPHA);
    return true;
}

bool load_svg(FILE *file, Scaler *scaler, cfa_error *error)
{
    const SvgPlugin *plugin = plugin_load("svg", error);
    Buffer contents = {0};
    SourceShape shape;
    Svg *svg = plugin && file_read_stream(file, "the SVG", &contents, error)
                   ? plugin->open(buffer_span(&contents), &shape, error)
                   : NULL;
    bool ok = svg && scaler_plan(scaler, &shape, error) && render(plugin, svg, scaler, error);
    if (svg)
        plugin->close(svg);
    buffer_free(&contents);
    return ok;
}
