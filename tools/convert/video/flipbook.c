/*
 * BMP frames for the card, and a playlist of them. The card has no folders, so a frame's 8.3 name
 * is four characters that stand for the whole flipbook's contents, and then its number.
 */
#include "formats/files/bmp.h"
#include "formats/system/disk.h"
#include "tools/asset/asset.h"
#include "tools/convert/video/sampler.h"
#include "tools/convert/video/video.h"

#include <ctype.h>
#include <string.h>

enum { PICTURES_MAX = 10000, PREFIX_LENGTH = 4, STEM_LENGTH = 8 };

typedef struct {
    uint32_t picture, duration_ms;
} Showing;

typedef struct {
    const Job *job;
    Path folder, playlist;
    ClipInfo info;
    FILE *spool;      /* the distinct pictures, until their names are known */
    Buffer checksums; /* a uint32_t for each */
    Buffer showings;
    char prefix[PREFIX_LENGTH + 1];
} Flipbook;

static uint32_t picture_count(const Flipbook *book)
{
    return (uint32_t)(book->checksums.size / sizeof(uint32_t));
}

static bool unspool(const Flipbook *book, uint32_t number, Bitmap *picture)
{
    return fseek(book->spool, (long)(number * sizeof *picture), SEEK_SET) == 0 &&
           fread(picture, sizeof *picture, 1, book->spool) == 1;
}

static bool find_or_add(Flipbook *book, const Bitmap *picture, uint32_t *number, cfa_error *error)
{
    uint32_t checksum = span_crc32((Span){picture->pixels, bitmap_size(picture)});
    Bitmap known;
    for (*number = 0; *number < picture_count(book); ++*number)
        if (get_u32(book->checksums.data + sizeof checksum * *number) == checksum &&
            unspool(book, *number, &known) && bitmap_equal(&known, picture))
            return true;
    if (*number == PICTURES_MAX)
        return fail_data(error,
                         "%s is over the limit of %d different frames for a flipbook; use "
                         "--duration, or make a clip",
                         book->job->source, PICTURES_MAX);
    buffer_add_u32(&book->checksums, checksum);
    if (fseek(book->spool, 0, SEEK_END) == 0 &&
        fwrite(picture, sizeof *picture, 1, book->spool) == 1)
        return true;
    return fail_errno(error, "cannot write a temporary file");
}

static bool take_picture(void *context, const Bitmap *picture, uint32_t duration_ms,
                         cfa_error *error)
{
    Flipbook *book = context;
    Showing showing = {.duration_ms = duration_ms};
    book->info =
        (ClipInfo){.width = picture->width, .height = picture->height, .flags = CLIP_FLIPBOOK};
    if (!find_or_add(book, picture, &showing.picture, error))
        return false;
    buffer_add(&book->showings, &showing, sizeof showing);
    return buffer_check(&book->showings, error) && buffer_check(&book->checksums, error);
}

static void choose_prefix(Flipbook *book)
{
    static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    uint32_t hash = span_crc32(buffer_span(&book->checksums)) + (uint32_t)book->info.width;
    for (size_t i = 0; i < PREFIX_LENGTH; i++, hash /= 36)
        book->prefix[i] = digits[hash % 36];
}

static Path picture_path(const Flipbook *book, uint32_t number)
{
    return path_join(book->folder.text, path_format("%s%04u.bmp", book->prefix, number).text);
}

static bool write_pictures(const Flipbook *book, cfa_error *error)
{
    bool ok = true;
    for (uint32_t number = 0; ok && number < picture_count(book); number++) {
        Bitmap picture;
        Buffer file = {0};
        ok = unspool(book, number, &picture) || fail_errno(error, "cannot read a temporary file");
        if (ok)
            bmp_write(&picture, &file);
        ok = ok && job_write(book->job, picture_path(book, number).text, &file, error);
        buffer_free(&file);
    }
    return ok;
}

