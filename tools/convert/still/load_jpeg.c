#include "tools/convert/still/loaders.h"

#include <jpeglib.h>

#include <jerror.h>
#include <setjmp.h>
#include <string.h>

enum { EXIF_MARKER = JPEG_APP0 + 1, EXIF_PREFIX_BYTES = 6, SCANS_MAX = 500 };

typedef struct {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    cfa_error *error;
} JpegLoad;

static void on_error(j_common_ptr jpeg)
{
    JpegLoad *load = (JpegLoad *)jpeg;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    if (jpeg->err->msg_code != JERR_IMAGE_TOO_BIG ||
        check_source_size(load->jpeg.image_width, load->jpeg.image_height, load->error))
        (void)fail_damaged_picture(load->error, "JPEG", message);
    longjmp(load->escape, 1);
}

/* libjpeg only warns of missing data, and fills the gap with grey. */
static void on_message(j_common_ptr jpeg, int level)
{
    const struct jpeg_error_mgr *errors = jpeg->err;
    bool in_header = ((j_decompress_ptr)jpeg)->input_scan_number == 0;
    bool is_padding =
        errors->msg_code == JWRN_EXTRANEOUS_DATA && (in_header || errors->msg_parm.i[0] < 4);
    if (level < 0 && !is_padding && errors->msg_code != JWRN_JFIF_MAJOR &&
        errors->msg_code != JWRN_ADOBE_XFORM && errors->msg_code != JWRN_NOT_SEQUENTIAL)
        on_error(jpeg);
}

/* Each scan is a pass over the whole picture, so a small file of very many could take hours. */
static void on_progress(j_common_ptr jpeg)
{
    JpegLoad *load = (JpegLoad *)jpeg;
    if (load->jpeg.input_scan_number > SCANS_MAX) {
        error_set(load->error, CFA_ERROR_DATA,
                  "the JPEG is over the limit of %d scans; export it again", SCANS_MAX);
        longjmp(load->escape, 1);
    }
}

static Orientation find_orientation(jpeg_saved_marker_ptr marker)
{
    for (; marker; marker = marker->next)
        if (marker->data_length > EXIF_PREFIX_BYTES &&
            memcmp(marker->data, "Exif\0", EXIF_PREFIX_BYTES) == 0)
            return exif_orientation(
                (Span){marker->data + EXIF_PREFIX_BYTES, marker->data_length - EXIF_PREFIX_BYTES});
    return (Orientation){0};
}

/* Leaves at least two decoded pixels for each of the output's. */
static unsigned choose_reduction(const Placement *placement)
{
    unsigned reduction = 1;
    while (reduction < 8 && placement->window.width >= 4.0 * reduction * placement->scaled.x &&
           placement->window.height >= 4.0 * reduction * placement->scaled.y)
        reduction *= 2;
    return reduction;
}

/* Adobe's files, which are nearly all, store what the ink leaves rather than the ink. */
static void cmyk_to_grey(uint8_t *row, size_t width, bool is_adobe)
{
    unsigned flip = is_adobe ? 0 : 0xFF;
    for (size_t x = 0; x < width; x++) {
        const uint8_t *cmyk = row + 4 * x;
        row[x] =
            (uint8_t)((luma(cmyk[0] ^ flip, cmyk[1] ^ flip, cmyk[2] ^ flip) * (cmyk[3] ^ flip) +
                       127) /
                      255);
    }
}

static void read_rows(j_decompress_ptr jpeg, Scaler *scaler)
{
    JSAMPARRAY row =
        jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
                                jpeg->output_width * (JDIMENSION)jpeg->output_components, 1);
    for (int y = 0; jpeg->output_scanline < jpeg->output_height; y++) {
        jpeg_read_scanlines(jpeg, row, 1);
        if (jpeg->out_color_space == JCS_CMYK)
            cmyk_to_grey(row[0], jpeg->output_width, jpeg->saw_Adobe_marker);
        scaler_add_row(scaler, y, row[0],
                       jpeg->out_color_space == JCS_RGB ? LAYOUT_RGB : LAYOUT_GREY);
    }
}

static bool decode(JpegLoad *load, FILE *file, Scaler *scaler)
{
    j_decompress_ptr jpeg = &load->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &load->progress;
    jpeg_stdio_src(jpeg, file);
    jpeg_save_markers(jpeg, EXIF_MARKER, 0xFFFF);
    jpeg_read_header(jpeg, TRUE);
    SourceShape shape = {.width = jpeg->image_width,
                         .height = jpeg->image_height,
                         .orientation = find_orientation(jpeg->marker_list)};
    if (!scaler_plan(scaler, &shape, load->error))
        return false;
    if (jpeg->out_color_space == JCS_UNKNOWN)
        return fail_data(load->error,
                         "the JPEG has %d channels of unknown meaning; export it as RGB",
                         jpeg->num_components);

    double reduction = jpeg->scale_denom = choose_reduction(&scaler->placement);
    jpeg->scale_num = 1;
    jpeg_start_decompress(jpeg);
    Window whole = scaler->placement.window;
    Window reduced = {whole.x / reduction, whole.y / reduction, whole.width / reduction,
                      whole.height / reduction};
    if (!scaler_expect(scaler, (Point){(int)jpeg->output_width, (int)jpeg->output_height}, reduced,
                       false, load->error))
        return false;
    read_rows(jpeg, scaler);
    jpeg_finish_decompress(jpeg);
    return true;
}

static bool decode_guarded(JpegLoad *load, FILE *file, Scaler *scaler)
{
    if (setjmp(load->escape))
        return false;
    return decode(load, file, scaler);
}

bool load_jpeg(FILE *file, Scaler *scaler, cfa_error *error)
{
    JpegLoad load = {.progress.progress_monitor = on_progress, .error = error};
    load.jpeg.err = jpeg_std_error(&load.errors);
    load.errors.error_exit = on_error;
    load.errors.emit_message = on_message;
    bool ok = decode_guarded(&load, file, scaler);
    jpeg_destroy_decompress(&load.jpeg);
    return ok;
}
