#include "tools/convert/screen/builder.h"

#include "tools/text/unicode.h"

#include <stdarg.h>

void making_warn(Making *making, int line, const char *format, ...)
{
    char message[800];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (making->is_strict)
        manifest_mistake(&making->layout.manifest, line, "%s", message);
    else
        job_warn(making->job, "%s:%d: %s", making->layout.manifest.path, line, message);
}

bool making_load_picture(Making *making, int line, const char *path,
                         const PictureSettings *settings, Drawing *drawing, cfa_error *error)
{
    Buffer warnings = {0};
    Job job = *making->job;
    job.warnings = &warnings;
    bool ok = picture_load(&job, path, settings, drawing, error);
    for (const char *warning = NULL; (warning = buffer_next_string(&warnings, warning)) != NULL;)
        making_warn(making, line, "%s", warning);
    buffer_free(&warnings);
    return ok;
}

bool making_fails(Making *making, int line, const cfa_error *error)
{
    manifest_mistake(&making->layout.manifest, line, "%s", error->message);
    return false;
}

int32_t making_add_string(Making *making, const char *text)
{
    Buffer composed = {0};
    text_compose(text, &composed);
    int32_t place = screen_add_string(&making->file, buffer_text(&composed));
    making->file.tables[TABLE_STRINGS].failed |= composed.failed;
    buffer_free(&composed);
    return place;
}