static bool write_playlist(const void *context, FILE *file, cfa_error *error)
{
    const Flipbook *book = context;
    const Showing *showings = (const Showing *)book->showings.data;
    ClipWriter *writer = clip_writer_open(file, &book->info, error);
    bool ok = writer != NULL;
    for (size_t i = 0; ok && i < book->showings.size / sizeof *showings; i++) {
        uint8_t wire[PACKET_WIRE_MAX];
        Path path = picture_path(book, showings[i].picture);
        Packet show = drawing_bmp_packet(path_basename(path.text), 0, 0, 0);
        bool repeats = i > 0 && showings[i].picture == showings[i - 1].picture;
        ok = clip_writer_add(
            writer,
            &(ClipFrame){showings[i].duration_ms, {wire, repeats ? 0 : packet_encode(&show, wire)}},
            error);
    }
    ok = ok && clip_writer_finish(writer, error);
    clip_writer_close(writer);
    return ok;
}

static void remove_unless_input(const Flipbook *book, const char *path)
{
    cfa_error ignored;
    if (file_guard_check_write(book->job->guard, path, &ignored))
        disk_remove(path);
}

static bool remove_if_stale(void *context, const char *name, const char *path, cfa_error *error)
{
    const Flipbook *book = context;
    (void)error;
    if (strncmp(name, book->prefix, PREFIX_LENGTH) != 0 && asset_kind_of_file(path) == ASSET_BMP)
        remove_unless_input(book, path);
    return true;
}

static bool write_files(const Flipbook *book, cfa_error *error)
{
    return write_pictures(book, error) &&
           job_write_stream(book->job, book->playlist.text, write_playlist, book, error);
}

/* The playlist goes last, and makes the change: until then the old flipbook is whole. */
static bool publish(Flipbook *book, cfa_error *error)
{
    Asset old;
    cfa_error ignored;
    bool replaces =
        asset_open(&old, book->playlist.text, (Point){UNSET, UNSET}, &ignored) && old.clip;
    bool is_rerun = path_exists(picture_path(book, 0).text);
    bool ok = path_make_folder(book->folder.text, error) && write_files(book, error);
    if (ok && replaces && !book->job->side_folder) /* a build tidies its own folder */
        flipbook_visit(&old, remove_if_stale, book, &ignored);
    for (uint32_t number = 0; !ok && !is_rerun && number < picture_count(book); number++)
        remove_unless_input(book, picture_path(book, number).text);

    asset_close(&old);
    return ok;
}

/* Named after its folder, in 8.3 form. */
static Path playlist_in(const char *folder)
{
    char stem[STEM_LENGTH + 1] = "";
    size_t end = strlen(folder), length = 0;
    while (end > 0 && strchr(disk_separators(), folder[end - 1]))
        end--;
    Path trimmed = path_format("%.*s", (int)end, folder);
    for (const char *at = path_basename(trimmed.text); *at && length < STEM_LENGTH; at++)
        if (isalnum((unsigned char)*at) || *at == '-' || *at == '_')
            stem[length++] = *at;
    return path_join(folder, path_format("%s.flp", length ? stem : "flipbook").text);
}

bool flipbook_write(const Job *job, cfa_error *error)
{
    bool names_playlist = path_has_extension(job->output, ".flp");
    Flipbook book = {.job = job, .spool = disk_temporary_file()};
    book.playlist = names_playlist ? path_format("%s", job->output) : playlist_in(job->output);
    book.folder = strpbrk(book.playlist.text, disk_separators()) ? path_folder(book.playlist.text)
                                                                 : path_format(".");
    if (!book.spool)
        return fail_errno(error, "cannot make a temporary file");
    bool ok = file_guard_add_output(job->guard, book.playlist.text, JOB_OUTPUT, error);
    if (ok)
        ok = video_sample(job, NULL, (PictureSink){take_picture, &book}, error);
    choose_prefix(&book);
    if (ok)
        ok = job->memory ? write_files(&book, error) : publish(&book, error);
    fclose(book.spool);
    buffer_free(&book.checksums);
    buffer_free(&book.showings);
    return ok;
}
