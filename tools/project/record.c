#include "tools/project/record.h"

#include "tools/base/output.h"
#include "tools/base/sequence.h"

#include <string.h>
#include <zlib.h>

enum { VERSION = 1 };

typedef struct {
    char text[96];
} Stamp;

static json_t *targets_in(const json_t *file)
{
    return json_int_of(file, "version") == VERSION ? json_object_get(file, "targets") : NULL;
}

json_t *records_load(const char *folder)
{
    json_t *file = json_read_file(path_join(folder, RECORDS_FILE_NAME).text);
    json_t *records =
        json_is_object(targets_in(file)) ? json_incref(targets_in(file)) : json_object();
    json_decref(file);
    return records;
}

bool records_save(const char *folder, json_t *records, const char *failure, cfa_error *error)
{
    Buffer text = {0};
    json_t *file = json_pack("{si sO}", "version", VERSION, "targets", records);
    if (failure)
        json_object_set_new(file, "failure", json_safe(failure));
    json_append(file, false, &text);
    bool ok = output_update(path_join(folder, RECORDS_FILE_NAME).text, &text, error);
    json_decref(file);
    buffer_free(&text);
    return ok;
}

void build_outcome_load(const char *folder, BuildOutcome *outcome)
{
    json_t *file = json_read_file(path_join(folder, RECORDS_FILE_NAME).text);
    json_t *records = targets_in(file);
    for (void *at = json_object_iter(records); at; at = json_object_iter_next(records, at)) {
        const char *name = json_object_iter_key(at);
        if (json_object_get(json_object_iter_value(at), "error"))
            buffer_add(&outcome->failed_targets, name, strlen(name) + 1);
    }
    buffer_printf(&outcome->failure, "%s", json_text_of(file, "failure"));
    json_decref(file);
}

void build_outcome_free(BuildOutcome *outcome)
{
    buffer_free(&outcome->failed_targets);
    buffer_free(&outcome->failure);
}

json_t *record_new(uint32_t recipe)
{
    return json_pack("{so s{} s{} s[]}", "recipe", json_crc(recipe), "inputs", "outputs",
                     "warnings");
}

/* Empty for a pattern, whose files must each be looked at. */
static Stamp stamp_of(const char *path)
{
    Stamp stamp = {"missing"};
    DiskEntry entry = disk_stat(path);
    if (entry.kind == DISK_MISSING)
        return path_is_pattern(path) ? (Stamp){""} : stamp;
    snprintf(stamp.text, sizeof stamp.text, "%lld %lld.%ld %lld.%ld", (long long)entry.size,
             (long long)entry.modified.seconds, entry.modified.nanoseconds,
             (long long)entry.changed.seconds, entry.changed.nanoseconds);
    return stamp;
}

static bool add_stamp_to_crc(void *crc, const char *name, const char *path, cfa_error *error)
{
    Stamp stamp = stamp_of(path);
    (void)error;
    *(uLong *)crc = crc32_z(crc32_z(*(uLong *)crc, (const Bytef *)name, strlen(name)),
                            (const Bytef *)stamp.text, strlen(stamp.text));
    return true;
}

static json_t *fingerprint(const char *path)
{
    uint8_t chunk[65536];
    uLong crc = 0;
    json_int_t size = 0;
    cfa_error ignored;
    Stamp stamp = stamp_of(path);
    FILE *file = file_open(path, &ignored);
    for (size_t got; file && (got = fread(chunk, 1, sizeof chunk, file)) > 0;
         size += (json_int_t)got)
        crc = crc32_z(crc, chunk, got);
    if (file)
        fclose(file);
    else
        size = !*stamp.text && pattern_visit(path, add_stamp_to_crc, &crc, &ignored) ? 0 : -1;
    return json_pack("{ss sI so}", "stamp", stamp.text, "bytes", size, "crc32",
                     json_crc((uint32_t)crc));
}

void record_note(json_t *record, const char *list, const char *name, const char *path)
{
    /* A name that JSON cannot hold leaves no way to tell, so the target is always rebuilt. */
    if (json_object_set_new(json_object_get(record, list), name, fingerprint(path)) != 0)
        json_object_del(record, "recipe");
}

bool record_file_is_unchanged(json_t *noted, const char *path)
{
    Stamp stamp = stamp_of(path);
    if (*stamp.text && strcmp(stamp.text, json_text_of(noted, "stamp")) == 0)
        return true;
    json_t *now = fingerprint(path);
    bool same = json_equal(json_object_get(now, "bytes"), json_object_get(noted, "bytes")) &&
                json_equal(json_object_get(now, "crc32"), json_object_get(noted, "crc32"));
    if (same)
        json_object_update(noted, now);
    json_decref(now);
    return same;
}

static bool all_unchanged(json_t *files, const char *folder)
{
    for (void *at = json_object_iter(files); at; at = json_object_iter_next(files, at))
        if (!record_file_is_unchanged(json_object_iter_value(at),
                                      path_join(folder, json_object_iter_key(at)).text))
            return false;
    return true;
}

bool record_is_current(json_t *record, uint32_t recipe, const char *folder)
{
    json_t *wanted = json_crc(recipe);
    bool same_recipe = json_equal(wanted, json_object_get(record, "recipe"));
    json_decref(wanted);
    return same_recipe && all_unchanged(json_object_get(record, "inputs"), "") &&
           all_unchanged(json_object_get(record, "outputs"), folder);
}
