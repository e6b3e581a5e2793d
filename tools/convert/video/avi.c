/*
 * Writing the frames as an uncompressed AVI, for the vendor's encoder. Their format is Y800, a byte
 * of grey for each pixel. MPlayer shows an AVI's plain RGB upside down.
 */
#include "tools/convert/video/sampler.h"
#include "tools/convert/video/video.h"
#include "tools/system/files.h"

#include <math.h>

enum { AVI_LIMIT_MB = 1000, RATE_SCALE = 1000, UNEVEN_FPS = 10, ROUNDING_MS = 2 };
enum { AVI_HAS_INDEX = 0x10, AVI_KEY_FRAME = 0x10, CHUNK_HEAD = 8, INDEX_ENTRY = 16 };

enum { MAIN_HEADER = 56, STREAM_HEADER = 56, BITMAP_HEADER = 40 };

typedef struct {
    const Job *job;
    FILE *spool;                  /* the pictures, until the frame rate is known */
    ARRAY_OF(uint32_t) durations; /* of each, in milliseconds */
    uint32_t width, height;
    double fps;
    bool is_even; /* each picture is one frame; otherwise some are repeated */
    uint32_t frame_count;
} AviWriter;

static uint32_t frame_bytes(const AviWriter *avi)
{
    return avi->width * avi->height;
}

/* A chunk is padded to an even length. */
static uint32_t chunk_bytes(const AviWriter *avi)
{
    return CHUNK_HEAD + frame_bytes(avi) + frame_bytes(avi) % 2;
}

static uint32_t picture_count(const AviWriter *avi)
{
    return (uint32_t)avi->durations.count;
}

static uint32_t duration_of(const AviWriter *avi, uint32_t picture)
{
    return avi->durations.items[picture];
}

static bool check_size(const AviWriter *avi, uint32_t frames, cfa_error *error)
{
    if ((uint64_t)frames * (chunk_bytes(avi) + INDEX_ENTRY) <= AVI_LIMIT_MB * UINT64_C(1000000))
        return true;
    return fail_data(error, "the AVI would be over the limit of %d MB; use %s, or lower %s",
                     AVI_LIMIT_MB, OPTION("duration"), OPTION("fps"));
}

static bool spool_picture(void *context, const Bitmap *picture, uint32_t duration_ms,
                          cfa_error *error)
{
    AviWriter *avi = context;
    avi->width = (uint32_t)picture->width;
    avi->height = (uint32_t)picture->height;
    array_add(&avi->durations, duration_ms);
    if (fwrite(picture->pixels, bitmap_size(picture), 1, avi->spool) != 1)
        return fail_errno(error, "cannot write a temporary file");
    return array_check(&avi->durations, error) && check_size(avi, picture_count(avi), error);
}

/* An AVI has one frame rate. Without --fps, a source such as a GIF may have none. */
static void choose_rate(AviWriter *avi, double wanted_fps)
{
    uint32_t count = picture_count(avi),
             whole = MAX_OF(count - 1, 1); /* the last may be cut short */
    double whole_ms = 0;
    avi->is_even = true;
    for (uint32_t i = 0; i < whole; i++) {
        whole_ms += duration_of(avi, i);
        if (wanted_fps == 0 &&
            fabs((double)duration_of(avi, i) - duration_of(avi, 0)) > ROUNDING_MS)
            avi->is_even = false;
    }
    avi->fps = wanted_fps > 0 ? wanted_fps : 1000 * whole / whole_ms;
    avi->frame_count = count;
    if (!avi->is_even) {
        avi->fps = UNEVEN_FPS;
        avi->frame_count =
            (uint32_t)lround((whole_ms + duration_of(avi, count - 1)) * UNEVEN_FPS / 1000);
    }
}

static void add_numbers(Buffer *out, const char *tags, const uint32_t *numbers, size_t count)
{
    buffer_printf(out, "%s", tags);
    for (size_t i = 0; i < count; i++)
        buffer_add_u32(out, numbers[i]);
}

