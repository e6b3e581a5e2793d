#include "tools/live/feed.h"

#include "formats/support/utf8.h"
#include "libcfa/ui/values.h"
#include "tools/base/json.h"

#include <string.h>

/* Returns the first character of `stops` that is outside all strings and brackets, or the end. */
static const char *find_outside(const char *at, const char *stops)
{
    bool in_string = false;
    for (int depth = 0; *at && (in_string || depth > 0 || !strchr(stops, *at)); at++) {
        if (in_string && *at == '\\' && at[1])
            at++;
        else if (*at == '"')
            in_string = !in_string;
        else if (!in_string && (*at == '{' || *at == '['))
            depth++;
        else if (!in_string && (*at == '}' || *at == ']'))
            depth--;
    }
    return at;
}

static bool is_number_beyond_json(const char *text, size_t length)
{
    const char *unsigned_part = *text == '-' ? text + 1 : text;
    size_t rest = length - (size_t)(unsigned_part - text);
    if ((rest == 3 && strncmp(unsigned_part, "NaN", rest) == 0) ||
        (rest == 8 && strncmp(unsigned_part, "Infinity", rest) == 0))
        return true;
    return strspn(unsigned_part, "0123456789") > 0 &&
           strspn(unsigned_part, "0123456789.eE+-") == rest;
}

static json_t *parse_value(const char *start, const char *end)
{
    start += strspn(start, " \t");
    while (end > start && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    size_t length = (size_t)(end - start);
    json_t *value = json_loadb(start, length, JSON_DECODE_ANY, NULL);
    return !value && is_number_beyond_json(start, length) ? json_stringn(start, length) : value;
}

/* False if not even its name can be read. */
static bool add_member(json_t *object, const char *start, const char *end, Buffer *unreadable)
{
    const char *colon = find_outside(start, ":,}");
    json_t *name = *colon == ':' ? parse_value(start, colon) : NULL;
    bool has_name = json_is_string(name);
    json_t *value = has_name ? parse_value(colon + 1, end) : NULL;
    if (value)
        json_object_set_new(object, json_string_value(name), value);
    else if (has_name)
        buffer_add_string(unreadable, json_string_value(name));
    json_decref(name);
    return has_name;
}

static json_t *parse_members(const char *line, Buffer *unreadable)
{
    const char *end = find_outside(line + 1, "}");
    if (!*end || *text_skip_blanks(end + 1))
        return NULL;
    json_t *object = json_object();
    for (const char *at = line; at < end;) {
        const char *start = at + 1;
        at = find_outside(start, ",}");
        if (text_skip_blanks(start) != at && !add_member(object, start, at, unreadable))
            buffer_add_string(unreadable, "");
    }
    return object;
}

/*
 * Returns a new object with the members that could be read, or NULL if the line is not one whole
 * object. NaN, Infinity and a number that is too large become strings. The name of each member that
 * could not be read is appended to `unreadable`, with its NUL.
 */
static json_t *json_line_parse(const char *line, Buffer *unreadable, cfa_error *error)
{
    json_error_t reason;
    json_t *object = json_loads(line, 0, &reason);
    if (!object)
        object = parse_members(line, unreadable);
    if (!object) {
        utf8_make_safe(reason.text);
        error_set(error, CFA_ERROR_ARGUMENT,
                  "a line is broken JSON (%s); write each object on one line", reason.text);
    }
    return object;
}

/* One line of input, and what became of it. */
typedef struct {
    ScreenSet *screens;
    cfa_error *first_refusal;
    bool was_refused;
    bool has_set_member; /* of a JSON line, whose others may have been refused */
} LineOutcome;

static void refuse(LineOutcome *outcome, const cfa_error *error)
{
    observer_warn(&outcome->screens->observer, "%s", error->message);
    if (!outcome->was_refused)
        *outcome->first_refusal = *error;
    outcome->was_refused = true;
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
    array_free(&items);
    json_decref(texts);
    return ok;
}

static bool set_member(ScreenSet *screens, const char *name, json_t *value, cfa_error *error)
{
    if (json_is_array(value)) {
        Text list;
        if (ui_find_field(screens->ui, name) || !text_remove_suffix(name, ITEMS_SUFFIX, &list))
            return set_items(screens, name, value, error);
        return set_items(screens, list.text, value, error);
    }
    if (json_is_null(value))
        return screen_set_put_value(screens, name, NULL, error);
    json_t *text = as_text(value);
    if (!text) {
        ui_drop_reading(screens->ui, name);
        return fail_argument(error, "%.60s: a value is a string or a number, not an object", name);
    }
    bool ok = screen_set_put_value(screens, name, json_string_value(text), error);
    json_decref(text);
    return ok;
}

static void set_members(LineOutcome *outcome, json_t *object, bool arrays)
{
    cfa_error error;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        json_t *value = json_object_iter_value(at);
        if (json_is_array(value) != arrays)
            continue;
        if (set_member(outcome->screens, json_object_iter_key(at), value, &error))
            outcome->has_set_member = true;
        else
            refuse(outcome, &error);
    }
}

