/* Drawing with resvg. Every picture is embedded by now, so it opens no file but fonts. */
#include "formats/draw/bitmap.h"
#include "tools/plugins/svg/renderer.h"
#include "tools/plugins/svg/renderers/resvg_styles.h"

#include <fontconfig/fontconfig.h>
#include <math.h>
#include <resvg.h>
#include <string.h>

enum { CANVAS_PIXELS_MAX = 16 << 20 };

struct Rendering {
    resvg_render_tree *tree;
    bool has_size;           /* the SVG gives a size or a viewBox */
    bool has_fragile_filter; /* one that ends the program if it reaches far beyond the canvas */
};

static const char *const unknown_selectors[] = {
    ":is(",  ":where(", ":has(", ":not(", ":nth-", ":last-", ":only-", ":first-of", ":empty",
    ":root", ":lang(",  "^=",    "$=",    "*=",    "~",      "\\",     NULL};

/* This follows resvg's docs/unsupported.md and docs/svg2-changelog.md. */
const RendererFeatures renderer_features = {
    .elements = " feDropShadow textPath ",
    .properties = " alignment-baseline dominant-baseline font-kerning isolation mask-type "
                  "transform transform-origin word-spacing ",
    .text_attributes = " alignment-baseline dominant-baseline rotate textLength word-spacing ",
    .unknown_selectors = unknown_selectors,
    .places_single_letters = true,
};

static bool has_element(xmlNode *root, const char *name)
{
    for (xmlNode *element = root; element; element = element_next(element, root))
        if (element_is(element, name))
            return true;
    return false;
}

static bool has_fragile_filter(xmlNode *root)
{
    return has_element(root, "feComposite") || has_element(root, "feDisplacementMap") ||
           has_element(root, "feDiffuseLighting") || has_element(root, "feSpecularLighting");
}

static void set_generic_family(resvg_options *options, const char *generic,
                               void (*set)(resvg_options *, const char *))
{
    char *family = resvg_styles_find_family(generic);
    if (family)
        set(options, family);
    g_free(family);
}

/* Gives resvg the fonts that Fontconfig knows, so that it has those that the rest of cfa has. */
static void load_fonts(resvg_options *options)
{
    FcPattern *any = FcPatternCreate();
    FcObjectSet *wanted = FcObjectSetBuild(FC_FILE, NULL);
    FcFontSet *fonts = FcFontList(NULL, any, wanted);
    if (fonts)
        for (int i = 0; i < fonts->nfont; i++) {
            FcChar8 *path;
            if (FcPatternGetString(fonts->fonts[i], FC_FILE, 0, &path) == FcResultMatch)
                resvg_options_load_font_file(options, (const char *)path);
        }
    if (fonts)
        FcFontSetDestroy(fonts);
    FcObjectSetDestroy(wanted);
    FcPatternDestroy(any);

    set_generic_family(options, "serif", resvg_options_set_serif_family);
    set_generic_family(options, "sans-serif", resvg_options_set_sans_serif_family);
    set_generic_family(options, "monospace", resvg_options_set_monospace_family);
    set_generic_family(options, "cursive", resvg_options_set_cursive_family);
    set_generic_family(options, "fantasy", resvg_options_set_fantasy_family);
}

static bool is_absolute_length(const char *length)
{
    return length && *length && !strchr(length, '%') && strcmp(length, "auto") != 0;
}

/*
 * resvg insists on the namespace, which people leave out. Without a full size, the viewBox's is
 * used. Without that too, the panel's size stands in until the drawing has been measured.
 */
static bool normalise_root(xmlNode *root)
{
    if (!root->ns)
        xmlSetNs(root, xmlNewNs(root, BAD_CAST SVG_NAMESPACE, NULL));
    if (is_absolute_length(element_get(root, "width")) &&
        is_absolute_length(element_get(root, "height")))
        return true;
    bool has_view_box = element_get(root, "viewBox") != NULL;
    element_set(root, "width", has_view_box ? "100%" : "244");
    element_set(root, "height", has_view_box ? "100%" : "68");
    return has_view_box;
}

static const char *describe_failure(int32_t status)
{
    if (status == RESVG_ERROR_ELEMENTS_LIMIT_REACHED)
        return "it has too many elements";
    return status == RESVG_ERROR_INVALID_SIZE ? "its size is not valid" : "it does not draw";
}