#define ADD(out, tags, ...)                                                                        \
    add_numbers(out, tags, (const uint32_t[]){__VA_ARGS__},                                        \
                sizeof((const uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t))

/* The layouts are those of Microsoft's AVIMAINHEADER, AVISTREAMHEADER and BITMAPINFOHEADER. */
static void add_headers(const AviWriter *avi, Buffer *out)
{
    uint32_t bytes = frame_bytes(avi), count = avi->frame_count;
    uint32_t stream_list = 4 + CHUNK_HEAD + STREAM_HEADER + CHUNK_HEAD + BITMAP_HEADER;
    uint32_t header_list = 4 + CHUNK_HEAD + MAIN_HEADER + CHUNK_HEAD + stream_list;
    uint32_t frame_list = 4 + count * chunk_bytes(avi);
    ADD(out, "RIFF", 4 + 3 * CHUNK_HEAD + header_list + frame_list + count * INDEX_ENTRY);
    ADD(out, "AVI LIST", header_list);
    ADD(out, "hdrlavih", MAIN_HEADER, (uint32_t)lround(1e6 / avi->fps),
        (uint32_t)(bytes * avi->fps), 0, AVI_HAS_INDEX, count, 0, 1, bytes, avi->width, avi->height,
        0, 0, 0, 0);
    ADD(out, "LIST", stream_list);
    ADD(out, "strlstrh", STREAM_HEADER);
    ADD(out, "vidsY800", 0, 0, 0, RATE_SCALE, (uint32_t)lround(avi->fps * RATE_SCALE), 0, count,
        bytes, UINT32_MAX, 0, 0, avi->height << 16 | avi->width);
    ADD(out, "strf", BITMAP_HEADER, BITMAP_HEADER, avi->width, avi->height, 8 << 16 | 1);
    ADD(out, "Y800", bytes, 0, 0, 0, 0);
    ADD(out, "LIST", frame_list);
    buffer_printf(out, "movi");
}

/* Each pixel has the brightness that the panel would show. */
static void add_frame(const AviWriter *avi, const uint8_t *ink, Buffer *out)
{
    bool ink_is_light =
        panel_ink_is_light(((const VideoSettings *)avi->job->settings)->picture.panel);
    ADD(out, "00dc", frame_bytes(avi));
    uint8_t *greys = buffer_extend(out, chunk_bytes(avi) - CHUNK_HEAD);
    if (greys)
        for (size_t i = 0; i < frame_bytes(avi); i++)
            greys[i] = (uint8_t)(ink_is_light ? ink_to_8bit(ink[i]) : 255 - ink_to_8bit(ink[i]));
}

static bool flush(const AviWriter *avi, Buffer *bytes, FILE *file, cfa_error *error)
{
    bool ok = buffer_check(bytes, error) && job_check_not_cancelled(avi->job, error) &&
              (fwrite(buffer_text(bytes), 1, bytes->size, file) == bytes->size ||
               fail_errno(error, "cannot write %s", avi->job->output));
    buffer_truncate(bytes, 0);
    return ok;
}

static bool write_file(const void *context, FILE *file, cfa_error *error)
{
    const AviWriter *avi = context;
    Buffer bytes = {0};
    uint8_t ink[PANEL_PIXELS];
    uint32_t written = 0;
    double elapsed_ms = 0;
    bool ok =
        fseek(avi->spool, 0, SEEK_SET) == 0 || fail_errno(error, "cannot write a temporary file");
    add_headers(avi, &bytes);
    for (uint32_t i = 0; ok && i < picture_count(avi); i++) {
        ok = fread(ink, (size_t)avi->width * avi->height, 1, avi->spool) == 1 ||
             fail_errno(error, "cannot read a temporary file");
        elapsed_ms += duration_of(avi, i);
        uint32_t due = avi->is_even ? i + 1 : (uint32_t)lround(elapsed_ms * UNEVEN_FPS / 1000);
        for (; ok && written < due; written++)
            add_frame(avi, ink, &bytes);
        ok = ok && flush(avi, &bytes, file, error);
    }
    ADD(&bytes, "idx1", written * INDEX_ENTRY);
    for (uint32_t i = 0; i < written; i++)
        ADD(&bytes, "00dc", AVI_KEY_FRAME, 4 + i * chunk_bytes(avi), frame_bytes(avi));
    ok = ok && flush(avi, &bytes, file, error);
    buffer_free(&bytes);
    return ok;
}

bool avi_write(const Job *job, cfa_error *error)
{
    AviWriter avi = {.job = job, .spool = disk_temporary_file()};
    if (!avi.spool)
        return fail_errno(error, "cannot make a temporary file");
    bool ok = video_sample(job, NULL, (PictureSink){spool_picture, &avi}, error);
    if (ok) {
        choose_rate(&avi, ((const VideoSettings *)job->settings)->motion.fps);
        ok = check_size(&avi, avi.frame_count, error) &&
             job_write_stream(job, job->output, write_file, &avi, error);
    }
    fclose(avi.spool);
    array_free(&avi.durations);
    return ok;
}
