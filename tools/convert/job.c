#include "tools/convert/job.h"

#include "tools/base/output.h"
#include "tools/base/path.h"
#include "tools/text/text_file.h"

#include <string.h>

void job_advise(const Job *job, const char *message)
{
    diagnostic_send(job->observer.diagnostics,
                    &(Diagnostic){.severity = SEVERITY_ADVICE, .message = message});
}

bool job_check_not_cancelled(const Job *job, cfa_error *error)
{
    return !observer_is_cancelled(&job->observer) || fail_cancelled(error);
}

bool job_reads(const Job *job, const char *path, cfa_error *error)
{
    if (job->observer.reads && strcmp(path, "-") != 0)
        job->observer.reads(job->observer.context, path);
    return file_guard_add_input(job->guard, path, error);
}

static bool job_reads_option(const Job *job, Setting setting, cfa_error *error)
{
    if (setting.option->kind == OPT_PATH) {
        const char *path = *(const char **)setting.field;
        return !path || job_reads(job, path, error);
    }
    if (setting.option->kind != OPT_PATHS)
        return true;
    for (size_t i = 0; i < string_list_count(setting.field); i++) {
        const char *path = string_list_at(setting.field, i);
        if (setting.option->flags & OPTION_NAMED_PATH)
            path += named_path_prefix(path);
        if (!job_reads(job, path, error))
            return false;
    }
    return true;
}

FILE *job_open(const Job *job, const char *path, cfa_error *error)
{
    return job_reads(job, path, error) ? input_open_seekable(path, error) : NULL;
}

bool job_read(const Job *job, const char *path, Buffer *contents, cfa_error *error)
{
    return job_reads(job, path, error) && input_read(path, contents, error);
}

bool job_reads_options(const Job *job, const OptionGroup *groups, const void *settings,
                       cfa_error *error)
{
    Setting setting;
    for (size_t position = 0; options_next(groups, (void *)settings, &position, &setting);)
        if (!job_reads_option(job, setting, error))
            return false;
    return true;
}

bool job_declare_files(const Job *job, const Converter *converter, cfa_error *error)
{
    Job silent = *job;
    silent.observer = (Observer){0};
    return file_guard_add_output(job->guard, job->output, JOB_OUTPUT, error) &&
           (!job->source || job_reads(&silent, job->source, error)) &&
           job_reads_options(&silent, converter->options, job->settings, error) &&
           (!converter->declare_more_files || converter->declare_more_files(&silent, error));
}

static bool announce_output(const Job *job, const char *path, FILE *file, cfa_error *error)
{
    if (!file_guard_check_write(job->guard, path, error))
        return false;
    if (!job->observer.will_write)
        return true;
    if (fflush(file) != 0 || ferror(file) || fseek(file, 0, SEEK_SET) != 0)
        return fail_errno(error, "cannot write %s", path);
    return job->observer.will_write(job->observer.context, path, file, error);
}

/* Moves the output into place if `ok`, and otherwise discards it. */
static bool finish_output(const Job *job, const char *path, Output *output, bool ok,
                          cfa_error *error)
{
    if (!output_close(output, ok && announce_output(job, path, output->file, error), error))
        return false;
    if (job->observer.wrote)
        job->observer.wrote(job->observer.context, path);
    return true;
}

bool job_write(const Job *job, const char *path, const Buffer *contents, cfa_error *error)
{
    if (!job_check_not_cancelled(job, error) || !file_guard_check_write(job->guard, path, error))
        return false;
    if (job->memory)
        return buffer_check(contents, error) &&
               memory_files_add(job->memory, path, buffer_span(contents), error);
    Output output;
    if (!buffer_check(contents, error) || !output_open(&output, path, error))
        return false;
    fwrite(buffer_text(contents), 1, contents->size, output.file);
    return finish_output(job, path, &output, true, error);
}

bool job_write_stream(const Job *job, const char *path,
                      bool (*write)(const void *context, FILE *file, cfa_error *error),
                      const void *context, cfa_error *error)
{
    if (job->memory) {
        FILE *file = disk_temporary_file();
        if (!file)
            return fail_errno(error, "cannot make a temporary file");
        Buffer contents = {0};
        bool ok = write(context, file, error);
        if (ok && fseek(file, 0, SEEK_SET) != 0)
            ok = fail_errno(error, "cannot write a temporary file");
        ok = ok && file_read_stream(file, path, &contents, error) &&
             job_write(job, path, &contents, error);
        buffer_free(&contents);
        fclose(file);
        return ok;
    }
    Output output;
    if (!output_open(&output, path, error))
        return false;
    return finish_output(job, path, &output, write(context, output.file, error), error);
}

bool job_read_text(const Job *job, const char *path, Buffer *text, cfa_error *error)
{
    Buffer file = {0};
    int guessed_line = 0;
    bool ok = job_read(job, path, &file, error);
    if (ok && !text_decode(buffer_span(&file), text, &guessed_line, error))
        ok = fail_in(error, "%s", path);
    if (ok && guessed_line > 0)
        job_warn(job,
                 "%s:%d: a byte that is not UTF-8 was read as Windows-1252; if that is wrong, save "
                 "the file as UTF-8",
                 input_name(path), guessed_line);
    buffer_free(&file);
    return ok;
}
