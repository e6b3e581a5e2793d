/* Pictures inside an SVG. librsvg gets them embedded, and drops one that it cannot read unsaid. */
#include "tools/plugins/svg/document.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <string.h>

static void refuse_huge(GdkPixbufLoader *loader, int width, int height, void *error)
{
    if (!check_source_size(width, height, error))
        gdk_pixbuf_loader_set_size(loader, 0, 0); /* which stops it */
}

static void set_picture(xmlNode *element, const char *type, Span bytes)
{
    char *encoded = g_base64_encode(bytes.data, bytes.size);
    char *address = g_strconcat("data:", type, ";base64,", encoded, NULL);
    element_set(element, "href", address);
    g_free(address);
    g_free(encoded);
}

/* A browser turns a photograph as its EXIF says, and librsvg does not. */
static bool embed_upright(xmlNode *element, GdkPixbuf *pixels)
{
    const char *orientation = gdk_pixbuf_get_option(pixels, "orientation");
    if (!orientation || strcmp(orientation, "1") == 0)
        return false;
    GdkPixbuf *upright = gdk_pixbuf_apply_embedded_orientation(pixels);
    char *png = NULL;
    gsize size = 0;
    bool ok = upright && gdk_pixbuf_save_to_buffer(upright, &png, &size, "png", NULL, "compression",
                                                   "1", NULL);
    if (ok)
        set_picture(element, "image/png", (Span){(const uint8_t *)png, size});
    g_free(png);
    g_clear_object(&upright);
    return ok;
}

/* Decodes it as librsvg will, to learn whether that works, and what its real type is. */
static bool embed(xmlNode *element, Span bytes, cfa_error *refusal)
{
    error_set(refusal, CFA_ERROR_DATA,
              "it is damaged, or of a kind that cannot be drawn in an SVG here; use PNG or JPEG");
    GdkPixbufLoader *loader = gdk_pixbuf_loader_new();
    g_signal_connect(loader, "size-prepared", G_CALLBACK(refuse_huge), refusal);
    bool written = bytes.size > 0 && gdk_pixbuf_loader_write(loader, bytes.data, bytes.size, NULL);
    bool closed = gdk_pixbuf_loader_close(loader, NULL);
    GdkPixbuf *pixels = written && closed ? gdk_pixbuf_loader_get_pixbuf(loader) : NULL;
    if (pixels && !embed_upright(element, pixels)) {
        char **types = gdk_pixbuf_format_get_mime_types(gdk_pixbuf_loader_get_format(loader));
        set_picture(element, types[0], bytes);
        g_strfreev(types);
    }
    g_object_unref(loader);
    return pixels != NULL;
}

static bool is_data_address(const char *address)
{
    return g_ascii_strncasecmp(address, "data:", 5) == 0;
}

static void read_data_address(const char *address, Buffer *bytes)
{
    const char *comma = strchr(address, ',');
    if (!comma)
        return;
    char *data = g_uri_unescape_string(comma + 1, NULL);
    if (!data)
        data = g_strdup(comma + 1);
    gsize size = strlen(data);
    if (g_strstr_len(address, comma - address, ";base64") && size > 1)
        g_base64_decode_inplace(data, &size);
    buffer_add(bytes, data, size);
    g_free(data);
}

static bool read_file_address(Document *document, const char *address, Buffer *bytes,
                              cfa_error *refusal)
{
    char *scheme = g_uri_parse_scheme(address);
    bool is_remote = (scheme && strlen(scheme) > 1 && g_ascii_strcasecmp(scheme, "file") != 0) ||
                     g_str_has_prefix(address, "//");
    char *path =
        scheme ? g_filename_from_uri(address, NULL, NULL) : g_uri_unescape_string(address, NULL);
    bool ok = !is_remote ||
              fail_data(refusal,
                        "nothing is fetched from the network; put it beside the SVG, or embed it");
    if (ok)
        ok = document->host->read_link(document->host->context, path ? path : address, bytes,
                                       refusal);
    g_free(path);
    g_free(scheme);
    return ok && document_may_grow(document, bytes->size);
}

static void embed_link(Document *document, xmlNode *element, const char *address)
{
    Buffer bytes = {0};
    cfa_error refusal = {0};
    bool is_embedded = is_data_address(address);
    char *name = g_strndup(address, is_embedded ? MIN_OF(strcspn(address, ";,"), 40) : 200);
    if (is_embedded)
        read_data_address(address, &bytes);
    bool ok = is_embedded || read_file_address(document, address, &bytes, &refusal);
    if (!ok || !embed(element, buffer_span(&bytes), &refusal)) {
        document_warn(document, "the picture %s is not drawn: %s", name, refusal.message);
        element_set(element, "href", "");
    }
    g_free(name);
    buffer_free(&bytes);
}

/* NULL unless the element needs something from outside the document. */
static const char *external_address(const xmlNode *element)
{
    const char *address = element_get(element, "href");
    if (!address || element_is(element, "a"))
        return NULL;
    address += strspn(address, " \t\r\n");
    return *address && *address != '#' ? address : NULL;
}

static bool is_picture(const xmlNode *element)
{
    return element_is(element, "image") || element_is(element, "feImage");
}

void links_embed(Document *document)
{
    xmlNode *root = xmlDocGetRootElement(document->xml);
    for (xmlNode *element = root; element && document_may_grow(document, 0);
         element = element_next(element, root)) {
        const char *address = external_address(element);
        if (address && is_picture(element))
            embed_link(document, element, address);
        else if (address)
            document_warn(
                document,
                "<%.40s> refers to %.200s, which is not read; copy what it needs into the SVG",
                element->name, address);
    }
}

void links_list(Document *document)
{
    xmlNode *root = xmlDocGetRootElement(document->xml);
    for (xmlNode *element = root; element; element = element_next(element, root)) {
        const char *address = external_address(element);
        if (!address || !is_picture(element) || is_data_address(address))
            continue;
        Buffer bytes = {0};
        cfa_error ignored;
        read_file_address(document, address, &bytes, &ignored);
        buffer_free(&bytes);
    }
}
