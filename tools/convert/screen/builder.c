#include "tools/convert/screen/builder.h"

#include "tools/text/unicode.h"

#include <stdarg.h>

static void send_located(ScreenBuilder *builder, int line, Severity severity, const char *message)
{
    Diagnostic located = manifest_locate(&builder->layout->manifest, line, severity, message);
    diagnostic_send(builder->job->observer.diagnostics, &located);
}

void screen_builder_advise(ScreenBuilder *builder, int line, const char *message)
{
    send_located(builder, line, SEVERITY_ADVICE, message);
}

void screen_builder_warn(ScreenBuilder *builder, int line, const char *format, ...)
{
    char message[800];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (builder->is_strict)
        manifest_mistake(&builder->layout->manifest, line, "%s", message);
    else
        send_located(builder, line, SEVERITY_WARNING, message);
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

int32_t screen_builder_add_rows(ScreenBuilder *builder, TableId table, const void *rows,
                                size_t count)
{
    return screen_add(&builder->file, table, rows, count);
}

int32_t screen_builder_add_string(ScreenBuilder *builder, const char *text)
{
    Buffer composed = {0};
    text_compose(text, &composed);
    int32_t place = screen_add_string(&builder->file, buffer_text(&composed));
    builder->file.tables[TABLE_STRINGS].failed |= composed.failed;
    buffer_free(&composed);
    return place;
}

void screen_builder_on_notice(void *context, const char *message)
{
    const NoticeLocation *place = context;
    screen_builder_warn(place->builder, place->line, "%s", message);
}
