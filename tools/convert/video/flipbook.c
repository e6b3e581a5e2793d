/*
 * BMP frames for the card, and a playlist of them. The card has no folders, so a frame's 8.3 name
 * is four characters that stand for the whole flipbook's contents, and then its number.
 */
#include "formats/files/bmp.h"
#include "formats/support/digest.h"
#include "formats/system/disk.h"
#include "tools/asset/asset.h"
#include "tools/base/output.h"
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
    FILE *spool;              /* the distinct pictures, until their names are known */
    ARRAY_OF(Digest) digests; /* of each */
    ARRAY_OF(Showing) showings;
    char prefix[PREFIX_LENGTH + 1];
    uint32_t frames_written;
    Buffer old_frames; /* the paths in the playlist that this one replaces, each with its NUL */
} Flipbook;

static uint32_t picture_count(const Flipbook *book)
{
    return (uint32_t)book->digests.count;
}

static bool unspool(const Flipbook *book, uint32_t number, Bitmap *picture)
{
    return fseek(book->spool, (long)(number * sizeof *picture), SEEK_SET) == 0 &&
           fread(picture, sizeof *picture, 1, book->spool) == 1;
}

static bool find_or_add(Flipbook *book, const Bitmap *picture, uint32_t *number, cfa_error *error)
{
    Digest digest = span_digest((Span){picture->pixels, bitmap_size(picture)});
    const Digest *known = book->digests.items;
    for (*number = 0; *number < picture_count(book); ++*number)
        if (digest_equal(&known[*number], &digest))
            return true;
    if (*number == PICTURES_MAX)
        return fail_data(
            error,
            "%s is over the limit of %d different frames for a flipbook; use %s, or make a clip",
            book->job->source, PICTURES_MAX, OPTION("duration"));
    array_add(&book->digests, digest);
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
    array_add(&book->showings, showing);
    return array_check(&book->showings, error) && array_check(&book->digests, error);
}

static void choose_prefix(Flipbook *book)
{
    static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    Digest digest = span_digest(
        (Span){(const uint8_t *)book->digests.items, book->digests.count * sizeof(Digest)});
    uint32_t hash = get_u32(digest.bytes) + (uint32_t)book->info.width;
    for (size_t i = 0; i < PREFIX_LENGTH; i++, hash /= 36)
        book->prefix[i] = digits[hash % 36];
}

static Path picture_path(const Flipbook *book, uint32_t number)
{
    return path_join(book->folder.text, path_format("%s%04u.bmp", book->prefix, number).text);
}

static bool has_our_prefix(const Flipbook *book, const char *path)
{
    return strncmp(path_basename(path), book->prefix, PREFIX_LENGTH) == 0;
}

/* Four characters are few, so another flipbook may have the same. A build checks that itself. */
static bool check_name_is_free(const Flipbook *book, const char *path, Span contents,
                               cfa_error *error)
{
    bool is_same_flipbook = has_our_prefix(book, buffer_text(&book->old_frames));
    if (book->job->side_folder || is_same_flipbook || !path_exists(path) ||
        file_holds(path, contents))
        return true;
    return fail_data(error,
                     "%s is a different file with the name of one of this flipbook's frames; move "
                     "it away, or write the flipbook to another folder",
                     path);
}

static bool write_pictures(Flipbook *book, cfa_error *error)
{
    bool ok = true;
    for (uint32_t number = 0; ok && number < picture_count(book); number++) {
        Bitmap picture;
        Buffer file = {0};
        ok = unspool(book, number, &picture) || fail_errno(error, "cannot read a temporary file");
        if (ok)
            bmp_write(&picture, &file);
        Path path = picture_path(book, number);
        ok = ok && check_name_is_free(book, path.text, buffer_span(&file), error) &&
             job_write(book->job, path.text, &file, error);
        if (ok)
            book->frames_written++;
        buffer_free(&file);
    }
    return ok;
}

static bool write_playlist(const void *context, FILE *file, cfa_error *error)
{
    const Flipbook *book = context;
    const Showing *showings = book->showings.items;
    ClipWriter *writer = clip_writer_open(file, &book->info, error);
    bool ok = writer != NULL;
    for (size_t i = 0; ok && i < book->showings.count; i++) {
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

static bool note_old_frame(void *old_frames, const char *name, const char *path, cfa_error *error)
{
    (void)name, (void)error;
    buffer_add_string(old_frames, path);
    return true;
}

static void list_old_frames(Flipbook *book)
{
    Asset old;
    cfa_error ignored;
    if (asset_open(&old, book->playlist.text, (Point){UNSET, UNSET}, &ignored) && old.clip)
        flipbook_visit(&old, note_old_frame, &book->old_frames, &ignored);
    asset_close(&old);
}

static void remove_old_frames(const Flipbook *book)
{
    for (const char *path = NULL; (path = buffer_next_string(&book->old_frames, path)) != NULL;)
        if (!has_our_prefix(book, path) && asset_kind_of_file(path) == ASSET_BMP)
            remove_unless_input(book, path);
}

static bool write_files(Flipbook *book, cfa_error *error)
{
    return write_pictures(book, error) &&
           job_write_stream(book->job, book->playlist.text, write_playlist, book, error);
}

/* The playlist goes last, and makes the change: until then the old flipbook is whole. */
static bool publish(Flipbook *book, cfa_error *error)
{
    if (!book->job->side_folder) /* a build tidies its own folder */
        list_old_frames(book);
    bool is_rerun = path_exists(picture_path(book, 0).text);
    bool ok = path_make_folder(book->folder.text, error) && write_files(book, error);
    if (ok)
        remove_old_frames(book);
    else if (!is_rerun)
        for (uint32_t number = 0; number < book->frames_written; number++)
            remove_unless_input(book, picture_path(book, number).text);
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
    array_free(&book.digests);
    buffer_free(&book.old_frames);
    array_free(&book.showings);
    return ok;
}
