/* Which macros of a generated C header were added, removed or given another value. */
#include "formats/support/utf8.h"
#include "tools/review/change.h"

#include <string.h>

#define DEFINE "\n#define "

/* A new object with each macro's value. A comment after it does not count. */
static json_t *read_macros(const char *text)
{
    json_t *macros = json_object();
    for (const char *at = text; (at = strstr(at, DEFINE)) != NULL;) {
        const char *name = at + strlen(DEFINE), *value = name + strcspn(name, " \n");
        at = value + strcspn(value, "\n");
        while (*at && at[-1] == '\\')
            at += 1 + strcspn(at + 1, "\n");
        Buffer own = {0};
        buffer_add(&own, value, (size_t)(at - value));
        const char *comment = strstr(buffer_text(&own), " /*");
        if (comment)
            buffer_truncate(&own, (size_t)(comment - buffer_text(&own)));
        json_object_set_new(macros, text_format("%.*s", (int)(value - name), name).text,
                            json_safe(text_skip_blanks(buffer_text(&own))));
        buffer_free(&own);
    }
    return macros;
}

static json_t *macros_only_in(json_t *macros, const json_t *others)
{
    json_t *names = json_array();
    for (void *at = json_object_iter(macros); at; at = json_object_iter_next(macros, at))
        if (!json_object_get(others, json_object_iter_key(at)))
            json_array_append_new(names, json_string(json_object_iter_key(at)));
    return names;
}

void macros_describe_change(const char *old, const char *new, FileChangeReport *report)
{
    enum { QUOTED_BYTES_MAX = 40 };
    json_t *before = read_macros(old), *after = read_macros(new), *changed = json_array();
    for (void *at = json_object_iter(after); at; at = json_object_iter_next(after, at)) {
        const char *name = json_object_iter_key(at), *was = json_text_of(before, name),
                   *is = json_text_of(after, name);
        if (!json_object_get(before, name) || strcmp(was, is) == 0)
            continue;
        bool is_short = MAX_OF(strlen(was), strlen(is)) <= QUOTED_BYTES_MAX;
        json_array_append_new(changed, is_short ? json_sprintf("%s from %s to %s", name, was, is)
                                                : json_string(name));
    }
    change_list(report, "macros_added", "macros added", macros_only_in(after, before));
    change_list(report, "macros_removed", "macros removed", macros_only_in(before, after));
    change_list(report, "macros_changed", "macros changed", changed);
    json_decref(before);
    json_decref(after);
}
