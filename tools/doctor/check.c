#include "tools/doctor/check.h"

#include <stdarg.h>
#include <string.h>

void check_report(const CheckContext *context, const char *name, const char *expected,
                  const char *fix, const char *found, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, found);
    vsnprintf(text, sizeof text, found, arguments);
    va_end(arguments);
    bool differs = expected && strcmp(expected, text) != 0;
    CheckStatus verdict = differs ? CHECK_DIFFERS : CHECK_OK;
    doctor_report_add(context->report, name, expected ? verdict : CHECK_MEASURED, expected, text,
                      differs ? fix : NULL);
}

bool check_fill_area(const CheckContext *context, int width, int height, uint8_t ink,
                     cfa_error *error)
{
    Drawing drawing = {.bitmap = {.width = width, .height = height}};
    memset(drawing.bitmap.pixels, ink, bitmap_size(&drawing.bitmap));
    return canvas_draw(context->module, &drawing, ATTEMPTS, error);
}

bool check_read_area(const CheckContext *context, int width, int height, uint8_t *ink,
                     cfa_error *error)
{
    if (!canvas_read(context->module, (Rect){0, 0, width, height}, ink, error))
        return false;
    for (int i = 0; i < width * height; i++)
        ink[i] &= 0xF0;
    return true;
}

bool check_put_file(const CheckContext *context, const char *name, Buffer *contents,
                    cfa_error *error)
{
    bool ok = buffer_check(contents, error);
    if (ok)
        ok = card_write(context->module, name, buffer_span(contents), 0, NULL, error);
    buffer_free(contents);
    return ok;
}
