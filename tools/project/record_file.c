#include "tools/project/record_file.h"

#include "tools/base/json.h"
#include "tools/base/output.h"
#include "tools/base/path.h"

#include <stdlib.h>
#include <string.h>

enum { VERSION = 1 };

NamedRecord *record_file_at(const RecordFile *file, size_t position)
{
    return position < file->records.size / sizeof(NamedRecord)
               ? (NamedRecord *)file->records.data + position
               : NULL;
}

/* Takes over `record`. */
static void take_record(RecordFile *file, const char *name, Record *record)
{
    NamedRecord named = {strdup(name), *record};
    if (named.name)
        buffer_add(&file->records, &named, sizeof named);
    if (!named.name || file->records.failed) {
        free(named.name);
        record_free(record);
        file->records.failed = true;
    }
}

void record_file_add(RecordFile *file, const char *name, const Record *record)
{
    Record copy;
    record_copy(&copy, record);
    take_record(file, name, &copy);
}

static uint32_t read_crc(const json_t *object, const char *key)
{
    return (uint32_t)strtoul(json_text_of(object, key), NULL, 16);
}

static void read_files(json_t *object, Buffer *files)
{
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        const json_t *facts = json_object_iter_value(at);
        FileRecord file = {.name = (char *)json_object_iter_key(at),
                           .bytes = json_integer_value(json_object_get(facts, "bytes")),
                           .crc32 = read_crc(facts, "crc32")};
        snprintf(file.stamp, sizeof file.stamp, "%s", json_text_of(facts, "stamp"));
        file_records_add(files, &file);
    }
}

static void read_strings(const json_t *array, Buffer *strings)
{
    for (size_t i = 0; i < json_array_size(array); i++)
        if (json_is_string(json_array_get(array, i)))
            buffer_add_string(strings, json_string_value(json_array_get(array, i)));
}

static Record read_record(json_t *object)
{
    Record record = {.has_recipe = json_is_string(json_object_get(object, "recipe")),
                     .recipe = read_crc(object, "recipe")};
    read_files(json_object_get(object, "inputs"), &record.inputs);
    read_files(json_object_get(object, "outputs"), &record.outputs);
    read_strings(json_object_get(object, "warnings"), &record.warnings);
    read_strings(json_object_get(object, "complaints"), &record.complaints);
    buffer_printf(&record.error, "%s", json_text_of(object, "error"));
    return record;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const NamedRecord *)a)->name, ((const NamedRecord *)b)->name);
}

/* The copies share their strings and buffers with the records, which keep the manifest's order. */
static void sort_copies(RecordFile *file)
{
    buffer_add(&file->sorted, file->records.data, file->records.size);
    if (file->sorted.size > 0)
        qsort(file->sorted.data, file->sorted.size / sizeof(NamedRecord), sizeof(NamedRecord),
              compare_names);
}

void record_file_load(RecordFile *file, const char *folder)
{
    json_t *json = json_read_file(path_join(folder, RECORDS_FILE_NAME).text);
    json_t *all = json_int_of(json, "version") == VERSION ? json_object_get(json, "targets") : NULL;
    for (void *at = json_object_iter(all); at; at = json_object_iter_next(all, at)) {
        Record record = read_record(json_object_iter_value(at));
        take_record(file, json_object_iter_key(at), &record);
    }
    buffer_printf(&file->failure, "%s", json_text_of(json, "failure"));
    json_decref(json);
    sort_copies(file);
}

Record *record_file_find(const RecordFile *file, const char *name)
{
    if (file->sorted.size == 0)
        return NULL;
    NamedRecord *found =
        bsearch(&(NamedRecord){.name = (char *)name}, file->sorted.data,
                file->sorted.size / sizeof(NamedRecord), sizeof(NamedRecord), compare_names);
    return found ? &found->record : NULL;
}

/* False if one is left out, since JSON can hold only names that are UTF-8. */
static bool write_files(json_t *object, const char *key, const Buffer *files)
{
    bool is_whole = !files->failed;
    json_t *list = json_object();
    const FileRecord *file;
    for (size_t i = 0; (file = file_record_at(files, i)) != NULL; i++)
        if (json_object_set_new(list, file->name,
                                json_pack("{ss sI so}", "stamp", file->stamp, "bytes",
                                          (json_int_t)file->bytes, "crc32",
                                          json_crc(file->crc32))) != 0)
            is_whole = false;
    json_object_set_new(object, key, list);
    return is_whole;
}

static json_t *write_record(const Record *record)
{
    json_t *object = json_object();
    bool has_inputs = write_files(object, "inputs", &record->inputs);
    bool has_outputs = write_files(object, "outputs", &record->outputs);
    /* Without its recipe, the target is always built again. */
    if (record->has_recipe && has_inputs && has_outputs)
        json_object_set_new(object, "recipe", json_crc(record->recipe));
    json_object_set_new(object, "warnings", json_strings(&record->warnings));
    if (record->complaints.size > 0)
        json_object_set_new(object, "complaints", json_strings(&record->complaints));
    if (record->error.size > 0)
        json_object_set_new(object, "error", json_safe(buffer_text(&record->error)));
    return object;
}

bool record_file_save(const RecordFile *file, const char *folder, cfa_error *error)
{
    json_t *targets = json_object();
    const NamedRecord *named;
    for (size_t i = 0; (named = record_file_at(file, i)) != NULL; i++)
        json_object_set_new(targets, named->name, write_record(&named->record));
    json_t *json = json_pack("{si so}", "version", VERSION, "targets", targets);
    if (file->failure.size > 0)
        json_object_set_new(json, "failure", json_safe(buffer_text(&file->failure)));

    Buffer text = {.failed = file->records.failed};
    json_append(json, false, &text);
    bool ok = output_update(path_join(folder, RECORDS_FILE_NAME).text, &text, error);
    json_decref(json);
    buffer_free(&text);
    return ok;
}

void record_file_free(RecordFile *file)
{
    NamedRecord *named;
    for (size_t i = 0; (named = record_file_at(file, i)) != NULL; i++) {
        free(named->name);
        record_free(&named->record);
    }
    buffer_free(&file->records);
    buffer_free(&file->sorted);
    buffer_free(&file->failure);
}
