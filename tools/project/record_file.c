#include "tools/project/record_file.h"

#include "tools/base/json.h"
#include "tools/base/output.h"
#include "tools/base/path.h"

#include <stdlib.h>
#include <string.h>

/* Version 1 has a CRC-32 in place of each digest. It still says which outputs are ours. */
enum { VERSION = 2 };

NamedRecord *record_file_at(const RecordFile *file, size_t position)
{
    return array_at(&file->records, position);
}

/* Takes over `record`. */
static void take_record(RecordFile *file, const char *name, Record *record)
{
    NamedRecord named = {strdup(name), *record};
    if (named.name)
        array_add(&file->records, named);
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

static FileRecord file_from_json(const char *name, const json_t *facts)
{
    FileRecord file = {.name = (char *)name,
                       .bytes = json_integer_value(json_object_get(facts, "bytes")),
                       .crc32 = (uint32_t)strtoul(json_text_of(facts, "crc32"), NULL, 16),
                       .digest = digest_from_text(json_text_of(facts, "sha256"))};
    snprintf(file.stamp.text, sizeof file.stamp.text, "%s", json_text_of(facts, "stamp"));
    return file;
}

static json_t *file_to_json(const FileRecord *file)
{
    return json_pack("{ss sI so so}", "stamp", file->stamp.text, "bytes", (json_int_t)file->bytes,
                     "crc32", json_crc(file->crc32), "sha256", json_digest(&file->digest));
}

static void read_files(json_t *object, FileRecords *files)
{
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        FileRecord file = file_from_json(json_object_iter_key(at), json_object_iter_value(at));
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
    Record record = {.recipe = digest_from_text(json_text_of(object, "recipe"))};
    read_files(json_object_get(object, "inputs"), &record.inputs);
    read_files(json_object_get(object, "outputs"), &record.outputs);
    read_strings(json_object_get(object, "warnings"), &record.warnings);
    read_strings(json_object_get(object, "complaints"), &record.complaints);
    buffer_printf(&record.error, "%s", json_text_of(object, "error"));
    return record;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp((*(NamedRecord *const *)a)->name, (*(NamedRecord *const *)b)->name);
}

/* The records themselves keep the manifest's order. */
static void sort_by_name(RecordFile *file)
{
    NamedRecord *named;
    for (size_t i = 0; (named = record_file_at(file, i)) != NULL; i++)
        array_add(&file->sorted, named);
    if (file->sorted.count > 0)
        qsort((void *)file->sorted.items, file->sorted.count, sizeof(NamedRecord *), compare_names);
}

/* The build may have been killed before the output took its name, so the file must show it. */
static void replay_journal_line(RecordFile *file, const char *folder, const json_t *line)
{
    Record *record = record_file_find(file, json_text_of(line, "target"));
    FileRecord output = file_from_json(json_text_of(line, "output"), line);
    if (record && output_name_is_inside(output.name) &&
        file_record_is_unchanged(&output, path_join(folder, output.name).text))
        file_records_set(&record->outputs, &output);
}

static void replay_journal(RecordFile *file, const char *folder)
{
    Buffer text = {0};
    cfa_error ignored;
    file_read(path_join(folder, JOURNAL_FILE_NAME).text, &text, &ignored);
    for (const char *at = buffer_text(&text); *at; at += strspn(at, "\n")) {
        size_t length = strcspn(at, "\n");
        json_t *line = json_loadb(at, length, 0, NULL);
        replay_journal_line(file, folder, line);
        json_decref(line);
        at += length;
    }
    buffer_free(&text);
}

static RecordsState check_version(const json_t *json, const char *path)
{
    int version = json_int_of(json, "version");
    if (version > VERSION)
        return RECORDS_TOO_NEW;
    if (version >= 1 && json_is_object(json_object_get(json, "targets")))
        return RECORDS_LOADED;
    return path_exists(path) ? RECORDS_DAMAGED : RECORDS_MISSING;
}

RecordsState record_file_load(RecordFile *file, const char *folder)
{
    Path path = path_join(folder, RECORDS_FILE_NAME);
    json_t *json = json_read_file(path.text);
    RecordsState state = check_version(json, path.text);
    json_t *all = state == RECORDS_LOADED ? json_object_get(json, "targets") : NULL;
    for (void *at = json_object_iter(all); at; at = json_object_iter_next(all, at)) {
        Record record = read_record(json_object_iter_value(at));
        take_record(file, json_object_iter_key(at), &record);
    }
    buffer_printf(&file->failure, "%s", json_text_of(json, "failure"));
    if (state == RECORDS_LOADED && json_is_object(json_object_get(json, "project")))
        file->project = json_incref(json_object_get(json, "project"));
    json_decref(json);
    sort_by_name(file);
    replay_journal(file, folder);
    return state;
}

Record *record_file_find(const RecordFile *file, const char *name)
{
    if (file->sorted.count == 0)
        return NULL;
    const NamedRecord *key = &(NamedRecord){.name = (char *)name};
    NamedRecord **found =
        (NamedRecord **)bsearch((const void *)&key, (const void *)file->sorted.items,
                                file->sorted.count, sizeof(NamedRecord *), compare_names);
    return found ? &(*found)->record : NULL;
}

/* False if one is left out, since JSON can hold only names that are UTF-8. */
static bool write_files(json_t *object, const char *key, const FileRecords *files)
{
    bool is_whole = !files->failed;
    json_t *list = json_object();
    const FileRecord *file;
    for (size_t i = 0; (file = file_record_at(files, i)) != NULL; i++)
        if (json_object_set_new(list, file->name, file_to_json(file)) != 0)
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
    if (has_inputs && has_outputs)
        json_object_set_new(object, "recipe", json_digest(&record->recipe));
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
    json_t *json =
        json_pack("{si sO* so}", "version", VERSION, "project", file->project, "targets", targets);
    if (file->failure.size > 0)
        json_object_set_new(json, "failure", json_safe(buffer_text(&file->failure)));

    Buffer text = {.failed = file->records.failed};
    json_append(json, false, &text);
    bool ok = output_update(path_join(folder, RECORDS_FILE_NAME).text, &text, error);
    if (ok)
        disk_remove(path_join(folder, JOURNAL_FILE_NAME).text);
    json_decref(json);
    buffer_free(&text);
    return ok;
}

bool record_journal_add(const char *folder, const char *target, const FileRecord *output,
                        cfa_error *error)
{
    json_t *line = file_to_json(output);
    json_object_set_new(line, "target", json_string(target));
    json_object_set_new(line, "output", json_string(output->name));
    Buffer text = {0};
    json_append(line, false, &text);
    json_decref(line);

    Path path = path_join(folder, JOURNAL_FILE_NAME);
    FILE *journal = disk_open(path.text, "ab");
    bool ok = journal && fputs(buffer_text(&text), journal) >= 0;
    if (journal && fclose(journal) != 0)
        ok = false;
    buffer_free(&text);
    return ok || fail_errno(error, "cannot write %s", path.text);
}

void record_file_free(RecordFile *file)
{
    NamedRecord *named;
    for (size_t i = 0; (named = record_file_at(file, i)) != NULL; i++) {
        free(named->name);
        record_free(&named->record);
    }
    array_free(&file->records);
    array_free(&file->sorted);
    buffer_free(&file->failure);
    json_decref(file->project);
}
