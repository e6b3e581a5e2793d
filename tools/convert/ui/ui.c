#include "tools/convert/ui/ui.h"

#include "formats/screen/interface.h"
#include "formats/screen/storage.h"
#include "formats/support/error.h"
#include "tools/convert/screen/fields.h"
#include "tools/convert/ui/checks.h"

static const StringList no_paths = {0};
static const Option source_options[] = {
    {"source", OPT_PATHS, 0, "LAYOUT",
     "a screen's layout; repeat it, or use a *, for more. The first is shown first", NO_LIMITS,
     .flags = OPTION_COMMON | OPTION_NOT_SHARED, LABEL("Screens", CONTENT)},
};
static const OptionTable source_option_table = OPTION_TABLE("Interface", source_options, no_paths);

static const Option strings_options[] = {
    {"strings", OPT_PATHS, 0, "FILE",
     "a language's .po or JSON file: de.po, or de=german.po, gives the language de; repeat it, or "
     "use a *, for more",
     NO_LIMITS, .flags = OPTION_COMMON | OPTION_NAMED_PATH, LABEL("Translations", LANGUAGES)},
};
const OptionTable ui_strings_option_table = OPTION_TABLE("Interface", strings_options, no_paths);

/* An interface while it is being made. Starts zeroed, but for the builder's own settings. */
typedef struct {
    ScreenBuilder builder;
    UiSources sources;
    Language languages[UI_LANGUAGES_MAX + 1]; /* the original text is the first */
    size_t language_count;
} UiBuilder;

static bool find_parts(const Job *job, UiSources *sources, cfa_error *error)
{
    const UiSettings *settings = job->settings;
    return ui_parts_find(job, &settings->sources, PART_SCREEN, &sources->screens, error) &&
           ui_parts_find(job, &settings->strings, PART_LANGUAGE, &sources->languages, error) &&
           (sources->screens.count > 0 ||
            fail_data(error, "an interface needs a screen; add " OPTION("source")));
}

static void free_sources(UiSources *sources)
{
    for (size_t i = 0; i < sources->layouts.count; i++)
        layout_close(sources->layouts.items[i]);
    array_free(&sources->layouts);
    ui_parts_free(&sources->screens);
    ui_parts_free(&sources->languages);
}

static bool read_layout(UiBuilder *ui, const char *path, cfa_error *error)
{
    Job job = *ui->builder.job;
    job.source = path;
    Buffer file = {0};
    Layout *layout = NULL;
    if (job_read(&job, path, &file, error))
        layout = screen_read_layout(&job, &((const UiSettings *)job.settings)->screen,
                                    buffer_span(&file), error);
    buffer_free(&file);
    if (!layout)
        return false;
    array_add(&ui->sources.layouts, layout);
    if (ui->sources.layouts.failed)
        layout_close(layout);
    return array_check(&ui->sources.layouts, error);
}

static bool read_sources(UiBuilder *ui, cfa_error *error)
{
    const UiSources *sources = &ui->sources;
    if (!find_parts(ui->builder.job, &ui->sources, error))
        return false;
    for (size_t i = 0; i < sources->screens.count; i++)
        if (!read_layout(ui, sources->screens.items[i].path, error))
            return false;
    ui->language_count = 1 + sources->languages.count;
    for (size_t i = 0; i < sources->languages.count; i++) {
        const UiPart *part = &sources->languages.items[i];
        ui->languages[1 + i] = (Language){.name = part->name, .path = part->path};
        string_map_add(&ui->builder.languages, part->name);
        if (!language_read(&ui->languages[1 + i], ui->builder.job, error))
            return false;
    }
    return true;
}

static void add_screen(UiBuilder *ui, size_t position)
{
    ScreenBuilder *builder = &ui->builder;
    Rows fields[UI_LANGUAGES_MAX + 1] = {{0}};
    builder->layout = ui->sources.layouts.items[position];
    fields_add_screen(builder, ui->languages, ui->language_count, fields);
    int32_t name = screen_builder_add_string(builder, ui->sources.screens.items[position].name);
    for (size_t i = 0; i < ui->language_count; i++)
        screen_add(&builder->file, TABLE_SCREENS, &(ScreenInUi){name, fields[i]}, 1);
}

