#include "tools/convert/still/loaders.h"

#include <png.h>
#include <string.h>

typedef struct {
    png_structp png;
    png_infop info;
    Buffer rows;
    cfa_error *error;
} PngLoad;

static void on_error(png_structp png, png_const_charp message)
{
    (void)fail_damaged_picture(((PngLoad *)png_get_error_ptr(png))->error, "PNG", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message; /* about colour profiles and the like, which we do not apply */
}

static SourceShape read_shape(const PngLoad *load)
{
    SourceShape shape = {.width = png_get_image_width(load->png, load->info),
                         .height = png_get_image_height(load->png, load->info)};
    png_uint_32 size = 0;
    png_bytep exif = NULL;
    if (png_get_eXIf_1(load->png, load->info, &size, &exif))
        shape.orientation = exif_orientation((Span){exif, size});
    return shape;
}

/* Adds each Adam7 pass as rows with transparent gaps, so that the picture is never held whole. */
static void read_interlaced(PngLoad *load, Scaler *scaler, PixelLayout layout)
{
    int width = (int)scaler->shape.width, height = (int)scaler->shape.height;
    uint8_t *packed = load->rows.data, *spread = packed + load->rows.size / 2;
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        int columns = PNG_PASS_COLS(width, pass), rows = columns ? PNG_PASS_ROWS(height, pass) : 0;
        memset(spread, 0, load->rows.size / 2);
        for (int row = 0; row < rows; row++) {
            png_read_row(load->png, packed, NULL);
            for (size_t column = 0; column < (size_t)columns; column++)
                memcpy(spread + PNG_COL_FROM_PASS_COL(column, (unsigned)pass) * layout,
                       packed + column * layout, layout);
            scaler_add_row(scaler, PNG_ROW_FROM_PASS_ROW(row, pass), spread, layout);
        }
    }
}

static bool decode(PngLoad *load, Scaler *scaler)
{
    png_structp png = load->png;
    /* Lifts libpng's limits, since check_source_size() gives a better message. */
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, load->info);
    SourceShape shape = read_shape(load);
    if (!check_source_size(shape.width, shape.height, load->error))
        return false;

    bool interlaced = png_get_interlace_type(png, load->info) != PNG_INTERLACE_NONE;
    png_set_expand(png);
    png_set_scale_16(png);
    if (interlaced)
        png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
    png_read_update_info(png, load->info);
    PixelLayout layout = (PixelLayout)png_get_channels(png, load->info);
    buffer_extend(&load->rows, 2 * png_get_rowbytes(png, load->info));
    if (!buffer_check(&load->rows, load->error))
        return false;
    if (!scaler_begin(scaler, &shape, layout % 2 == 0, load->error))
        return false;

    if (interlaced)
        read_interlaced(load, scaler, layout);
    else
        for (int y = 0; y < shape.height; y++) {
            png_read_row(png, load->rows.data, NULL);
            scaler_add_row(scaler, y, load->rows.data, layout);
        }
    png_read_end(png, NULL);
    return true;
}

static bool decode_guarded(PngLoad *load, FILE *file, Scaler *scaler)
{
    if (setjmp(png_jmpbuf(load->png)))
        return false;
    png_init_io(load->png, file);
    return decode(load, scaler);
}

bool load_png(const PictureFile *still, Scaler *scaler, cfa_error *error)
{
    PngLoad load = {.error = error};
    load.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &load, on_error, on_warning);
    load.info = png_create_info_struct(load.png);
    bool ok = load.info ? decode_guarded(&load, still->file, scaler) : fail_memory(error);
    png_destroy_read_struct(&load.png, &load.info, NULL);
    buffer_free(&load.rows);
    return ok;
}
