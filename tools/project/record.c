#include "tools/project/record.h"

#include "tools/base/sequence.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

FileRecord *file_record_at(const Buffer *files, size_t position)
{
    return position < files->size / sizeof(FileRecord) ? (FileRecord *)files->data + position
                                                       : NULL;
}

FileRecord *file_record_find(const Buffer *files, const char *name)
{
    FileRecord *file;
    for (size_t i = 0; (file = file_record_at(files, i)) != NULL; i++)
        if (strcmp(file->name, name) == 0)
            return file;
    return NULL;
}

void file_records_add(Buffer *files, const FileRecord *file)
{
    FileRecord copy = *file;
    copy.name = strdup(file->name);
    if (copy.name)
        buffer_add(files, &copy, sizeof copy);
    if (!copy.name || files->failed) {
        free(copy.name);
        files->failed = true;
    }
}

/* The stamp stays empty for a pattern, whose files must each be looked at. */
static FileRecord read_stamp(const char *path)
{
    FileRecord file = {0};
    DiskEntry entry = disk_stat(path);
    if (entry.kind != DISK_MISSING)
        snprintf(file.stamp, sizeof file.stamp, "%lld %lld.%ld %lld.%ld", (long long)entry.size,
                 (long long)entry.modified.seconds, entry.modified.nanoseconds,
                 (long long)entry.changed.seconds, entry.changed.nanoseconds);
    else if (!path_is_pattern(path))
        snprintf(file.stamp, sizeof file.stamp, "missing");
    return file;
}

static bool add_stamp_to_crc(void *context, const char *name, const char *path, cfa_error *error)
{
    uLong *crc = context;
    FileRecord file = read_stamp(path);
    (void)error;
    *crc = crc32_z(*crc, (const Bytef *)name, strlen(name));
    *crc = crc32_z(*crc, (const Bytef *)file.stamp, strlen(file.stamp));
    return true;
}

static FileRecord read_stamp_and_contents(const char *path)
{
    uint8_t chunk[65536];
    uLong crc = 0;
    cfa_error ignored;
    FileRecord file = read_stamp(path);
    FILE *stream = file_open(path, &ignored);
    for (size_t got; stream && (got = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        crc = crc32_z(crc, chunk, got);
        file.bytes += (int64_t)got;
    }
    if (stream)
        fclose(stream);
    else if (*file.stamp || !pattern_visit(path, add_stamp_to_crc, &crc, &ignored))
        file.bytes = -1;
    file.crc32 = (uint32_t)crc;
    return file;
}

void file_records_note(Buffer *files, const char *name, const char *path)
{
    FileRecord now = read_stamp_and_contents(path), *known = file_record_find(files, name);
    now.name = known ? known->name : (char *)name;
    if (known)
        *known = now;
    else
        file_records_add(files, &now);
}

bool file_record_is_unchanged(FileRecord *file, const char *path)
{
    FileRecord now = read_stamp(path);
    if (*now.stamp && strcmp(now.stamp, file->stamp) == 0)
        return true;
    now = read_stamp_and_contents(path);
    if (now.bytes != file->bytes || now.crc32 != file->crc32)
        return false;
    memcpy(file->stamp, now.stamp, sizeof now.stamp);
    return true;
}

static bool all_unchanged(const Buffer *files, const char *folder)
{
    FileRecord *file;
    for (size_t i = 0; (file = file_record_at(files, i)) != NULL; i++)
        if (!file_record_is_unchanged(file, path_join(folder, file->name).text))
            return false;
    return !files->failed;
}

bool record_is_current(Record *record, uint32_t recipe, const char *folder)
{
    return record->has_recipe && record->recipe == recipe && all_unchanged(&record->inputs, "") &&
           all_unchanged(&record->outputs, folder);
}

static void copy_files(Buffer *copy, const Buffer *files)
{
    for (size_t i = 0; file_record_at(files, i); i++)
        file_records_add(copy, file_record_at(files, i));
}

void record_copy(Record *copy, const Record *record)
{
    *copy = (Record){.has_recipe = record->has_recipe, .recipe = record->recipe};
    copy_files(&copy->inputs, &record->inputs);
    copy_files(&copy->outputs, &record->outputs);
    buffer_add(&copy->warnings, record->warnings.data, record->warnings.size);
    buffer_add(&copy->complaints, record->complaints.data, record->complaints.size);
    buffer_add(&copy->error, record->error.data, record->error.size);
}

static void free_files(Buffer *files)
{
    for (size_t i = 0; file_record_at(files, i); i++)
        free(file_record_at(files, i)->name);
    buffer_free(files);
}

void record_free(Record *record)
{
    free_files(&record->inputs);
    free_files(&record->outputs);
    buffer_free(&record->warnings);
    buffer_free(&record->complaints);
    buffer_free(&record->error);
}
