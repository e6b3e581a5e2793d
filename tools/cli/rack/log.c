#include "tools/cli/rack/log.h"

#include "formats/system/disk.h"
#include "tools/system/files.h"

FILE *log_open(const char *path, cfa_error *error)
{
    FILE *log = disk_open(path, "a+b");
    if (!log) {
        error_set_errno(error, "cannot open the log %s", path);
        return NULL;
    }
    /* A full disk may have cut the last line short; it must not spoil the next. */
    char last = '\n';
    if (disk_size_of(log) > 0 && raw_seek(log, -1, SEEK_END) >= 0)
        raw_read(log, &last, 1);
    if (last != '\n')
        raw_write(log, (Span){(const uint8_t *)"\n", 1});
    return log;
}

bool log_append(FILE *log, const char *path, const json_t *record, cfa_error *error)
{
    Buffer line = {0};
    json_append(record, false, &line);
    bool ok = buffer_check(&line, error);
    if (ok && !(raw_write(log, buffer_span(&line)) && raw_sync(log)))
        ok = fail_errno(error, "cannot write to the log %s", path);
    buffer_free(&line);
    return ok;
}
