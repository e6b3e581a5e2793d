#include "tools/convert/video/video.h"

#include "tools/base/path.h"
#include "tools/convert/still/load.h"

typedef struct {
    FILE *file;
    ClipWriter *writer;
} ClipFileSink;

static bool record_frame(void *context, const ClipInfo *info, const ClipFrame *frame,
                         cfa_error *error)
{
    ClipFileSink *recorder = context;
    if (!recorder->writer)
        recorder->writer = clip_writer_open(recorder->file, info, error);
    return recorder->writer && clip_writer_add(recorder->writer, frame, error);
}

bool video_write_clip(const Job *job, const VideoInput *input, FILE *file, cfa_error *error)
{
    ClipFileSink recorder = {file, NULL};
    bool ok = video_encode(job, input, (FrameSink){record_frame, &recorder}, error);
    if (ok)
        ok = clip_writer_finish(recorder.writer, error);
    clip_writer_close(recorder.writer);
    return ok || (ferror(file) && job->output && fail_in(error, "%s", job->output));
}

static bool write_clip(const void *job, FILE *file, cfa_error *error)
{
    return video_write_clip(job, NULL, file, error);
}

static bool run(const Job *job, cfa_error *error)
{
    const VideoSettings *settings = job->settings;
    if (settings->flipbook)
        return flipbook_write(job, error);
    if (!job_reads(job, job->source, error))
        return false;
    if (path_has_extension(job->output, ".avi"))
        return avi_write(job, error);
    if (path_has_extension(job->output, ".h"))
        return clip_header_write(job, error);
    if (path_is_folder(job->output) || !*path_basename(job->output))
        return fail_argument(error, "%s is a folder; add %s, or name a .clip file", job->output,
                             OPTION("flipbook"));
    if (*path_extension(job->output) && !path_has_extension(job->output, ".clip"))
        return fail_usage(error,
                          "%s: a clip's name must end in .clip, or .h for firmware; cfa cannot "
                          "write the vendor's video format, but "
                          "-o NAME.avi prepares the input for the vendor's encoder",
                          job->output);
    return job_write_stream(job, job->output, write_clip, job, error);
}

static const bool not_a_flipbook = false;
static const Option kind_options[] = {
    {"flipbook", OPT_FLAG, 0, NULL, "write BMP frames for the card into a folder, not a clip",
     NO_LIMITS, LABEL("Play from the card", TIME)},
};
const OptionTable flipbook_option_table = OPTION_TABLE("Kind", kind_options, not_a_flipbook);

static const OptionGroup groups[] = {
    {&flipbook_option_table, offsetof(VideoSettings, flipbook)},
    {&motion_option_table, offsetof(VideoSettings, motion)},
    {&picture_option_table, offsetof(VideoSettings, picture)},
    {0},
};

const Converter video_converter = {
    .name = "video",
    .options = groups,
    .settings_size = sizeof(VideoSettings),
    .run = run,
    .declare_more_files = picture_declare_source,
};
