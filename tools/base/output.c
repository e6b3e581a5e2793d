#include "tools/base/output.h"

#include "formats/system/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int create_beside(Output *output)
{
    int folder = (int)(path_basename(output->target) - output->target), fd = -1;
    errno = EEXIST;
    /* Not mkstemp(), whose files ignore the umask. */
    for (unsigned attempt = 0; fd < 0 && errno == EEXIST; attempt++) {
        snprintf(output->temporary, sizeof output->temporary, "%.*s.cfa-%ld-%u.tmp", folder,
                 output->target, (long)getpid(), attempt);
        fd = open(output->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    return fd;
}

bool output_open(Output *output, const char *path, cfa_error *error)
{
    struct stat old;
    bool is_stdout = strcmp(path, "-") == 0, exists = !is_stdout && stat(path, &old) == 0;
    output->name = is_stdout ? "standard output" : path;
    output->temporary[0] = '\0';
    if (exists && S_ISDIR(old.st_mode))
        return fail_argument(error, "%s is a folder; name a file to write", path);
    bool is_device = is_stdout || (exists && !S_ISREG(old.st_mode));
    if ((is_device || !exists || !realpath(path, output->target)) &&
        snprintf(output->target, sizeof output->target, "%s", path) >= PATH_MAX - 32)
        return fail_argument(error, "the name %.200s... is too long", path);
    if (is_device)
        return (output->file = tmpfile()) != NULL ||
               fail_errno(error, "cannot make a temporary file");

    int fd = create_beside(output);
    if (fd < 0)
        return fail_errno(error, "cannot write %s", path);
    if (exists)
        fchmod(fd, old.st_mode & 0777);
    output->file = fdopen(fd, "w+b");
    if (!output->file) {
        close(fd);
        unlink(output->temporary);
    }
    return output->file || fail_memory(error);
}

static bool copy_to_device(const Output *output)
{
    bool is_stdout = strcmp(output->target, "-") == 0;
    int fd = is_stdout ? dup(STDOUT_FILENO) : open(output->target, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    FILE *device = fd < 0 ? NULL : fdopen(fd, "wb");
    if (!device)
        return false;
    uint8_t chunk[16384];
    bool ok = true;
    rewind(output->file);
    for (size_t got; ok && (got = fread(chunk, 1, sizeof chunk, output->file)) > 0;)
        ok = fwrite(chunk, 1, got, device) == got;
    return fclose(device) == 0 && ok;
}

bool output_close(Output *output, bool ok, cfa_error *error)
{
    bool is_device = !output->temporary[0];
    bool written = ok && fflush(output->file) == 0 && !ferror(output->file) &&
                   (!is_device || copy_to_device(output));
    int reason = errno;
    if (fclose(output->file) != 0 ||
        (written && !is_device && rename(output->temporary, output->target) != 0)) {
        written = false;
        reason = errno;
    }
    if (!written && !is_device)
        unlink(output->temporary);
    errno = reason;
    return written || (ok && fail_errno(error, "cannot write %s", output->name));
}

bool output_write(const char *path, const Buffer *contents, cfa_error *error)
{
    Output output;
    if (!buffer_check(contents, error) || !output_open(&output, path, error))
        return false;
    fwrite(buffer_text(contents), 1, contents->size, output.file);
    return output_close(&output, true, error);
}

bool output_update(const char *path, const Buffer *contents, cfa_error *error)
{
    struct stat status;
    Buffer old = {0};
    bool same = !contents->failed && stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                status.st_size == (off_t)contents->size && file_read(path, &old, error) &&
                old.size == contents->size &&
                memcmp(buffer_text(&old), buffer_text(contents), old.size) == 0;
    buffer_free(&old);
    return same || output_write(path, contents, error);
}
