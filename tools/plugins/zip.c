/* Zip files, through libzip. */
#include "formats/system/disk.h"
#include "tools/base/zip_plugin.h"
#include "tools/convert/decode/plugin.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

/* Noon on 1 January 2000. libzip takes it through the local time zone, and none skips that hour. */
enum { DOS_TIME = 12 << 11, DOS_DATE = (2000 - 1980) << 9 | 1 << 5 | 1 };
enum { COMPRESSION_LEVEL = 4 };
#define ORDINARY_FILE_MODE 0100644U

/* libzip's own source for an open file cannot write, and would close the file. */
typedef struct {
    FILE *file;
    zip_error_t error;
} OpenFile;

static zip_int64_t fail_with(zip_error_t *error, int code)
{
    zip_error_set(error, code, errno);
    return -1;
}

static zip_int64_t report_size(zip_stat_t *stat, uint64_t size)
{
    zip_stat_init(stat);
    stat->valid = ZIP_STAT_SIZE;
    stat->size = size;
    return sizeof *stat;
}

static zip_int64_t on_file_command(void *context, void *data, zip_uint64_t size,
                                   zip_source_cmd_t command)
{
    OpenFile *open = context;
    const zip_source_args_seek_t *seek = data;
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_WRITABLE;
    case ZIP_SOURCE_STAT:
        return report_size(data, (uint64_t)disk_size_of(open->file));
    case ZIP_SOURCE_READ:
        size = fread(data, 1, (size_t)size, open->file);
        return ferror(open->file) ? fail_with(&open->error, ZIP_ER_READ) : (zip_int64_t)size;
    case ZIP_SOURCE_WRITE:
        return fwrite(data, 1, (size_t)size, open->file) == size
                   ? (zip_int64_t)size
                   : fail_with(&open->error, ZIP_ER_WRITE);
    case ZIP_SOURCE_SEEK:
    case ZIP_SOURCE_SEEK_WRITE:
        return fseeko(open->file, (off_t)seek->offset, seek->whence) == 0
                   ? 0
                   : fail_with(&open->error, ZIP_ER_SEEK);
    case ZIP_SOURCE_TELL:
    case ZIP_SOURCE_TELL_WRITE:
        return ftello(open->file);
    case ZIP_SOURCE_ERROR:
        return zip_error_to_data(&open->error, data, size);
    default: /* the caller opens, commits and closes the file */
        return 0;
    }
}

/* On failure, the reason is in open->error. */
static zip_t *open_archive(OpenFile *open, int flags)
{
    zip_error_t reason;
    zip_error_init(&reason);
    zip_error_init(&open->error);
    zip_source_t *source = zip_source_function_create(on_file_command, open, &reason);
    zip_t *archive = source ? zip_open_from_source(source, flags, &reason) : NULL;
    if (!archive) {
        zip_source_free(source);
        zip_error_set(&open->error, zip_error_code_zip(&reason), zip_error_code_system(&reason));
    }
    zip_error_fini(&reason);
    return archive;
}

struct ZipReader {
    OpenFile open;
    zip_t *archive;
};

static void close_reader(ZipReader *reader)
{
    if (reader->archive)
        zip_discard(reader->archive);
    zip_error_fini(&reader->open.error);
    free(reader);
}

static ZipReader *open_reader(FILE *file, cfa_error *error)
{
    if (disk_size_of(file) == 0) { /* libzip would take it for a zip of no files */
        error_set(error, CFA_ERROR_DATA, "the zip is cut off, and has no bytes at all");
        return NULL;
    }
    ZipReader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return null_memory(error);
    reader->open.file = file;
    reader->archive = open_archive(&reader->open, ZIP_RDONLY);
    if (reader->archive)
        return reader;
    error_set(error, CFA_ERROR_DATA, "the zip is cut off or damaged (%s)",
              zip_error_strerror(&reader->open.error));
    close_reader(reader);
    return NULL;
}

static bool get_entry(ZipReader *reader, size_t position, ZipEntry *entry)
{
    zip_stat_t stat;
    if (zip_stat_index(reader->archive, position, ZIP_FL_ENC_GUESS, &stat) != 0)
        return false;
    *entry = (ZipEntry){stat.name ? stat.name : "", stat.size};
    return true;
}

