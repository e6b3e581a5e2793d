/* A release's zip, and the card's record of a release. */
#include "formats/files/release_record.h"
#include "tests/fuzz/fuzz.h"
#include "tools/convert/decode/plugin.h"
#include "tools/release/open.h"

#include <string.h>

static void open_zip(Span input)
{
    cfa_error error;
    Release release;
    FILE *file = input_spool(NULL, input, &error);
    if (!file)
        return;
    if (release_open_zip(&release, "fuzz.zip", file, &error))
        for (size_t i = 0; i < release.files.count; i++)
            require(release_check_name(release.files.items[i].name, &error));
    release_close(&release);
}

static ZipEntry describe(const void *lines, size_t position)
{
    const Span *parts = lines;
    return (ZipEntry){(const char *)parts[2 * position].data, parts[2 * position + 1].size};
}

static bool read_part(const void *lines, size_t position, Buffer *contents, cfa_error *error)
{
    const Span *part = (const Span *)lines + 2 * position + 1;
    buffer_add(contents, part->data, part->size);
    return buffer_check(contents, error);
}

/* A fuzzer cannot guess a zip's CRCs, so this zips names and contents that NULs separate. */
static void zip_and_open(Span input)
{
    enum { PARTS_MAX = 24 };
    Buffer copy = {0}, zipped = {0};
    Span parts[PARTS_MAX];
    size_t count = 0;
    buffer_add(&copy, input.data, input.size);
    for (const char *part = NULL;
         count < PARTS_MAX && (part = buffer_next_string(&copy, part)) != NULL;)
        parts[count++] = (Span){(const uint8_t *)part, strlen(part)};
    cfa_error error;
    const ZipPlugin *zip = plugin_load(PLUGIN_ZIP, &error);
    FILE *file = disk_temporary_file();
    require(zip && file);
    if (zip->write(file, &(ZipContents){parts, count / 2, describe, read_part}, &error) &&
        fseek(file, 0, SEEK_SET) == 0 && file_read_stream(file, "it", &zipped, &error))
        open_zip(buffer_span(&zipped));
    fclose(file);
    buffer_free(&copy);
    buffer_free(&zipped);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer input = {0};
    buffer_add(&input, data, size);
    ReleaseRecord record;
    release_record_read(buffer_span(&input), &record);
    require(!record.is_complete || data[record.complete_offset] == '1');
    buffer_free(&record.files);

    if (span_starts_with(buffer_span(&input), "PK"))
        open_zip(buffer_span(&input));
    else
        zip_and_open(buffer_span(&input));
    buffer_free(&input);
    return 0;
}
