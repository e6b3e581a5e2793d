#include "tools/doctor/check.h"

#include <stdarg.h>
#include <string.h>

void exam_note(const Exam *exam, const char *name, const char *expected, const char *fix,
               const char *found, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, found);
    vsnprintf(text, sizeof text, found, arguments);
    va_end(arguments);
    bool differs = expected && strcmp(expected, text) != 0;
    const char *verdict = differs ? "differs" : "ok";
    json_array_append_new(exam->checks,
                          json_pack("{ss ss ss? ss ss?}", "name", name, "status",
                                    expected ? verdict : "measured", "expected", expected, "found",
                                    text, "fix", differs ? fix : NULL));
}

bool exam_fill(const Exam *exam, int width, int height, uint8_t ink, cfa_error *error)
{
    Drawing drawing = {.bitmap = {.width = width, .height = height}};
    memset(drawing.bitmap.pixels, ink, bitmap_size(&drawing.bitmap));
    return canvas_draw(exam->module, &drawing, ATTEMPTS, error);
}

bool exam_read(const Exam *exam, int width, int height, uint8_t *ink, cfa_error *error)
{
    if (!canvas_read(exam->module, (Rect){0, 0, width, height}, ink, error))
        return false;
    for (int i = 0; i < width * height; i++)
        ink[i] &= 0xF0;
    return true;
}

bool exam_put(const Exam *exam, const char *name, Buffer *contents, cfa_error *error)
{
    bool ok = buffer_check(contents, error);
    if (ok)
        ok = card_write(exam->module, name, buffer_span(contents), 0, NULL, error);
    buffer_free(contents);
    return ok;
}
