#include "tools/convert/decode/frame_source.h"

#include "tools/base/path.h"
#include "tools/convert/decode/plugin.h"

#include <string.h>

enum { HEAD_BYTES = 64, BOX_HEADER_BYTES = 8 };

static bool has_at(Span head, size_t offset, const char *text)
{
    return span_take(&head, offset) && span_starts_with(head, text);
}

static bool is_tiff(Span head)
{
    static const char magics[][4] = {
        {'I', 'I', 42, 0}, {'M', 'M', 0, 42}, {'I', 'I', 43, 0}, {'M', 'M', 0, 43}};
    for (size_t i = 0; head.size >= 4 && i < COUNT_OF(magics); i++)
        if (memcmp(head.data, magics[i], 4) == 0)
            return true;
    return false;
}

/* libheif reads only stills. An animated AVIF also holds one, which is used if `is_still`. */
static bool is_heif(Span head, bool is_still)
{
    static const char *const stills[] = {"heic", "heix", "heim", "heis", "mif1", "mif2", "avif"};
    if (!has_at(head, 4, "ftyp"))
        return false;
    for (size_t i = 0; i < COUNT_OF(stills); i++)
        if (has_at(head, 8, stills[i]))
            return true;
    return is_still && has_at(head, 8, "avis");
}

/* FFmpeg also reads WebP, TIFF and HEIF, but is slow to load, and silently gets many wrong. */
static PluginKind choose_plugin(Span head, bool is_still)
{
    if (span_starts_with(head, "RIFF") && has_at(head, 8, "WEBP"))
        return PLUGIN_WEBP;
    if (is_tiff(head))
        return PLUGIN_TIFF;
    if (is_heif(head, is_still))
        return PLUGIN_HEIF;
    return PLUGIN_FFMPEG;
}

/* Names the format of a design document (PDF, PSD and so on) for a message; else returns NULL. */
static const char *document_format_name(Span head, const char *path)
{
    static const struct {
        const char *magic, *name;
    } documents[] = {
        {"%PDF", "a PDF"},
        {"%!", "a PostScript (EPS)"},
        {"\xC5\xD0\xD3\xC6", "an EPS"},
        {"8BPS", "a Photoshop (PSD)"},
        {"gimp xcf", "a GIMP (XCF)"},
        {"fig-kiwi", "a Figma"},
        {"PK\x03\x04", "a zip, Sketch, Figma, Krita or office"},
    };
    for (size_t i = 0; i < COUNT_OF(documents); i++)
        if (span_starts_with(head, documents[i].magic))
            return path_has_extension(path, ".ai") ? "an Illustrator" : documents[i].name;
    return NULL;
}

static FrameSource *refuse_document(const char *name, cfa_error *error)
{
    error_set(error, CFA_ERROR_DATA,
              "this is %s file, which cfa cannot draw; export it as SVG or PNG", name);
    return NULL;
}

bool head_is_svg(Span head)
{
    static const char leading[] = "\xEF\xBB\xBF\xFF\xFE \t\r\n";
    size_t at = 0;
    while (at < head.size && memchr(leading, head.data[at], sizeof leading - 1))
        at++;
    return has_at(head, at, "<") || span_starts_with(head, "\x1F\x8B");
}

/* A file that is compressed, or in UTF-16, cannot be searched, and so may be animated too. */
static bool svg_may_be_animated(FILE *file)
{
    static const char *const signs[] = {"<animate", ":animate", "<set ", "keyframes", "<script"};
    Buffer text = {0};
    cfa_error ignored;
    file_read_stream(file, "", &text, &ignored);
    rewind(file);
    bool may_be = strlen(buffer_text(&text)) != text.size;
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        may_be |= strstr(buffer_text(&text), signs[i]) != NULL;
    buffer_free(&text);
    return may_be;
}

FrameSource *frame_source_open(const SourceRequest *request, cfa_error *error)
{
    uint8_t bytes[HEAD_BYTES];
    Span head = request->head;
    if (head.size == 0) {
        head = (Span){bytes, fread(bytes, 1, sizeof bytes, request->file)};
        rewind(request->file);
    }
    if (span_starts_with(head, "GIF8"))
        return gif_open(request, error);
    if (apng_is_16_bit_png(head) && apng_is_animated(request->file))
        return apng_open(request, error);

    /* Of these, FFmpeg reads only the flattened copy that some Photoshop files have. */
    const char *document = document_format_name(head, request->path);
    if (document && !span_starts_with(head, "8BPS"))
        return refuse_document(document, error);

    bool is_animated_svg =
        !request->is_still && head_is_svg(head) && svg_may_be_animated(request->file);
    const DecoderPlugin *plugin = plugin_load(choose_plugin(head, request->is_still), error);
    FrameSource *source = plugin ? plugin->open(request, error) : NULL;
    if (source && is_animated_svg)
        source->caveat = "an SVG's animation is not played, so this is one frame; export it as a "
                         "GIF, a video or numbered pictures";
    return source || !document ? source : refuse_document(document, error);
}

static uint32_t box_size(Span box)
{
    return (uint32_t)box.data[0] << 24 | (uint32_t)box.data[1] << 16 | (uint32_t)box.data[2] << 8 |
           box.data[3];
}

bool frame_source_can_stream(Span head)
{
    if (choose_plugin(head, true) != PLUGIN_FFMPEG || apng_is_16_bit_png(head) || head_is_svg(head))
        return false;
    if (!has_at(head, 4, "ftyp") && !has_at(head, 4, "wide") && !has_at(head, 4, "mdat"))
        return true;
    /* An MP4 can be streamed only if its index (moov) comes before its frames (mdat). */
    while (head.size >= BOX_HEADER_BYTES && !has_at(head, 4, "moov")) {
        if (has_at(head, 4, "mdat") || box_size(head) < BOX_HEADER_BYTES)
            return false;
        if (!span_take(&head, box_size(head)))
            return false;
    }
    return has_at(head, 4, "moov");
}