static bool read_entry(ZipReader *reader, size_t position, Buffer *contents, cfa_error *error)
{
    ZipEntry entry;
    zip_file_t *file =
        get_entry(reader, position, &entry) ? zip_fopen_index(reader->archive, position, 0) : NULL;
    if (!file)
        return fail_data(error, "it cannot be unpacked (%s)", zip_strerror(reader->archive));
    uint8_t chunk[16384];
    uint64_t done = 0;
    zip_int64_t got;
    while ((got = zip_fread(file, chunk, sizeof chunk)) > 0 && (uint64_t)got <= entry.size - done) {
        buffer_add(contents, chunk, (size_t)got);
        done += (uint64_t)got;
    }
    bool ok =
        got == 0 || fail_data(error, "it is damaged (%s)",
                              got < 0 ? zip_file_strerror(file) : "it is larger than the zip says");
    zip_fclose(file);
    return ok && buffer_check(contents, error);
}

/* libzip reads the files one by one, and only when the zip is closed. */
typedef struct {
    const ZipContents *contents;
    Buffer current;
    Span unread;
    cfa_error *error;
    bool has_failed;
    zip_error_t reason;
} ZipWriter;

typedef struct {
    ZipWriter *writer;
    size_t position;
} ZipMember;

static zip_int64_t start_member(ZipWriter *writer, size_t position)
{
    buffer_truncate(&writer->current, 0);
    writer->has_failed = !writer->contents->read(writer->contents->context, position,
                                                 &writer->current, writer->error);
    writer->unread = buffer_span(&writer->current);
    return writer->has_failed ? fail_with(&writer->reason, ZIP_ER_OPEN) : 0;
}

static zip_int64_t on_member_command(void *context, void *data, zip_uint64_t size,
                                     zip_source_cmd_t command)
{
    const ZipMember *member = context;
    ZipWriter *writer = member->writer;
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_READABLE;
    case ZIP_SOURCE_STAT:
        return report_size(
            data, writer->contents->describe(writer->contents->context, member->position).size);
    case ZIP_SOURCE_OPEN:
        return start_member(writer, member->position);
    case ZIP_SOURCE_READ:
        size = MIN_OF(size, writer->unread.size);
        memcpy(data, span_take(&writer->unread, (size_t)size), (size_t)size);
        return (zip_int64_t)size;
    case ZIP_SOURCE_ERROR:
        return zip_error_to_data(&writer->reason, data, size);
    default:
        return 0;
    }
}

static bool add_member(zip_t *archive, ZipMember *member)
{
    const ZipContents *contents = member->writer->contents;
    zip_source_t *source = zip_source_function(archive, on_member_command, member);
    const char *name = contents->describe(contents->context, member->position).name;
    zip_int64_t added = source ? zip_file_add(archive, name, source, ZIP_FL_ENC_UTF_8) : -1;
    if (added < 0) {
        zip_source_free(source);
        return false;
    }
    zip_uint64_t index = (zip_uint64_t)added;
    return zip_set_file_compression(archive, index, ZIP_CM_DEFLATE, COMPRESSION_LEVEL) == 0 &&
           zip_file_set_dostime(archive, index, DOS_TIME, DOS_DATE, 0) == 0 &&
           zip_file_set_external_attributes(archive, index, 0, ZIP_OPSYS_UNIX,
                                            ORDINARY_FILE_MODE << 16) == 0;
}

static bool write_members(zip_t *archive, ZipWriter *writer, ZipMember *members)
{
    bool ok = true;
    for (size_t i = 0; ok && i < writer->contents->count; i++) {
        members[i] = (ZipMember){writer, i};
        ok = add_member(archive, &members[i]);
    }
    if (ok && zip_close(archive) == 0)
        return true;
    if (!writer->has_failed)
        error_set(writer->error, CFA_ERROR_SYSTEM, "cannot write the zip: %s",
                  zip_strerror(archive));
    zip_discard(archive);
    return false;
}

static bool write_zip(FILE *file, const ZipContents *contents, cfa_error *error)
{
    OpenFile open = {.file = file};
    ZipWriter writer = {.contents = contents, .error = error};
    zip_error_init(&writer.reason);
    ZipMember *members = calloc(contents->count + 1, sizeof *members);
    zip_t *archive = members ? open_archive(&open, ZIP_CREATE | ZIP_TRUNCATE) : NULL;
    bool ok = archive ? write_members(archive, &writer, members) : fail_memory(error);
    buffer_free(&writer.current);
    free(members);
    return ok;
}

PLUGIN_EXPORT const ZipPlugin cfa_zip_plugin = {.open = open_reader,
                                                .entry = get_entry,
                                                .read = read_entry,
                                                .close = close_reader,
                                                .write = write_zip};
