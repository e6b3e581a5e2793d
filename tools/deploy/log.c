#include "tools/deploy/log.h"

#include "tools/system/files.h"
#include "tools/system/thread.h"

#include <stdlib.h>
#include <string.h>

/*
 * An ordinary file is opened by its name for each line, because an editor or logrotate may have
 * replaced it. A pipe or a device stays open, or its reader would see the end.
 */
struct Log {
    const char *path;
    FILE *stream; /* NULL for an ordinary file */
    Lock *lock;
};

static FILE *open_to_append(const char *path, cfa_error *error)
{
    FILE *file = strcmp(path, "-") == 0 ? disk_open_device(path) : disk_open(path, "a+b");
    if (!file)
        error_set_errno(error, "cannot open the log %s", path);
    return file;
}

Log *log_open(const char *path, cfa_error *error)
{
    Log *log = malloc(sizeof *log);
    if (!log)
        return null_memory(error);
    *log = (Log){path, open_to_append(path, error), lock_new()};
    if (!log->lock)
        (void)fail_memory(error);
    if (!log->stream || !log->lock) {
        log_close(log);
        return NULL;
    }
    if (strcmp(path, "-") != 0 && disk_size_of(log->stream) >= 0) {
        fclose(log->stream);
        log->stream = NULL;
    }
    return log;
}

void log_close(Log *log)
{
    if (!log)
        return;
    if (log->stream)
        fclose(log->stream);
    lock_free(log->lock);
    free(log);
}

/* A full disk may have cut the last line short, and that must not spoil the next. */
static bool ends_in_mid_line(FILE *file)
{
    char last = '\n';
    if (disk_size_of(file) > 0 && raw_seek(file, -1, SEEK_END) >= 0)
        raw_read(file, &last, 1);
    return last != '\n';
}

static bool write_line(const Log *log, FILE *file, const json_t *record, cfa_error *error)
{
    Buffer line = {0};
    if (!log->stream && ends_in_mid_line(file))
        buffer_add_u8(&line, '\n');
    json_append(record, false, &line);
    bool ok = buffer_check(&line, error);
    if (ok && !(raw_write(file, buffer_span(&line)) && raw_sync(file)))
        ok = fail_errno(error, "cannot write to the log %s", log->path);
    buffer_free(&line);
    return ok;
}

bool log_append(Log *log, const json_t *record, cfa_error *error)
{
    lock_take(log->lock);
    FILE *file = log->stream ? log->stream : open_to_append(log->path, error);
    bool ok = file && write_line(log, file, record, error);
    if (file && !log->stream)
        fclose(file);
    lock_release(log->lock);
    return ok;
}