static void report_unreadable(LineOutcome *outcome, const char *name)
{
    cfa_error error;
    ui_drop_reading(outcome->screens->ui, name);
    if (*name)
        error_set(&error, CFA_ERROR_ARGUMENT, "%.60s: its value is broken JSON, and is ignored",
                  name);
    else
        error_set(&error, CFA_ERROR_ARGUMENT,
                  "a line has broken JSON, which is ignored; put each name in double quotes");
    refuse(outcome, &error);
}

static bool apply_json(LineOutcome *outcome, const char *line, cfa_error *error)
{
    Buffer unreadable = {0};
    json_t *object = json_line_parse(line, &unreadable, error);
    if (!object)
        return false;
    for (const char *name = NULL; (name = buffer_next_string(&unreadable, name)) != NULL;)
        report_unreadable(outcome, name);
    /* Set arrays (list items) first, so that the same line can select one of the new rows. */
    set_members(outcome, object, true);
    set_members(outcome, object, false);
    buffer_free(&unreadable);
    json_decref(object);
    return true;
}

static bool apply_line(LineOutcome *outcome, Buffer *text, cfa_error *error)
{
    if (!buffer_check(text, error))
        return false;
    if (text->size > LINE_BYTES_MAX)
        return fail_argument(error, "a line is over the limit of %d bytes, and is ignored",
                             LINE_BYTES_MAX);
    bool has_nul = strlen(buffer_text(text)) != text->size;
    text_copy_without_escapes(buffer_text(text), (char *)text->data, text->size + 1);

    const char *line = buffer_text(text);
    if (strncmp(line, "\xEF\xBB\xBF", 3) == 0)
        line += 3;
    line += strspn(line, " \t");
    if (*line == '{' && !has_nul)
        return apply_json(outcome, line, error);
    if (has_nul || !utf8_is_valid(line))
        return fail_argument(error, "a line is not UTF-8, and is ignored; convert it first");
    return !*line || screen_set_assign(outcome->screens, line, error);
}

bool feed_apply_line(ScreenSet *screens, Buffer *line, cfa_error *refusal)
{
    LineOutcome outcome = {.screens = screens, .first_refusal = refusal};
    cfa_error error;
    if ((line->size > 0 || line->failed) && !apply_line(&outcome, line, &error))
        refuse(&outcome, &error);
    /* A feeder that prints only errors must not keep the offline screen away. */
    if (!outcome.was_refused || outcome.has_set_member)
        screens->lines_heard++;
    return !outcome.was_refused;
}

static void take_line(Feed *feed)
{
    cfa_error ignored; /* the observer has been warned */
    feed_apply_line(feed->screens, &feed->lines.line, &ignored);
}

void feed_take(Feed *feed, Span bytes)
{
    while (line_reader_take(&feed->lines, &bytes))
        take_line(feed);
}

void feed_end(Feed *feed)
{
    if (line_reader_finish(&feed->lines))
        take_line(feed);
}

void feed_free(Feed *feed)
{
    line_reader_free(&feed->lines);
}
