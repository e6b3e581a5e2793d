/* TIFF through libtiff: the first page. */
#include "formats/system/disk.h"
#include "tools/convert/decode/exif.h"
#include "tools/convert/decode/plugin.h"
#include "tools/plugins/shared/lone_frame.h"
#include "tools/plugins/tiff/samples.h"
#include "tools/system/files.h"

#include <stdlib.h>
#include <string.h>

enum { REASON_BYTES = 1024 }; /* as libtiff requires */

/* libtiff's client data. Some of what it finds is told only in its warnings. */
typedef struct {
    FILE *file;
    bool lacks_extra_samples_tag;
    bool is_decoding;
    char damage[REASON_BYTES]; /* the first error or warning of damage in the pixels */
    bool has_unknown_warning;
} TiffClient;

static tmsize_t read_bytes(thandle_t client, void *bytes, tmsize_t size)
{
    tmsize_t done = 0;
    for (int64_t got = 1; done < size && got > 0; done += (tmsize_t)MAX_OF(got, 0))
        got =
            raw_read(((TiffClient *)client)->file, (uint8_t *)bytes + done, (size_t)(size - done));
    return done;
}

static toff_t seek_bytes(thandle_t client, toff_t offset, int whence)
{
    return (toff_t)raw_seek(((TiffClient *)client)->file, (int64_t)offset, whence);
}

static toff_t file_size(thandle_t client)
{
    return (toff_t)disk_size_of(((TiffClient *)client)->file);
}

static int leave_open(thandle_t client)
{
    (void)client;
    return 0;
}

static bool contains_any(const char *message, const char *const *phrases)
{
    while (*phrases && !strstr(message, *phrases))
        phrases++;
    return *phrases != NULL;
}

__attribute__((format(CFA_PRINTF_STYLE, 3, 0))) static void
on_error(thandle_t context, const char *module, const char *format, va_list arguments)
{
    TiffClient *client = context;
    (void)module;
    if (client && client->is_decoding && !*client->damage)
        vsnprintf(client->damage, sizeof client->damage, format, arguments);
}

/* A decoder that meets damage often only warns, and fills the rest with grey or white. */
__attribute__((format(CFA_PRINTF_STYLE, 3, 0))) static void
on_warning(thandle_t context, const char *module, const char *format, va_list arguments)
{
    static const char *const harmless[] = {"extraneous bytes",
                                           "ld-style",
                                           "not terminated with EOI",
                                           "progressive",
                                           "exceeds expected dimensions",
                                           "ubsampling",
                                           NULL};
    static const char *const damaging[] = {"remature",   "Corrupt",      "mismatch", "Discarding",
                                           "Not enough", "lack of data", "Improper", NULL};
    TiffClient *client = context;
    char message[REASON_BYTES];
    (void)module;
    if (!client)
        return;
    vsnprintf(message, sizeof message, format, arguments);
    if (strstr(message, "non-color channels as ExtraSamples"))
        client->lacks_extra_samples_tag = true;
    if (!client->is_decoding || contains_any(message, harmless))
        return;
    if (!contains_any(message, damaging))
        client->has_unknown_warning = true;
    else if (!*client->damage)
        snprintf(client->damage, sizeof client->damage, "%s", message);
}

/* YCbCr, Lab and other kinds that need libtiff's own conversion. */
static bool read_converted(TIFF *tiff, const SourceShape *shape, uint8_t *pixels, cfa_error *error)
{
    char reason[REASON_BYTES] = "";
    TIFFRGBAImage image;
    if (!TIFFRGBAImageOK(tiff, reason) || !TIFFRGBAImageBegin(&image, tiff, 1, reason))
        return fail_data(
            error, "cfa cannot read this kind of TIFF (%s); export it as RGB, or as PNG", reason);
    image.req_orientation = image.orientation; /* as it is stored */
    size_t count = (size_t)(shape->width * shape->height);
    uint32_t *raster = calloc(count, sizeof *raster);
    bool ok = raster || fail_memory(error);
    if (ok && !TIFFRGBAImageGet(&image, raster, (uint32_t)shape->width, (uint32_t)shape->height))
        ok = fail_damaged_picture(error, "TIFF", "pixels are missing");
    for (size_t i = 0; ok && i < count; i++) {
        *pixels++ =
            unpremultiplied(luma(TIFFGetR(raster[i]), TIFFGetG(raster[i]), TIFFGetB(raster[i])),
                            TIFFGetA(raster[i]));
        *pixels++ = (uint8_t)TIFFGetA(raster[i]);
    }
    TIFFRGBAImageEnd(&image);
    free(raster);
    return ok;
}

