#include "tools/convert/screen/screen.h"

#include "tools/asset/panel.h"
#include "tools/asset/screen_header.h"
#include "tools/convert/screen/fields.h"
#include "tools/text/translations.h"

#include <stdlib.h>

const ScreenSettings screen_defaults = {.panel = PANEL_TFK, .shades = SHADE_COUNT};

#define AT(field) offsetof(ScreenSettings, field)
static const Option options[] = {
    {"strings", OPT_PATH, AT(strings), "FILE",
     "translate the layout's text with this .po or JSON file", NO_LIMITS},
    {"strict", OPT_FLAG, AT(strict), NULL,
     "fail if a string does not fit, or lacks a translation or a character", NO_LIMITS},
    {"panel", OPT_CHOICE, AT(panel), "PANEL", "the glass, unless the layout says",
     ONE_OF(panel_names)},
    {"shades", OPT_INT, AT(shades), "N", "2 to 32 (the default), unless the layout says",
     BETWEEN(2, SHADE_COUNT)},
};
const OptionTable screen_option_table = OPTION_TABLE("Screen", options, screen_defaults);

static bool read_translations(Making *making, cfa_error *error)
{
    Buffer text = {0};
    if (job_read_text(making->job, making->strings_path, &text, error))
        making->translations = translations_parse(making->strings_path, buffer_text(&text), error);
    buffer_free(&text);
    return making->translations != NULL;
}

/* The last mistake is the error. */
static bool check_no_mistakes(const Making *making, cfa_error *error)
{
    const Manifest *manifest = &making->layout.manifest;
    const Observer *observer = &making->job->observer;
    const Mistake *mistake;
    for (size_t i = 0; (mistake = manifest_mistake_at(manifest, i)) != NULL; i++) {
        if (i > 0 && observer->complain)
            observer->complain(observer->context, error->message);
        error_set(error, CFA_ERROR_DATA, "%s:%d: %s", input_name(manifest->path), mistake->line,
                  mistake->message);
    }
    return manifest->mistakes.size == 0;
}

static bool make(Making *making, Span layout, Buffer *out, cfa_error *error)
{
    if (span_starts_with(layout, SCREEN_MAGIC))
        return fail_data(error, "%s is a screen already; give the layout that it was made from",
                         making->job->source);
    if (!layout_read(&making->layout, layout, error))
        return false;
    const Mistake *warning;
    for (size_t i = 0; (warning = manifest_warning_at(&making->layout.manifest, i)) != NULL; i++)
        making_warn(making, warning->line, "%s", warning->message);
    if (making->strings_path && !read_translations(making, error))
        return false;
    fields_make(making);
    if (!job_may_go_on(making->job, error) || !check_no_mistakes(making, error))
        return false;
    return screen_write(&making->file, out, error) || fail_in(error, "%s", making->job->source);
}

bool screen_convert_text(const Job *job, Span layout, Buffer *out, cfa_error *error)
{
    const ScreenSettings *settings = job->settings;
    Making *making = calloc(1, sizeof *making);
    if (!making)
        return fail_memory(error);
    making->job = job;
    making->is_strict = settings->strict;
    making->strings_path = settings->strings;
    making->layout.manifest.path = job->source;
    making->layout.picture = picture_defaults;
    making->layout.picture.panel = settings->panel;
    making->layout.picture.shades = settings->shades;

    bool ok = make(making, layout, out, error);
    for (size_t i = 0; i < making->font_count; i++)
        typesetter_close(making->fonts[i]);
    screen_free(&making->file);
    layout_free(&making->layout);
    json_decref(making->translations);
    free(making);
    return ok;
}

bool screen_convert(const Job *job, Buffer *out, cfa_error *error)
{
    Buffer layout = {0};
    bool ok = job_reads(job, job->source, error) && input_read(job->source, &layout, error);
    if (ok)
        ok = screen_convert_text(job, buffer_span(&layout), out, error);
    buffer_free(&layout);
    return ok;
}

static bool run(const Job *job, cfa_error *error)
{
    bool is_header = path_has_extension(job->output, ".h");
    if (*path_extension(job->output) && !is_header && !path_has_extension(job->output, ".screen"))
        return fail_usage(error, "%s: a screen's name must end in .screen, or in .h for a C header",
                          job->output);
    Buffer file = {0}, header = {0};
    bool ok = screen_convert(job, &file, error);
    if (ok && is_header)
        ok = screen_header_write(&header, path_stem(job->output).text, buffer_span(&file), error);
    if (ok)
        ok = job_write(job, job->output, is_header ? &header : &file, error);
    buffer_free(&file);
    buffer_free(&header);
    return ok;
}

static const OptionGroup groups[] = {{&screen_option_table, 0}, {0}};
static bool declare_files(const Job *job, cfa_error *error)
{
    if (!job_reads(job, job->source, error) ||
        !job_reads_options(job, groups, job->settings, error))
        return false;
    if (disk_look(job->source).kind != DISK_FILE) /* a pipe can be read only once */
        return true;
    Layout *layout = calloc(1, sizeof *layout);
    if (!layout)
        return fail_memory(error);
    layout->manifest.path = job->source;

    Buffer file = {0};
    cfa_error ignored; /* converting the layout will report it */
    bool is_readable = file_read(job->source, &file, &ignored) &&
                       layout_read(layout, buffer_span(&file), &ignored);
    bool ok = !is_readable || layout_declare_files(layout, job, error);
    buffer_free(&file);
    layout_free(layout);
    free(layout);
    return ok;
}

const Converter screen_converter = {"screen", groups, sizeof(ScreenSettings), run, declare_files};
