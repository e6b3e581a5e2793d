#include "tools/review/change.h"

#include "tools/review/difference.h"

#include <stdarg.h>

enum { NAMED_MAX = 24 };

static void add_detail(FileChangeReport *report, const char *sentence)
{
    json_array_append_new(json_object_get(report->facts, "details"), json_safe(sentence));
}

void change_say(FileChangeReport *report, const char *format, ...)
{
    Text sentence;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sentence.text, sizeof sentence.text, format, arguments);
    va_end(arguments);
    add_detail(report, sentence.text);
    review_page_add_text(report->page, sentence.text);
}

void change_list(FileChangeReport *report, const char *key, const char *label, json_t *items)
{
    size_t count = json_array_size(items);
    Buffer names = {0};
    for (size_t i = 0; i < MIN_OF(count, (size_t)NAMED_MAX); i++)
        buffer_printf(&names, "%s%s", i > 0 ? ", " : "",
                      json_string_value(json_array_get(items, i)));
    if (count > NAMED_MAX)
        buffer_printf(&names, " and %zu more", count - NAMED_MAX);
    if (count > 0)
        change_say(report, "%s: %s", label, buffer_text(&names));
    buffer_free(&names);
    if (json_object_get(report->facts, key))
        json_array_extend(json_object_get(report->facts, key), items);
    else
        json_object_set(report->facts, key, items);
    json_decref(items);
}

bool change_show(FileChangeReport *report, const char *caption, const Bitmap *old,
                 const Bitmap *new)
{
    Difference difference = difference_between(old, new);
    if (difference.pixels == 0)
        return false;
    add_detail(report, text_format("%s%s%s", caption, *caption ? ": " : "",
                                   difference_describe(&difference).text)
                           .text);
    review_page_add_pictures(report->page, caption,
                             &(PicturePair){old, new, report->old_panel, report->new_panel});
    return true;
}
