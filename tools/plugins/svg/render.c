/* Drawing with librsvg. It is given no base address, so it can open no other file. */
#include "formats/draw/bitmap.h"
#include "formats/support/utf8.h"
#include "tools/convert/decode/plugin.h"
#include "tools/convert/decode/svg_plugin.h"
#include "tools/plugins/svg/links.h"
#include "tools/plugins/svg/omissions.h"
#include "tools/plugins/svg/variables.h"

#include <float.h>
#include <librsvg/rsvg.h>
#include <math.h>

enum { CSS_DPI = 96, SIDE_MAX = 15000 };

struct Svg {
    RsvgHandle *handle;
    RsvgRectangle page;
    Buffer style; /* the CSS rules that svg_hide() adds */
};

static bool fail_svg(GError *reason, cfa_error *error)
{
    (void)fail_damaged_picture(error, "SVG",
                               reason ? g_strchomp(reason->message) : "it does not draw");
    g_clear_error(&reason);
    return false;
}

static bool find_intrinsic_size(RsvgHandle *handle, RsvgRectangle *page)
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

/* Empty if the drawing has neither a size nor a viewBox. */
static RsvgRectangle measure(RsvgHandle *handle)
{
    RsvgRectangle page = {0}, view = {0};
    gboolean has_view = FALSE;
    rsvg_handle_get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &has_view, &view);
    if (!find_intrinsic_size(handle, &page))
        page = has_view ? view : (RsvgRectangle){0};
    /* An SVG may be of any size, so a huge one is scaled down rather than refused. */
    double shrink = fmax(fmax(page.width, page.height) / SIDE_MAX, 1);
    return (RsvgRectangle){0, 0, ceil(page.width / shrink - 0.01),
                           ceil(page.height / shrink - 0.01)};
}

/*
 * Passes librsvg only the root element. With no DTD there are no entities, so it is safe to turn
 * librsvg's limits off.
 */
static RsvgHandle *load(const Document *document, cfa_error *error)
{
    xmlBuffer *text = xmlBufferCreate();
    xmlBufferSetAllocationScheme(text, XML_BUFFER_ALLOC_DOUBLEIT);
    xmlNodeDump(text, document->xml, xmlDocGetRootElement(document->xml), 0, 0);
    GInputStream *stream =
        g_memory_input_stream_new_from_data(xmlBufferContent(text), xmlBufferLength(text), NULL);
    GError *reason = NULL;
    RsvgHandle *handle =
        rsvg_handle_new_from_stream_sync(stream, NULL, RSVG_HANDLE_FLAG_UNLIMITED, NULL, &reason);
    g_object_unref(stream);
    xmlBufferFree(text);
    if (handle)
        rsvg_handle_set_dpi(handle, CSS_DPI);
    else
        fail_svg(reason, error);
    return handle;
}

/* Makes the drawing's bounds its viewBox. Percentages are taken of the panel's size. */
static void set_view_box_to_bounds(Document *document, RsvgHandle *handle)
{
    RsvgRectangle ink = {0}, outline;
    rsvg_handle_get_geometry_for_layer(
        handle, NULL, &(RsvgRectangle){0, 0, PANEL_WIDTH, PANEL_HEIGHT}, &ink, &outline, NULL);
    double left = floor(ink.x), top = floor(ink.y);
    char box[4 * DBL_MAX_10_EXP + 16];
    snprintf(box, sizeof box, "%.0f %.0f %.0f %.0f", left, top,
             fmax(ceil(ink.x + ink.width) - left, 1), fmax(ceil(ink.y + ink.height) - top, 1));
    xmlNode *root = xmlDocGetRootElement(document->xml);
    element_set(root, "viewBox", box);
    element_set(root, "width", "100%");
    element_set(root, "height", "100%");
}

static RsvgHandle *prepare_and_load(Document *document, cfa_error *error)
{
    variables_resolve(document);
    if (!document_check_growth(document, error))
        return NULL;
    omissions_warn(document);
    links_embed(document);
    if (!document_check_growth(document, error))
        return NULL;
    RsvgHandle *handle = load(document, error);
    if (!handle || measure(handle).width > 0)
        return handle;
    set_view_box_to_bounds(document, handle);
    g_object_unref(handle);
    return load(document, error);
}

static Svg *svg_open(Span file, const SvgHost *host, SourceShape *shape, cfa_error *error)
{
    Document document;
    RsvgHandle *handle =
        document_parse(&document, file, host, error) ? prepare_and_load(&document, error) : NULL;
    document_close(&document);
    if (!handle)
        return NULL;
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
            *pixels++ = unpremultiplied(weighted, alpha);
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

static void svg_list_links(Span file, const SvgHost *host)
{
    Document document;
    cfa_error ignored;
    if (document_parse(&document, file, host, &ignored))
        links_list(&document);
    document_close(&document);
}

PLUGIN_EXPORT const SvgPlugin cfa_svg_plugin = {svg_open, svg_render, svg_measure,
                                                svg_hide, svg_close,  svg_list_links};