static bool check_field_count(const UiSources *sources, cfa_error *error)
{
    size_t count = 0;
    for (size_t i = 0; i < sources->layouts.count; i++)
        count += sources->layouts.items[i]->field_count;
    return count <= UI_FIELDS_MAX || fail_data(error,
                                               "the screens have %zu fields in all, which is over "
                                               "the limit of %d; split the interface",
                                               count, UI_FIELDS_MAX);
}

static bool build(UiBuilder *ui, cfa_error *error)
{
    ScreenBuilder *builder = &ui->builder;
    const UiSources *sources = &ui->sources;
    if (!read_sources(ui, error) || !check_field_count(sources, error))
        return false;
    bool has_one_display = ui_check_displays(sources);
    for (size_t i = 0; has_one_display && i < sources->layouts.count; i++) {
        add_screen(ui, i);
        if (!job_check_not_cancelled(builder->job, error) ||
            !screen_check_size(&builder->file, error))
            return false;
    }
    if (!builder->strings.receive)
        ui_check_links(sources);
    if (!screen_builder_check_layouts(builder, sources->layouts.items, sources->layouts.count,
                                      error))
        return false;
    for (size_t i = 0; i < ui->language_count; i++) {
        int32_t name = screen_builder_add_string(builder, i > 0 ? ui->languages[i].name : "");
        screen_add(&builder->file, TABLE_LANGUAGES, &name, 1);
    }
    return true;
}

static void free_builder(UiBuilder *ui)
{
    screen_builder_free(&ui->builder);
    for (size_t i = 0; i < ui->language_count; i++)
        json_decref(ui->languages[i].translations);
    free_sources(&ui->sources);
}

bool ui_convert(const Job *job, Buffer *out, cfa_error *error)
{
    const UiSettings *settings = job->settings;
    UiBuilder ui = {
        .builder = {.job = job, .is_strict = settings->screen.strict, .file.is_ui = true}};
    bool ok = build(&ui, error);
    if (ok)
        fields_finish_fonts(&ui.builder);
    ok = ok && screen_write(&ui.builder.file, true, out, error);
    free_builder(&ui);
    return ok;
}

bool ui_list_strings(const Job *job, StringSink sink, cfa_error *error)
{
    UiBuilder ui = {.builder = {.job = job, .strings = sink, .file.is_ui = true}};
    bool ok = build(&ui, error);
    free_builder(&ui);
    return ok;
}

static bool run(const Job *job, cfa_error *error)
{
    return screen_write_output(job, ".ui", ui_convert, error);
}

static bool declare_parts(const Job *job, cfa_error *error)
{
    UiSources sources = {0};
    cfa_error ignored; /* converting will report it */
    find_parts(job, &sources, &ignored);
    bool ok = true;
    for (size_t i = 0; ok && i < sources.screens.count; i++) {
        Job screen = *job;
        screen.source = sources.screens.items[i].path;
        ok = job_reads(job, screen.source, error) &&
             screen_converter.declare_more_files(&screen, error);
    }
    for (size_t i = 0; ok && i < sources.languages.count; i++)
        ok = job_reads(job, sources.languages.items[i].path, error);
    free_sources(&sources);
    return ok;
}

static const OptionGroup groups[] = {{&source_option_table, offsetof(UiSettings, sources)},
                                     {&ui_strings_option_table, offsetof(UiSettings, strings)},
                                     {&screen_option_table, offsetof(UiSettings, screen)},
                                     {0}};

const Converter ui_converter = {
    .name = "ui",
    .options = groups,
    .settings_size = sizeof(UiSettings),
    .has_no_source = true,
    .run = run,
    .declare_more_files = declare_parts,
};