Rendering *renderer_load(xmlNode *root, cfa_error *error)
{
    Rendering rendering = {.has_size = normalise_root(root),
                           .has_fragile_filter = has_fragile_filter(root)};
    resvg_styles_rewrite(root);
    resvg_options *options = resvg_options_create();
    if (has_element(root, "text"))
        load_fonts(options);
    xmlBuffer *text = element_write(root);
    int32_t status =
        resvg_parse_tree_from_data((const char *)xmlBufferContent(text),
                                   (size_t)xmlBufferLength(text), options, &rendering.tree);
    xmlBufferFree(text);
    resvg_options_destroy(options);
    if (status == RESVG_OK)
        return g_memdup2(&rendering, sizeof rendering);
    (void)fail_damaged_picture(error, "SVG", describe_failure(status));
    return NULL;
}

void renderer_close(Rendering *rendering)
{
    if (rendering)
        resvg_tree_destroy(rendering->tree);
    g_free(rendering);
}

Window renderer_size(Rendering *rendering)
{
    resvg_size size = resvg_get_image_size(rendering->tree);
    return rendering->has_size ? (Window){0, 0, size.width, size.height} : (Window){0};
}

/* Where the drawing's origin is on the page, and its scale there. */
typedef struct {
    double x, y, scale;
} PageFit;

static PageFit fit_to_page(const Rendering *rendering, Window page)
{
    resvg_size size = resvg_get_image_size(rendering->tree);
    double scale = fmin(page.width / size.width, page.height / size.height);
    return (PageFit){(page.width - size.width * scale) / 2, (page.height - size.height * scale) / 2,
                     scale};
}

/*
 * resvg 0.45 cuts a layer off at two canvases beyond each edge, and some filters then fail an
 * assertion. So the canvas is made at least half as large as all that is drawn.
 */
static bool choose_canvas(const Rendering *rendering, resvg_transform transform, Point size,
                          Point *canvas, cfa_error *error)
{
    resvg_rect all;
    *canvas = size;
    if (!rendering->has_fragile_filter || !resvg_get_image_bbox(rendering->tree, &all))
        return true;
    double left = all.x * transform.a + transform.e, top = all.y * transform.d + transform.f;
    double width = fmax(size.x, (fabs(left) + all.width * transform.a) / 2 + 2);
    double height = fmax(size.y, (fabs(top) + all.height * transform.d) / 2 + 2);
    if (width * height > CANVAS_PIXELS_MAX)
        return fail_data(error, "the SVG has a filter, and reaches too far beyond the part that is "
                                "drawn; crop it in its editor, or export a PNG");
    *canvas = (Point){(int)width, (int)height};
    return true;
}

bool renderer_draw(Rendering *rendering, Window page, Window window, Point size, uint8_t *pixels,
                   cfa_error *error)
{
    PageFit fit = fit_to_page(rendering, page);
    double across = size.x / window.width, down = size.y / window.height;
    resvg_transform transform = {.a = (float)(fit.scale * across),
                                 .d = (float)(fit.scale * down),
                                 .e = (float)((fit.x - window.x) * across),
                                 .f = (float)((fit.y - window.y) * down)};
    Point canvas;
    if (!choose_canvas(rendering, transform, size, &canvas, error))
        return false;
    uint8_t *colours = calloc((size_t)canvas.x * (size_t)canvas.y, 4);
    if (!colours)
        return fail_memory(error);
    resvg_render(rendering->tree, transform, (uint32_t)canvas.x, (uint32_t)canvas.y,
                 (char *)colours);

    for (ptrdiff_t y = 0; y < size.y; y++) {
        for (ptrdiff_t x = 0; x < size.x; x++) {
            const uint8_t *rgba = colours + 4 * (y * canvas.x + x);
            *pixels++ = unpremultiplied(luma(rgba[0], rgba[1], rgba[2]), rgba[3]);
            *pixels++ = rgba[3];
        }
    }
    free(colours);
    return true;
}

static Window place_on_page(PageFit fit, resvg_rect box)
{
    return (Window){fit.x + box.x * fit.scale, fit.y + box.y * fit.scale, box.width * fit.scale,
                    box.height * fit.scale};
}

bool renderer_measure(Rendering *rendering, Window page, const char *id, Window *outline,
                      Window *ink)
{
    resvg_rect bare = {0}, stroked = {0};
    bool found = id ? resvg_get_node_bbox(rendering->tree, id, &bare) &&
                          resvg_get_node_stroke_bbox(rendering->tree, id, &stroked)
                    : resvg_get_image_bbox(rendering->tree, &stroked);
    if (!id && !resvg_get_object_bbox(rendering->tree, &bare)) /* as for a lone line */
        bare = stroked;
    PageFit fit = fit_to_page(rendering, page);
    *outline = place_on_page(fit, bare);
    *ink = place_on_page(fit, stroked);
    return found;
}
