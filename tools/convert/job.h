/* One conversion, as the command line and the manifest builder both run it. */
#ifndef CONVERT_JOB_H
#define CONVERT_JOB_H

#include "tools/base/file_guard.h"
#include "tools/base/memory_files.h"
#include "tools/base/observer.h"
#include "tools/base/options.h"

#include <stdio.h>

/* What messages call the files that a conversion writes; see file_guard_add_output(). */
#define JOB_OUTPUT "the output"

typedef struct {
    const char *source;
    const char *output;      /* NULL when the result stays in memory */
    const char *side_folder; /* for files that go with the output; NULL puts them beside it */
    const void *settings;
    size_t threads;
    Observer observer;
    FileGuard *guard;    /* may be NULL */
    MemoryFiles *memory; /* if set, it gets every output, and the disk is not written */
} Job;

typedef struct {
    const char *name;
    const OptionGroup *options;
    size_t settings_size;
    bool has_no_source; /* its options name all its inputs, and job->source is NULL */
    bool (*run)(const Job *job, cfa_error *error);
    /*
     * Tells job->guard, without converting anything, of the files that neither the source nor an
     * option names, such as an SVG's links. It may be NULL.
     */
    bool (*declare_more_files)(const Job *job, cfa_error *error);
} Converter;

extern const Converter font_converter, image_converter, video_converter, splash_converter,
    screen_converter, ui_converter;

/* Tells job->guard of the job's output and of every file that the converter would use. */
bool job_declare_files(const Job *job, const Converter *converter, cfa_error *error);

#define job_warn(job, ...) observer_warn(&(job)->observer, __VA_ARGS__)
/* A warning about a result that may well be right, which --strict does not make an error. */
void job_advise(const Job *job, const char *message);
bool job_check_not_cancelled(const Job *job, cfa_error *error);

/*
 * A converter gets its inputs through these two. They tell the observer, refuse a file that an
 * output would overwrite, and name a Git LFS pointer. "-" is standard input, and an open file can
 * seek.
 */
FILE *job_open(const Job *job, const char *path, cfa_error *error);
bool job_read(const Job *job, const char *path, Buffer *contents, cfa_error *error);

/* Only announces an input: a pattern, a file that may be missing, or a video that is streamed. */
bool job_reads(const Job *job, const char *path, cfa_error *error);
/* The same for every file that an option names. */
bool job_reads_options(const Job *job, const OptionGroup *groups, const void *settings,
                       cfa_error *error);
/* Refuses to write over an input. */
bool job_write(const Job *job, const char *path, const Buffer *contents, cfa_error *error);

/* The same for an output that `write` streams to a file, which can seek. */
bool job_write_stream(const Job *job, const char *path,
                      bool (*write)(const void *context, FILE *file, cfa_error *error),
                      const void *context, cfa_error *error);

/* Reads a text file, however it was saved, and warns if its encoding had to be guessed. */
bool job_read_text(const Job *job, const char *path, Buffer *text, cfa_error *error);

#endif
