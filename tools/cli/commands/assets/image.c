#include "tools/convert/still/image.h"
#include "formats/protocol/card_name.h"
#include "tools/base/parallel.h"
#include "tools/cli/common.h"
#include "tools/text/c_source.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *output;
    int format;
    ImageSettings image;
} Settings;

static const char *const formats[] = {"bmp", "rle", "raw", "h", NULL};

typedef struct {
    const Settings *settings;
    const StringList *sources;
    FileGuard *guard;
    atomic_size_t failures;
} Batch;

static Path output_for(const Settings *settings, const char *source)
{
    return path_join(
        settings->output,
        path_format("%s.%s", path_stem(source).text, formats[MAX_OF(settings->format, 0)]).text);
}

static int compare_stems(const void *a, const void *b)
{
    return card_name_compare(path_stem(*(const char *const *)a).text,
                             path_stem(*(const char *const *)b).text);
}

/* Names that differ only in case clash too, once they are on a card. */
static bool check_names(const Settings *settings, const StringList *sources, cfa_error *error)
{
    qsort((void *)sources->items, string_list_count(sources), sizeof(const char *), compare_stems);
    for (size_t i = 1; i < string_list_count(sources); i++) {
        const char *first = string_list_at(sources, i - 1), *second = string_list_at(sources, i);
        if (compare_stems((const void *)&first, (const void *)&second) == 0)
            return fail_argument(error, "%s and %s would both become %s; rename one", first, second,
                                 output_for(settings, first).text);
    }
    return true;
}

static bool check_c_names(const StringList *sources, cfa_error *error)
{
    StringMap source_of = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < string_list_count(sources); i++) {
        const char *source = string_list_at(sources, i);
        CName id = c_name(path_stem(source).text);
        const char *earlier = string_map_text(&source_of, id.lower);
        if (earlier)
            ok = fail_argument(error, "%s and %s would both be called %s_rle in C; " C_NAME_ADVICE,
                               earlier, source, id.lower);
        string_map_put_text(&source_of, id.lower, source);
    }
    string_map_free(&source_of);
    return ok;
}

static Job job_for(const Batch *batch, const char *source, const char *output)
{
    return (Job){.source = source,
                 .output = output,
                 .settings = &batch->settings->image,
                 .threads = 1,
                 .observer = console_observer(),
                 .guard = batch->guard};
}

static bool declare_files(const Batch *batch, cfa_error *error)
{
    for (size_t i = 0; i < string_list_count(batch->sources); i++) {
        const char *source = string_list_at(batch->sources, i);
        Path output = output_for(batch->settings, source);
        const Job job = job_for(batch, source, output.text);
        if (!job_declare_files(&job, &image_converter, error))
            return false;
    }
    return true;
}

static void convert_batch_item(void *context, size_t index)
{
    Batch *batch = context;
    const char *source = string_list_at(batch->sources, index);
    Path output = output_for(batch->settings, source);
    const Job job = job_for(batch, source, output.text);
    cfa_error error;
    if (job_check_not_cancelled(&job, &error) && image_converter.run(&job, &error))
        return;
    atomic_fetch_add(&batch->failures, 1);
    if (error.status != CFA_ERROR_CANCELLED)
        console_error(error.message);
}

static bool convert_batch(Batch *batch, cfa_error *error)
{
    size_t count = string_list_count(batch->sources);
    if (!check_names(batch->settings, batch->sources, error))
        return false;
    bool writes_headers = strcmp(formats[MAX_OF(batch->settings->format, 0)], "h") == 0;
    if (writes_headers && !check_c_names(batch->sources, error))
        return false;
    if (!declare_files(batch, error) || !path_make_folder(batch->settings->output, error))
        return false;
    parallel_for(count, core_count(), convert_batch_item, batch);
    if (batch->failures != 0)
        return fail_data(error, "%zu of %zu pictures failed", (size_t)batch->failures, count);
    return true;
}

static bool run(void *context, const StringList *sources, cfa_error *error)
{
    const Settings *settings = context;
    size_t count = string_list_count(sources);
    if (!require_output(settings->output, error))
        return false;
    if (strcmp(settings->output, "-") == 0 && (count > 1 || settings->format != UNSET))
        return fail_usage(error, "standard output takes one picture, as an .rle");
    if (count == 1 && settings->format == UNSET && !path_is_folder(settings->output) &&
        *path_basename(settings->output))
        return convert_one(&image_converter, string_list_at(sources, 0), settings->output,
                           &settings->image, error);
    for (size_t i = 0; formats[i] && !path_is_folder(settings->output); i++)
        if (path_has_extension(settings->output, text_format(".%s", formats[i]).text))
            return fail_usage(
                error, "with several pictures or --format, the output is a folder, and not %s",
                settings->output);

    Batch batch = {settings, sources, file_guard_new(error), 0};
    bool ok = batch.guard && convert_batch(&batch, error);
    file_guard_free(batch.guard);
    return ok;
}

static const int default_format = UNSET;
static const Option batch_options[] = {
    {"format", OPT_CHOICE, 0, "KIND",
     "the format to write, when the output is a folder (default bmp)", ONE_OF(formats)}};
static const OptionTable batch_table =
    OPTION_TABLE("Several pictures", batch_options, default_format);

static const OptionGroup groups[] = {{&output_option_table, offsetof(Settings, output)},
                                     {&batch_table, offsetof(Settings, format)},
                                     {&draw_option_table, offsetof(Settings, image.draw)},
                                     {&picture_option_table, offsetof(Settings, image.picture)},
                                     {0}};

const Command image_command = {
    .name = "image",
    .usage = "SOURCE... -o F.{rle,bmp,raw,h}|FOLDER [OPTION]...",
    .summary = "Convert pictures for a CFA835",
    .details = "SOURCE is a PNG, JPEG, BMP, GIF, SVG, WebP, TIFF or any other picture, one of "
               "cfa's own, or - for standard input. The output's name chooses its format. An .rle "
               "is for sending to the display, a .bmp is for the module's card, a .h is the .rle "
               "as a C array, and a .raw has one byte for each pixel.\n\n"
               "  cfa image logo.svg --size 64x64 --at 4,2 --transparent -o logo.rle\n"
               "  cfa image icons/*.png --format bmp -o card",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
