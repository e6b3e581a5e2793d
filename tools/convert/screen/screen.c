#include "tools/convert/screen/screen.h"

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

static int32_t add_name(ScreenBuilder *builder, const char *given)
{
    Manifest *manifest = &builder->layout->manifest;
    const char *name = given ? manifest_plain_value(manifest, given) : "";
    if (strlen(name) > SCREEN_VALUE_MAX)
        manifest_mistake(manifest, builder->layout->shared->line,
                         "a screen's name is over the limit of %d bytes", SCREEN_VALUE_MAX);
    return *name ? screen_builder_add_string(builder, name) : 0;
}

static void page_keys_build(ScreenBuilder *builder)
{
    Layout *layout = builder->layout;
    ScreenPage page = {.next = add_name(builder, layout->keys.next),
                       .next_after_ms = (int32_t)lround(layout->keys.next_after * 1000)};
    for (size_t key = 0; key < PAGE_KEY_COUNT; key++)
        page.on_key[key] = add_name(builder, layout->keys.on_key[key]);

    const Entry *after = section_find(&layout->manifest, layout->shared, "next-after");
    if (page.next && !after)
        manifest_mistake(&layout->manifest,
                         section_find(&layout->manifest, layout->shared, "next")->line,
                         "next needs a time; add next-after = SECONDS");
    if (after && !page.next)
        manifest_mistake(&layout->manifest, after->line,
                         "next-after needs a screen to go to; add next = SCREEN");
    if (memcmp(&page, &(ScreenPage){.next = 0}, sizeof page) != 0)
        screen_add(&builder->file, TABLE_PAGE, &page, 1);
}

const ScreenSettings screen_defaults = {.panel = PANEL_TFK, .shades = SHADE_COUNT};

#define AT(field) offsetof(ScreenSettings, field)
static const Option options[] = {
    {"strings", OPT_PATH, AT(strings), "FILE",
     "translate the layout's text with this .po or JSON file", NO_LIMITS, .flags = OPTION_COMMON},
    {"strict", OPT_FLAG, AT(strict), NULL,
     "fail if a string does not fit, or lacks a translation or a character", NO_LIMITS},
    {"panel", OPT_CHOICE, AT(panel), "PANEL", "the display's colours, unless the layout sets them",
     ONE_OF(panel_names)},
    {"shades", OPT_INT, AT(shades), "N",
     "how many greys to use, from 2 to 32 (the default), unless the layout sets it",
     BETWEEN(2, SHADE_COUNT)},
};
const OptionTable screen_option_table = OPTION_TABLE("Screen", options, screen_defaults);

static bool read_translations(ScreenBuilder *builder, cfa_error *error)
{
    Buffer text = {0};
    if (job_read_text(builder->job, builder->strings_path, &text, error))
        builder->translations =
            translations_parse(builder->strings_path, buffer_text(&text), error);
    buffer_free(&text);
    return builder->translations != NULL;
}

/* The last mistake is the error. */
static bool check_no_mistakes(const ScreenBuilder *builder, cfa_error *error)
{
    const Manifest *manifest = &builder->layout->manifest;
    const Mistake *mistake;
    for (size_t i = 0; (mistake = manifest_mistake_at(manifest, i)) != NULL; i++) {
        Diagnostic located =
            manifest_locate(manifest, mistake->line, SEVERITY_ERROR, mistake->message);
        located.is_returned = !manifest_mistake_at(manifest, i + 1);
        diagnostic_send(builder->job->observer.diagnostics, &located);
        if (located.is_returned)
            return fail_data(error, "%s", diagnostic_format(&located).text);
    }
    return true;
}

static bool make(ScreenBuilder *builder, Span layout, Buffer *out, cfa_error *error)
{
    if (span_starts_with(layout, SCREEN_MAGIC))
        return fail_data(error, "%s is a screen already; give the layout that it was made from",
                         builder->job->source);
    if (!layout_read(builder->layout, layout, error) ||
        !layout_declare_includes(builder->layout, builder->job, error))
        return false;
    const Mistake *warning;
    for (size_t i = 0; (warning = manifest_warning_at(&builder->layout->manifest, i)) != NULL; i++)
        screen_builder_warn(builder, warning->line, "%s", warning->message);
    if (builder->strings_path && !read_translations(builder, error))
        return false;
    fields_make(builder);
    page_keys_build(builder);
    if (!job_check_not_cancelled(builder->job, error) || !check_no_mistakes(builder, error))
        return false;
    return screen_write(&builder->file, true, out, error) ||
           fail_in(error, "%s", builder->job->source);
}

bool screen_convert_text(const Job *job, Span layout, Buffer *out, cfa_error *error)
{
    const ScreenSettings *settings = job->settings;
    ScreenBuilder *builder = calloc(1, sizeof *builder);
    Layout *own_layout = calloc(1, sizeof *own_layout);
    if (!builder || !own_layout) {
        free(builder);
        free(own_layout);
        return fail_memory(error);
    }
    builder->layout = own_layout;
    builder->job = job;
    builder->is_strict = settings->strict;
    builder->strings_path = settings->strings;
    builder->layout->types = field_types;
    builder->layout->manifest.path = job->source;
    builder->layout->picture = picture_defaults;
    builder->layout->picture.panel = settings->panel;
    builder->layout->picture.shades = settings->shades;

    bool ok = make(builder, layout, out, error);
    for (size_t i = 0; i < builder->font_count; i++)
        typesetter_close(builder->fonts[i]);
    screen_free(&builder->file);
    layout_close(builder->layout);
    json_decref(builder->translations);
    free(builder);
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
