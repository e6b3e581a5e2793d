#include "tools/convert/screen/screen.h"

#include "formats/screen/interface.h"
#include "formats/screen/storage.h"
#include "tools/asset/panel.h"
#include "tools/asset/screen_header.h"
#include "tools/convert/screen/builder.h"
#include "tools/convert/screen/fields.h"
#include "tools/convert/screen/kinds/table.h"
#include "tools/text/translations.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const ScreenSettings screen_defaults = {.panel = PANEL_TFK, .shades = SHADE_COUNT};

#define AT(field) offsetof(ScreenSettings, field)
static const Option strings_options[] = {
    {"strings", OPT_PATH, AT(strings), "FILE",
     "translate the layout's text with this .po or JSON file", NO_LIMITS, .flags = OPTION_COMMON,
     LABEL("Translations", LANGUAGES)},
};
const OptionTable screen_strings_option_table =
    OPTION_TABLE("Screen", strings_options, screen_defaults);

static const Option options[] = {
    {"strict", OPT_FLAG, AT(strict), NULL,
     "fail if a string does not fit, or lacks a translation or a character", NO_LIMITS,
     LABEL("Fail on warnings", TECHNICAL)},
    {"panel", OPT_CHOICE, AT(panel), "PANEL", "the display's colours, unless the layout sets them",
     ONE_OF(panel_names), LABEL("Glass", LOOK)},
    {"shades", OPT_INT, AT(shades), "N",
     "how many greys to use, from 2 to 32 (the default), unless the layout sets it",
     BETWEEN(2, SHADE_COUNT), LABEL("Number of greys", LOOK)},
};
const OptionTable screen_option_table = OPTION_TABLE("Screen", options, screen_defaults);

Layout *screen_read_layout(const Job *job, const ScreenSettings *settings, Span file,
                           cfa_error *error)
{
    Layout *layout = calloc(1, sizeof *layout);
    if (!layout)
        return null_memory(error);
    layout->types = field_types;
    layout->manifest.path = job->source;
    layout->picture = picture_defaults;
    layout->picture.panel = settings->panel;
    layout->picture.shades = settings->shades;
    bool is_built = span_starts_with(file, SCREEN_MAGIC) || span_starts_with(file, UI_MAGIC);
    if (is_built)
        error_set(error, CFA_ERROR_DATA,
                  "%s is a screen already; give the layout that it was made from", job->source);
    else if (layout_read(layout, file, error) && layout_declare_includes(layout, job, error))
        return layout;
    layout_close(layout);
    return NULL;
}

static bool build(ScreenBuilder *builder, Span file, cfa_error *error)
{
    const ScreenSettings *settings = builder->job->settings;
    Language language = {.path = settings->strings};
    builder->layout = screen_read_layout(builder->job, settings, file, error);
    if (!builder->layout || (language.path && !language_read(&language, builder->job, error)))
        return false;
    Rows fields;
    fields_add_screen(builder, &language, 1, &fields);
    json_decref(language.translations);
    return job_check_not_cancelled(builder->job, error) &&
           screen_builder_check_layouts(builder, &builder->layout, 1, error);
}

bool screen_convert_text(const Job *job, Span layout, Buffer *out, cfa_error *error)
{
    ScreenBuilder builder = {.job = job,
                             .is_strict = ((const ScreenSettings *)job->settings)->strict};
    bool ok = build(&builder, layout, error);
    if (ok)
        fields_finish_fonts(&builder);
    if (ok && !screen_write(&builder.file, true, out, error))
        ok = fail_in(error, "%s", job->source);
    screen_builder_free(&builder);
    layout_close(builder.layout);
    return ok;
}

bool screen_convert(const Job *job, Buffer *out, cfa_error *error)
{
    Buffer layout = {0};
    bool ok = job_read(job, job->source, &layout, error);
    if (ok)
        ok = screen_convert_text(job, buffer_span(&layout), out, error);
    buffer_free(&layout);
    return ok;
}

bool screen_write_output(const Job *job, const char *extension,
                         bool (*convert)(const Job *job, Buffer *out, cfa_error *error),
                         cfa_error *error)
{
    bool is_header = path_has_extension(job->output, ".h");
    if (*path_extension(job->output) && !is_header && !path_has_extension(job->output, extension))
        return fail_usage(error, "%s: the name must end in %s, or in .h for a C header",
                          job->output, extension);
    Buffer file = {0}, header = {0};
    bool ok = convert(job, &file, error);
    if (ok && is_header)
        ok = screen_header_write(&header, path_stem(job->output).text, buffer_span(&file), error);
    if (ok)
        ok = job_write(job, job->output, is_header ? &header : &file, error);
    buffer_free(&file);
    buffer_free(&header);
    return ok;
}

static bool run(const Job *job, cfa_error *error)
{
    return screen_write_output(job, ".screen", screen_convert, error);
}

static const OptionGroup groups[] = {
    {&screen_strings_option_table, 0}, {&screen_option_table, 0}, {0}};
static bool declare_layouts_files(const Job *job, cfa_error *error)
{
    if (disk_stat(job->source).kind != DISK_FILE) /* a pipe can be read only once */
        return true;
    Buffer file = {0};
    cfa_error ignored; /* converting the layout will report it */
    Layout *layout = NULL;
    if (job_read(job, job->source, &file, &ignored))
        layout = layout_open(job->source, buffer_span(&file), field_types);
    bool ok = !layout || layout_declare_files(layout, job, error);
    layout_close(layout);
    buffer_free(&file);
    return ok;
}

const Converter screen_converter = {
    .name = "screen",
    .options = groups,
    .settings_size = sizeof(ScreenSettings),
    .run = run,
    .declare_more_files = declare_layouts_files,
};
