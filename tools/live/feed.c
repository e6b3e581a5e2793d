#include "tools/live/feed.h"

#include "formats/support/utf8.h"

#include <string.h>

static void warn(const Feed *feed, const cfa_error *error)
{
    observer_warn(&feed->screens->observer, "%s", error->message);
}

/* Returns the value as a new JSON string, or NULL for an array or an object. */
static json_t *as_text(json_t *value)
{
    switch (json_typeof(value)) {
    case JSON_STRING:
        return json_incref(value);
    case JSON_INTEGER:
        return json_sprintf("%lld", (long long)json_integer_value(value));
    case JSON_REAL:
        return json_number_as_text(value);
    case JSON_TRUE:
        return json_string("true");
    case JSON_FALSE:
        return json_string("false");
    case JSON_NULL:
        return json_string("");
    default:
        return NULL;
    }
}

static bool set_items(ScreenSet *screens, const char *name, json_t *values, cfa_error *error)
{
    json_t *texts = json_array();
    StringList items = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(values); i++) {
        ok = json_array_append_new(texts, as_text(json_array_get(values, i))) == 0;
        if (ok)
            string_list_add(&items, json_string_value(json_array_get(texts, i)));
        else
            error_set(error, CFA_ERROR_ARGUMENT, "%.60s: a list's items are strings", name);
    }
    if (ok)
        ok = screen_set_put_items(screens, name, &items, error);
    buffer_free(&items.items);
    json_decref(texts);
    return ok;
}

static bool set_member(ScreenSet *screens, const char *name, json_t *value, cfa_error *error)
{
    if (json_is_array(value)) {
        bool has_suffix = path_has_extension(name, ".items");
        return set_items(screens, has_suffix ? path_stem(name).text : name, value, error);
    }
    json_t *text = as_text(value);
    if (!text)
        return fail_argument(error, "%.60s: a value is a string or a number, not an object", name);
    bool ok = screen_set_put_value(screens, name, json_string_value(text), error);
    json_decref(text);
    return ok;
}

static void set_members(const Feed *feed, json_t *object, bool arrays)
{
    cfa_error error;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        json_t *value = json_object_iter_value(at);
        if (json_is_array(value) == arrays &&
            !set_member(feed->screens, json_object_iter_key(at), value, &error))
            warn(feed, &error);
    }
}

static bool apply_json(const Feed *feed, const char *line, cfa_error *error)
{
    json_error_t reason;
    json_t *object = json_loads(line, 0, &reason);
    if (!object)
        return fail_argument(error, "a line is broken JSON (%s); write each object on one line",
                             reason.text);
    /* Set arrays (list items) first, so that the same line can select one of the new rows. */
    set_members(feed, object, true);
    set_members(feed, object, false);
    json_decref(object);
    return true;
}

static bool apply_line(Feed *feed, cfa_error *error)
{
    if (feed->length > FEED_LINE_MAX)
        return fail_argument(error, "a line is over the limit of %d bytes, and is ignored",
                             FEED_LINE_MAX);
    if (feed->length > 0 && feed->line[feed->length - 1] == '\r')
        feed->length--;
    feed->line[feed->length] = '\0';
    if (strlen(feed->line) != feed->length || !utf8_is_valid(feed->line))
        return fail_argument(error, "a line is not UTF-8, and is ignored; convert it first");

    const char *line = feed->line;
    if (strncmp(line, "\xEF\xBB\xBF", 3) == 0)
        line += 3;
    line += strspn(line, " \t");
    if (*line == '{')
        return apply_json(feed, line, error);
    return !*line || screen_set_assign(feed->screens, line, error);
}

void feed_end(Feed *feed)
{
    cfa_error error;
    if (!apply_line(feed, &error))
        warn(feed, &error);
    feed->length = 0;
}

void feed_take(Feed *feed, Span bytes)
{
    for (size_t i = 0; i < bytes.size; i++) {
        if (bytes.data[i] == '\n')
            feed_end(feed);
        else if (feed->length <= FEED_LINE_MAX)
            feed->line[feed->length++] = (char)bytes.data[i];
    }
}
