#include "tools/project/record.h"

#include "formats/support/deflate.h"
#include "tools/base/sequence.h"

#include <stdlib.h>
#include <string.h>

bool output_name_is_inside(const char *name)
{
    bool has_folder = strncmp(name, "card/", 5) == 0 || strncmp(name, "host/", 5) == 0;
    return has_folder && !strpbrk(name + 5, disk_separators());
}

FileRecord *file_record_at(const FileRecords *files, size_t position)
{
    return array_at(files, position);
}

FileRecord *file_record_find(const FileRecords *files, const char *name)
{
    FileRecord *file;
    for (size_t i = 0; (file = file_record_at(files, i)) != NULL; i++)
        if (strcmp(file->name, name) == 0)
            return file;
    return NULL;
}

void file_records_add(FileRecords *files, const FileRecord *file)
{
    FileRecord copy = *file;
    copy.name = strdup(file->name);
    if (copy.name)
        array_add(files, copy);
    if (!copy.name || files->failed) {
        free(copy.name);
        files->failed = true;
    }
}

void file_records_set(FileRecords *files, const FileRecord *file)
{
    FileRecord *known = file_record_find(files, file->name);
    if (!known) {
        file_records_add(files, file);
        return;
    }
    char *name = known->name;
    *known = *file;
    known->name = name;
}

void file_records_drop_missing(FileRecords *files, const char *folder)
{
    size_t kept = 0;
    FileRecord *file;
    for (size_t i = 0; (file = file_record_at(files, i)) != NULL; i++) {
        if (path_exists(path_join(folder, file->name).text))
            *file_record_at(files, kept++) = *file;
        else
            free(file->name);
    }
    files->count = kept;
}

FileRecord file_record_read_stream(FILE *stream)
{
    uint8_t chunk[65536];
    FileRecord file = {0};
    Hasher hasher = hasher_start();
    for (size_t got; (got = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        file.crc32 = crc32_continue(file.crc32, (Span){chunk, got});
        hasher_add(&hasher, (Span){chunk, got});
        file.bytes += (int64_t)got;
    }
    file.digest = hasher_finish(&hasher);
    return file;
}

static FileRecord read_contents(const char *path)
{
    FILE *stream = path_is_folder(path) ? NULL : disk_open(path, "rb");
    if (!stream)
        return (FileRecord){.bytes = -1};
    FileRecord file = file_record_read_stream(stream);
    fclose(stream);
    return file;
}

static bool add_match(void *hasher, const char *name, const char *path, cfa_error *error)
{
    (void)name, (void)error;
    FileRecord file = read_contents(path);
    hasher_add_string(hasher, path);
    hasher_add(hasher, (Span){file.digest.bytes, DIGEST_BYTES});
    return true;
}

/* A pattern's digest covers the names and the contents of its files. */
static FileRecord read_pattern(const char *pattern)
{
    cfa_error ignored;
    Hasher hasher = hasher_start();
    pattern_visit(pattern, add_match, &hasher, &ignored);
    return (FileRecord){.digest = hasher_finish(&hasher)};
}

FileRecord file_record_read(const char *path)
{
    FileStamp stamp = file_stamp_before_reading(path);
    FileRecord file = path_is_pattern(path) ? read_pattern(path) : read_contents(path);
    file.stamp = stamp;
    return file;
}

/* A stamp is the size, the time of writing, and a last time that copying a folder changes. */
static bool has_same_writing_time(const FileStamp *a, const FileStamp *b)
{
    const char *last_space = strrchr(a->text, ' ');
    return last_space && strncmp(a->text, b->text, (size_t)(last_space - a->text) + 1) == 0;
}

static bool has_same_contents(const FileRecord *then, const FileRecord *now)
{
    if (digest_is_known(&then->digest))
        return digest_equal(&then->digest, &now->digest);
    /* Version 1 of the records has only the CRC-32, which shows nothing if the file ends in it. */
    if (then->bytes != now->bytes || then->crc32 != now->crc32)
        return false;
    return then->crc32 != CRC32_OF_SEALED_DATA || has_same_writing_time(&then->stamp, &now->stamp);
}

bool file_record_is_unchanged(FileRecord *file, const char *path)
{
    if (strcmp(file_stamp(path).text, file->stamp.text) == 0)
        return true;
    FileRecord now = file_record_read(path);
    if (!has_same_contents(file, &now))
        return false;
    file->stamp = now.stamp;
    file->is_restamped = true;
    return true;
}

static bool all_unchanged(const FileRecords *files, const char *folder)
{
    FileRecord *file;
    for (size_t i = 0; (file = file_record_at(files, i)) != NULL; i++)
        if (!file_record_is_unchanged(file, path_join(folder, file->name).text))
            return false;
    return !files->failed;
}

bool record_is_current(Record *record, const Digest *recipe, const char *folder)
{
    return digest_equal(&record->recipe, recipe) && all_unchanged(&record->inputs, "") &&
           all_unchanged(&record->outputs, folder);
}

static bool any_restamped(const FileRecords *files)
{
    for (size_t i = 0; file_record_at(files, i); i++)
        if (file_record_at(files, i)->is_restamped)
            return true;
    return false;
}

bool record_is_restamped(const Record *record)
{
    return any_restamped(&record->inputs) || any_restamped(&record->outputs);
}

bool record_inputs_are_untouched(const Record *record)
{
    const FileRecord *input;
    for (size_t i = 0; (input = file_record_at(&record->inputs, i)) != NULL; i++)
        if (strcmp(file_stamp(input->name).text, input->stamp.text) != 0)
            return false;
    return true;
}

static void copy_files(FileRecords *copy, const FileRecords *files)
{
    for (size_t i = 0; file_record_at(files, i); i++)
        file_records_add(copy, file_record_at(files, i));
}

void record_copy(Record *copy, const Record *record)
{
    *copy = (Record){.recipe = record->recipe};
    copy_files(&copy->inputs, &record->inputs);
    copy_files(&copy->outputs, &record->outputs);
    buffer_add(&copy->warnings, record->warnings.data, record->warnings.size);
    buffer_add(&copy->complaints, record->complaints.data, record->complaints.size);
    buffer_add(&copy->error, record->error.data, record->error.size);
}

void file_records_free(FileRecords *files)
{
    for (size_t i = 0; file_record_at(files, i); i++)
        free(file_record_at(files, i)->name);
    array_free(files);
}

void record_free(Record *record)
{
    file_records_free(&record->inputs);
    file_records_free(&record->outputs);
    buffer_free(&record->warnings);
    buffer_free(&record->complaints);
    buffer_free(&record->error);
}
