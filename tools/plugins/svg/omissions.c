/* What a browser draws and librsvg does not. The lists follow librsvg's own table of features. */
#include "tools/plugins/svg/css.h"

#include <fontconfig/fontconfig.h>
#include <librsvg/rsvg.h>
#include <string.h>

#define SVG_NAMESPACE "http://www.w3.org/2000/svg"

static const char known_elements[] =
    " a circle clipPath color-profile defs desc ellipse feBlend feColorMatrix feComponentTransfer "
    "feComposite feConvolveMatrix "
    "feDiffuseLighting feDisplacementMap feDistantLight feFlood feFuncA feFuncB feFuncG feFuncR "
    "feGaussianBlur feImage feMerge "
    "feMergeNode feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile "
    "feTurbulence filter g image line "
    "linearGradient marker mask metadata path pattern polygon polyline radialGradient rect stop "
    "style svg switch symbol text title "
    "tref tspan use view "
#if LIBRSVG_CHECK_VERSION(2, 57, 0)
    "feDropShadow "
#endif
    ;

static const char known_properties[] =
    " baseline-shift clip-path clip-rule color color-interpolation-filters direction display "
    "enable-background fill fill-opacity "
    "fill-rule filter flood-color flood-opacity font font-family font-size font-stretch font-style "
    "font-variant font-weight "
    "letter-spacing lighting-color line-height marker marker-end marker-mid marker-start mask "
    "mix-blend-mode opacity overflow "
    "paint-order shape-rendering stop-color stop-opacity stroke stroke-dasharray stroke-dashoffset "
    "stroke-linecap stroke-linejoin "
    "stroke-miterlimit stroke-opacity stroke-width text-anchor text-decoration text-rendering "
    "unicode-bidi visibility writing-mode "
#if LIBRSVG_CHECK_VERSION(2, 54, 0)
    "isolation mask-type text-orientation transform "
#endif
#if LIBRSVG_CHECK_VERSION(2, 56, 0)
    "vector-effect "
#endif
    ;

/* Editors write these by the dozen, and they change nothing in a still picture. */
static const char idle_properties[] =
    " block-progression color-interpolation color-rendering cursor image-rendering inline-size "
    "isolation pointer-events "
    "shape-inside shape-margin shape-padding solid-color solid-opacity text-align "
    "text-decoration-color text-decoration-line "
    "text-decoration-style text-indent text-orientation transition user-select white-space "
    "will-change ";

static const char idle_values[] = " 0 0px auto inherit initial none normal transparent ";
static const char generic_families[] =
    " cursive fantasy inherit mono monospace sans sans-serif serif system-ui ";
static const char *const unknown_functions[] = {
    "calc(", "clamp(",      "color(",     "color-mix(", "env(",   "hwb(",   "lab(",
    "lch(",  "light-dark(", "-gradient(", "polygon(",   "inset(", "circle("};

/* Lists have a space on each side of every word. */
static bool is_listed(const char *list, const char *word)
{
    char *spaced = g_strconcat(" ", word, " ", NULL);
    bool found = strstr(list, spaced) != NULL;
    g_free(spaced);
    return found;
}

static bool refers_to_a_file(const char *value)
{
    const char *address = strstr(value, "url(");
    return address && address[strlen("url(") + strspn(address + strlen("url("), " \"'")] != '#';
}

void omissions_check_style(Document *document, const char *property, const char *value)
{
    if (*property == '-' || g_str_has_prefix(property, "font-variant-") ||
        is_listed(idle_properties, property) || is_listed(idle_values, value))
        return;
    bool is_known = is_listed(known_properties, property) && !refers_to_a_file(value);
    for (size_t i = 0; i < COUNT_OF(unknown_functions); i++)
        if (strstr(value, unknown_functions[i]))
            is_known = false;
    if (!is_known)
        document_warn(document,
                      "the style \"%.40s: %.60s\" is ignored; if it matters, export it as PNG",
                      property, value);
}

static bool is_installed(const char *family)
{
    FcPattern *pattern = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, NULL);
    FcObjectSet *wanted = FcObjectSetBuild(FC_FAMILY, NULL);
    FcFontSet *fonts = FcFontList(NULL, pattern, wanted);
    bool found = fonts && fonts->nfont > 0;
    if (fonts)
        FcFontSetDestroy(fonts);
    FcObjectSetDestroy(wanted);
    FcPatternDestroy(pattern);
    return found;
}

void omissions_check_font(Document *document, const char *families)
{
    char *first = g_strndup(families, (gsize)(css_find(families, ",") - families));
    g_strstrip(g_strdelimit(first, "\"'", ' '));
    char *lower = g_ascii_strdown(first, -1);
    if (*first && !is_listed(generic_families, lower) && !is_installed(first))
        document_warn(document,
                      "the font %.80s is not installed, so another is used; install it, or turn "
                      "the text into outlines",
                      first);
    g_free(lower);
    g_free(first);
}

static void check_text(Document *document, const xmlNode *element)
{
    static const char *const ignored[] = {"alignment-baseline", "dominant-baseline", "rotate",
                                          "textLength", "word-spacing"};
    static const char *const positions[] = {"x", "y", "dx", "dy"};
    for (size_t i = 0; i < COUNT_OF(ignored); i++) {
        const char *value = element_get(element, ignored[i]);
        if (value && !is_listed(idle_values, value))
            document_warn(document, "%s is ignored; turn the text into outlines", ignored[i]);
    }
    for (size_t i = 0; i < COUNT_OF(positions); i++) {
        const char *value = element_get(element, positions[i]);
        char *trimmed = g_strstrip(g_strdup(value ? value : ""));
        if (strpbrk(trimmed, " ,"))
            document_warn(document,
                          "positions for single letters are ignored; turn the text into outlines");
        g_free(trimmed);
    }
}

static void check_attributes(Document *document, const xmlNode *element)
{
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        const char *name = (const char *)attribute->name, *value = element_get(element, name);
        if (!attribute->ns &&
            (is_listed(known_properties, name) ||
             is_listed(" transform-origin vector-effect ", name)) &&
            strcmp(name, "transform") != 0)
            omissions_check_style(document, name, value);
    }
    if (element_is(element, "text") || element_is(element, "tspan"))
        check_text(document, element);
}

/* Editors keep their own data in other namespaces, and Illustrator's where only it will look. */
static bool is_private(const xmlNode *element)
{
    const char *extensions = element_get(element, "requiredExtensions");
    return (element->ns && !xmlStrEqual(element->ns->href, BAD_CAST SVG_NAMESPACE)) ||
           (extensions && !strstr(extensions, "xhtml"));
}

void omissions_check_elements(Document *document)
{
    xmlNode *root = xmlDocGetRootElement(document->xml);
    for (const xmlNode *node = document->xml->children; node; node = node->next)
        if (node->type == XML_PI_NODE && xmlStrEqual(node->name, BAD_CAST "xml-stylesheet"))
            document_warn(document,
                          "the linked style sheet is not read; put it in a <style> element");
    for (xmlNode *element = root; element; element = element_next(element, root)) {
        if (is_private(element))
            continue;
        if (!is_listed(known_elements, (const char *)element->name))
            document_warn(document, "<%.40s> is left out; turn it into paths, or export it as PNG",
                          element->name);
        check_attributes(document, element);
    }
}