static bool is_thumbnail(TIFF *tiff)
{
    uint32_t kind = 0;
    TIFFGetField(tiff, TIFFTAG_SUBFILETYPE, &kind);
    return kind & FILETYPE_REDUCEDIMAGE;
}

static bool find_page(TIFF *tiff, cfa_error *error)
{
    while (is_thumbnail(tiff))
        if (!TIFFReadDirectory(tiff))
            return fail_data(error, "this is a camera's raw file, or a TIFF of thumbnails alone; "
                                    "export it as JPEG or PNG");
    uint16_t compression;
    TIFFGetFieldDefaulted(tiff, TIFFTAG_COMPRESSION, &compression);
    if (!TIFFIsCODECConfigured(compression))
        return fail_data(
            error,
            "this libtiff cannot read a TIFF with compression %u; export it with LZW, or as PNG",
            compression);
    return true;
}

static bool decode_pixels(TIFF *tiff, const SourceShape *shape, uint8_t *pixels, cfa_error *error)
{
    TiffClient *client = TIFFClientdata(tiff);
    client->is_decoding = true;
    bool ok = samples_are_supported(tiff)
                  ? samples_read(tiff, client->lacks_extra_samples_tag, pixels, error)
                  : read_converted(tiff, shape, pixels, error);
    client->is_decoding = false;
    if (ok && *client->damage)
        return fail_damaged_picture(error, "TIFF", client->damage);
    return ok;
}

static FrameSource *read_page(TIFF *tiff, cfa_error *error)
{
    uint32_t width = 0, height = 0;
    uint16_t orientation;
    TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &width);
    TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_ORIENTATION, &orientation);
    SourceShape shape = {
        .width = width, .height = height, .orientation = orientation_of_tag(orientation)};

    uint8_t *pixels;
    FrameSource *source = lone_frame_new(&shape, LAYOUT_GREY_ALPHA, &pixels, error);
    if (!source)
        return NULL;
    uint16_t format;
    TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLEFORMAT, &format);
    if (format == SAMPLEFORMAT_INT)
        source->caveat = "its samples are signed, and those below 0 are drawn black; if it looks "
                         "wrong, export it unsigned";
    if (!decode_pixels(tiff, &shape, pixels, error)) {
        source->close(source);
        return NULL;
    }
    if (((TiffClient *)TIFFClientdata(tiff))->has_unknown_warning)
        source->caveat =
            "libtiff reported a problem in its pixels; if it looks wrong, export it again";
    return source;
}

static bool has_another_page(TIFF *tiff)
{
    while (TIFFReadDirectory(tiff))
        if (!is_thumbnail(tiff))
            return true;
    return false;
}

static FrameSource *tiff_open(const SourceRequest *request, cfa_error *error)
{
    TiffClient client = {.file = request->file};
    raw_seek(request->file, 0, SEEK_SET);
    /* Nothing is written, so read_bytes fills the write slot. "m" turns memory mapping off. */
    TIFF *tiff = TIFFClientOpen("", "rm", &client, read_bytes, read_bytes, seek_bytes, leave_open,
                                file_size, NULL, NULL);
    if (!tiff) {
        (void)fail_damaged_picture(error, "TIFF", "its directory does not read");
        return NULL;
    }
    FrameSource *source = find_page(tiff, error) ? read_page(tiff, error) : NULL;
    if (source && !request->is_still && has_another_page(tiff))
        source->caveat = "only the first of its pages is used; export them as numbered pictures, "
                         "and give a pattern such as frame%03d.png";
    TIFFClose(tiff);
    return source;
}

__attribute__((constructor)) static void redirect_libtiff_messages(void)
{
    TIFFSetErrorHandler(NULL);
    TIFFSetWarningHandler(NULL);
    TIFFSetErrorHandlerExt(on_error);
    TIFFSetWarningHandlerExt(on_warning);
}

PLUGIN_EXPORT const DecoderPlugin cfa_tiff_plugin = {tiff_open};
