#include "tools/convert/screen/builder.h"

#include "formats/support/digest.h"
#include "tools/text/translations.h"
#include "tools/text/unicode.h"

#include <stdarg.h>
#include <string.h>

void screen_builder_free(ScreenBuilder *builder)
{
    for (size_t i = 0; i < builder->fonts.count; i++)
        typesetter_close(builder->fonts.items[i]);
    array_free(&builder->fonts);
    screen_free(&builder->file);
    string_map_free(&builder->languages);
    string_map_free(&builder->stored_rows);
    string_map_free(&builder->template_codes);
    string_map_free(&builder->said);
}

bool language_read(Language *language, const Job *job, cfa_error *error)
{
    Buffer text = {0};
    if (job_read_text(job, language->path, &text, error))
        language->translations = translations_parse(language->path, buffer_text(&text), error);
    buffer_free(&text);
    return language->translations != NULL;
}

static bool is_new(ScreenBuilder *builder, const Diagnostic *located)
{
    Text key = text_format("%d %d %s %s", (int)located->severity, located->line, located->file,
                           located->message);
    return !builder->file.is_ui || string_map_add(&builder->said, key.text) || builder->said.failed;
}

bool screen_builder_check_layouts(ScreenBuilder *builder, Layout *const *layouts, size_t count,
                                  cfa_error *error)
{
    DiagnosticSink sink = builder->job->observer.diagnostics;
    Diagnostic last = {0};
    for (size_t i = 0; i < count; i++) {
        const Manifest *manifest = &layouts[i]->manifest;
        const Mistake *mistake;
        for (size_t at = 0; (mistake = manifest_mistake_at(manifest, at)) != NULL; at++) {
            Diagnostic located =
                manifest_locate(manifest, mistake->line, SEVERITY_ERROR, mistake->message);
            if (!is_new(builder, &located))
                continue;
            if (last.message)
                diagnostic_send(sink, &last);
            last = located;
        }
    }
    if (!last.message)
        return true;
    last.is_returned = true;
    diagnostic_send(sink, &last);
    return fail_data(error, "%s", diagnostic_format(&last).text);
}

static void say(ScreenBuilder *builder, int line, Severity severity, const char *message)
{
    Manifest *manifest = &builder->layout->manifest;
    Diagnostic located = manifest_locate(manifest, line, severity, message);
    if (builder->strings.warn && builder->has_listed_string)
        builder->strings.warn(builder->strings.context, message);
    if (builder->strings.receive || !is_new(builder, &located))
        return;
    const char *language = builder->language.name;
    Text with_language =
        language ? text_format("in %s: %s", language, message) : text_format("%s", message);
    located.message = with_language.text;
    if (builder->is_strict && severity == SEVERITY_WARNING)
        manifest_mistake(manifest, line, "%s", located.message);
    else
        diagnostic_send(builder->job->observer.diagnostics, &located);
}

void screen_builder_advise(ScreenBuilder *builder, int line, const char *message)
{
    say(builder, line, SEVERITY_ADVICE, message);
}

void screen_builder_warn(ScreenBuilder *builder, int line, const char *format, ...)
{
    char message[800];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    say(builder, line, SEVERITY_WARNING, message);
}

static void place_on_line(void *context, const Diagnostic *diagnostic)
{
    const NoticeLocation *place = context;
    if (diagnostic->severity == SEVERITY_ADVICE)
        screen_builder_advise(place->builder, place->line, diagnostic->message);
    else
        screen_builder_warn(place->builder, place->line, "%s", diagnostic->message);
}

bool screen_builder_load_picture(ScreenBuilder *builder, int line, const char *path,
                                 const Frame *frame, const PictureSettings *settings,
                                 Drawing *drawing, cfa_error *error)
{
    Job job = *builder->job;
    job.observer.diagnostics = (DiagnosticSink){place_on_line, &(NoticeLocation){builder, line}};
    return picture_convert(&job, path, frame, settings, drawing, error);
}

bool screen_builder_fail(ScreenBuilder *builder, int line, const cfa_error *error)
{
    manifest_mistake(&builder->layout->manifest, line, "%s", error->message);
    return false;
}

Rows screen_builder_share_rows(ScreenBuilder *builder, TableId table, Rows last)
{
    Buffer *rows = &builder->file.tables[table];
    if (builder->file.is_ui && last.count == 0)
        return (Rows){0};
    if (!builder->file.is_ui || rows->failed)
        return last;
    size_t size = (size_t)last.count * screen_row_bytes(table);
    Digest digest = span_digest((Span){screen_row(&builder->file, table, last.first), size});
    Text key = text_format("%d %s", (int)table, digest_to_text(&digest).text);
    if (string_map_get(&builder->stored_rows, key.text, &last, sizeof last))
        buffer_truncate(rows, rows->size - size);
    else
        string_map_put(&builder->stored_rows, key.text, &last, sizeof last);
    return last;
}

int32_t screen_builder_add_rows(ScreenBuilder *builder, TableId table, const void *rows,
                                size_t count)
{
    Rows added = {screen_add(&builder->file, table, rows, count), (int32_t)count};
    return screen_builder_share_rows(builder, table, added).first;
}

int32_t screen_builder_add_string(ScreenBuilder *builder, const char *text)
{
    Buffer composed = {0};
    text_compose(text, &composed);
    int32_t place = screen_builder_add_rows(builder, TABLE_STRINGS, buffer_text(&composed),
                                            strlen(buffer_text(&composed)) + 1);
    builder->file.tables[TABLE_STRINGS].failed |= composed.failed;
    buffer_free(&composed);
    return place;
}

void screen_builder_on_notice(void *context, const char *message)
{
    const NoticeLocation *place = context;
    screen_builder_warn(place->builder, place->line, "%s", message);
}
