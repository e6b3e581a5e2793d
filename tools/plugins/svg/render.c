/* SVG through librsvg. A drawing is given no base address, so it can open no other file. */
#include "formats/support/utf8.h"
#include "tools/convert/decode/plugin.h"
#include "tools/convert/decode/svg_plugin.h"

#include <librsvg/rsvg.h>
#include <math.h>

enum { CSS_DPI = 96 };

struct Svg {
    RsvgHandle *handle;
    RsvgRectangle page;
    Buffer style; /* our own rules */
};

static bool fail_svg(GError *reason, cfa_error *error)
{
    error_set(error, CFA_ERROR_DATA, "the SVG is cut off or damaged (%s); export it again",
              reason ? g_strchomp(reason->message) : "it does not draw");
    g_clear_error(&reason);
    return false;
}

static bool find_own_size(RsvgHandle *handle, RsvgRectangle *page)
{
#if LIBRSVG_CHECK_VERSION(2, 52, 0)
    return rsvg_handle_get_intrinsic_size_in_pixels(handle, &page->width, &page->height);
#else
    gboolean has_width, has_height;
    RsvgLength width, height;
    RsvgDimensionData size;
    rsvg_handle_get_intrinsic_dimensions(handle, &has_width, &width, &has_height, &height, NULL,
                                         NULL);
    rsvg_handle_get_dimensions(handle, &size);
    *page = (RsvgRectangle){0, 0, size.width, size.height};
    return has_width && has_height && width.unit != RSVG_UNIT_PERCENT &&
           height.unit != RSVG_UNIT_PERCENT;
#endif
}

static RsvgRectangle measure(RsvgHandle *handle)
{
    RsvgRectangle page = {0}, view = {0};
    gboolean has_view = FALSE;
    rsvg_handle_get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &has_view, &view);
    if (!find_own_size(handle, &page)) {
        if (!has_view)
            rsvg_handle_get_geometry_for_element(handle, NULL, &view, NULL, NULL);
        page.width = view.width;
        page.height = view.height;
    }
    double shrink =
        fmax(fmax(page.width, page.height) / 15000, 1); /* a drawing has no size limit */
    return (RsvgRectangle){0, 0, ceil(page.width / shrink - 0.01),
                           ceil(page.height / shrink - 0.01)};
}

static Svg *svg_open(Span file, SourceShape *shape, cfa_error *error)
{
    GError *reason = NULL;
    RsvgHandle *handle = rsvg_handle_new_from_data(file.data, file.size, &reason);
    if (!handle) {
        fail_svg(reason, error);
        return NULL;
    }
    rsvg_handle_set_dpi(handle, CSS_DPI);
    Svg *svg = g_new(Svg, 1);
    *svg = (Svg){handle, measure(handle), {0}};
    *shape = (SourceShape){.width = llround(svg->page.width), .height = llround(svg->page.height)};
    return svg;
}

static void copy_out(cairo_surface_t *surface, Point size, uint8_t *pixels)
{
    cairo_surface_flush(surface);
    const uint8_t *data = cairo_image_surface_get_data(surface);
    for (ptrdiff_t y = 0; y < size.y; y++) {
        const uint32_t *row =
            (const uint32_t *)(data + y * cairo_image_surface_get_stride(surface));
        for (int x = 0; x < size.x; x++) {
            unsigned alpha = row[x] >> 24,
                     weighted = luma(row[x] >> 16 & 0xFF, row[x] >> 8 & 0xFF, row[x] & 0xFF);
            *pixels++ = (uint8_t)(alpha ? MIN_OF((weighted * 255 + alpha / 2) / alpha, 255) : 0);
            *pixels++ = (uint8_t)alpha;
        }
    }
}

static bool svg_render(Svg *svg, Window window, Point size, uint8_t *pixels, cfa_error *error)
{
    GError *reason = NULL;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size.x, size.y);
    cairo_t *cairo = cairo_create(surface);
    cairo_scale(cairo, size.x / window.width, size.y / window.height);
    cairo_translate(cairo, -window.x, -window.y);
    bool ok = rsvg_handle_render_document(svg->handle, cairo, &svg->page, &reason) ||
              fail_svg(reason, error);
    if (ok)
        copy_out(surface, size, pixels);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    return ok;
}

static bool svg_measure(Svg *svg, const char *id, Window *bounds)
{
    RsvgRectangle ink, outline;
    char *reference = g_strconcat("#", id, NULL);
    bool found = rsvg_handle_get_geometry_for_layer(svg->handle, reference, &svg->page, &ink,
                                                    &outline, NULL);
    g_free(reference);
    if (!found)
        return false;
    bool is_line = outline.width == 0 || outline.height == 0;
    RsvgRectangle chosen = is_line ? ink : outline;
    *bounds = (Window){chosen.x, chosen.y, chosen.width, chosen.height};
    return chosen.width > 0 && chosen.height > 0;
}

static void svg_hide(Svg *svg, const char *id)
{
    buffer_printf(&svg->style, "#");
    while (*id)
        buffer_printf(&svg->style, "\\%06x", (unsigned)utf8_next(&id));
    buffer_printf(&svg->style, "{display:none!important;opacity:0!important}");
    rsvg_handle_set_stylesheet(svg->handle, svg->style.data, svg->style.size, NULL);
}

static void svg_close(Svg *svg)
{
    g_object_unref(svg->handle);
    buffer_free(&svg->style);
    g_free(svg);
}

PLUGIN_EXPORT const SvgPlugin cfa_svg_plugin = {svg_open, svg_render, svg_measure, svg_hide,
                                                svg_close};
