#include "tools/convert/typeface/icon_list.h"

#include "formats/support/utf8.h"
#include "tools/convert/typeface/icon_names.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

/* An icon's rule is short, and this limit keeps a crafted one from being slow. */
enum { RULE_BYTES_MAX = 1000 };

static void add_name(json_t *names, const char *name, long long character)
{
    if (*name && character > 0 && character <= UNICODE_MAX)
        json_object_set_new(names, icon_plain_name(name).text, json_integer(character));
}

/* The character in content: "\f013", or in Font Awesome 6's --fa: "\f013". 0 if there is none. */
static long long character_in_block(const char *block)
{
    const char *property = strstr(block, "content");
    if (!property)
        property = strstr(block, "--fa:");
    const char *quote = property ? property + strcspn(property, "\"';") : "";
    if (!*quote || *quote == ';' || !quote[1])
        return 0;
    const char *value = quote + 1;
    return *value == '\\' ? strtoll(value + 1, NULL, 16) : (long long)utf8_next(&value);
}

/* Of each selector, the last class is the icon's. Its first word is the set's prefix, as in
 * fa-gear. */
static void add_selectors(const char *selectors, long long character, json_t *names)
{
    while (*selectors) {
        size_t length = strcspn(selectors, ",");
        Text selector = text_format("%.*s", (int)length, selectors);
        const char *dot = strrchr(selector.text, '.');
        Text whole = text_format("%.*s", dot ? (int)strspn(dot + 1, NAME_CHARACTERS) : 0,
                                 dot ? dot + 1 : "");
        const char *dash = strchr(whole.text, '-');
        add_name(names, dash ? dash + 1 : whole.text, character);
        selectors = text_after_separator(selectors, length);
    }
}

static void parse_css(const char *text, json_t *names)
{
    while (*text) {
        size_t head = strcspn(text, "{}");
        size_t block = text[head] == '{' ? strcspn(text + head + 1, "{}") : 0;
        if (block > 0 && block < RULE_BYTES_MAX) {
            size_t skipped = head - MIN_OF(head, (size_t)RULE_BYTES_MAX);
            long long character =
                character_in_block(text_format("%.*s", (int)block, text + head + 1).text);
            add_selectors(text_format("%.*s", (int)(head - skipped), text + skipped).text,
                          character, names);
        }
        text = text_after_separator(text, head);
    }
}

/* A name's value is a number, hexadecimal text, or an object with that text as its "unicode". */
static void parse_json(json_t *list, json_t *names)
{
    for (void *at = json_object_iter(list); at; at = json_object_iter_next(list, at)) {
        const json_t *value = json_object_iter_value(at);
        const char *digits =
            json_is_string(value) ? json_string_value(value) : json_text_of(value, "unicode");
        add_name(names, json_object_iter_key(at),
                 json_is_integer(value) ? json_integer_value(value)
                                        : strtoll(digits + strspn(digits, "\\&#x"), NULL, 16));
    }
}

void icon_list_parse(const char *text, json_t *names)
{
    json_t *list = json_loads(text, 0, NULL);
    if (list)
        parse_json(list, names);
    else
        parse_css(text, names);
    json_decref(list);
}

/* With a `font`, only a file that has that name in it counts. */
static bool read_list(Typeface *typeface, const Job *job, const char *path, const char *font,
                      cfa_error *error)
{
    Buffer text = {0};
    bool ok = job_read(job, path, &text, error);
    if (ok && (!font || strstr(buffer_text(&text), font)))
        icon_list_parse(buffer_text(&text), typeface->listed_icons);
    buffer_free(&text);
    return ok;
}

/* A file that the user did not name may be anything, so one that cannot be read is passed over. */
static void read_style_sheets(Typeface *typeface, const Job *job, const char *folder)
{
    Buffer names = {0};
    cfa_error ignored;
    disk_list(*folder ? folder : ".", &names);
    for (const char *name = NULL; (name = buffer_next_string(&names, name)) != NULL;)
        if (path_has_extension(name, ".css") &&
            disk_stat(path_join(folder, name).text).kind == DISK_FILE)
            read_list(typeface, job, path_join(folder, name).text,
                      path_stem(typeface->path.text).text, &ignored);
    buffer_free(&names);
}

bool icon_list_read(Typeface *typeface, const Job *job, const char *path, cfa_error *error)
{
    typeface->listed_icons = json_object();
    if (path)
        return read_list(typeface, job, path, NULL, error) &&
               (json_object_size(typeface->listed_icons) > 0 ||
                fail_data(error,
                          "%s names no icons; give %s the CSS or JSON that came with the font",
                          path, OPTION("icon-names")));
    cfa_error ignored;
    Path folder = path_folder(typeface->path.text);
    Path beside =
        path_join(folder.text, path_format("%s.json", path_stem(typeface->path.text).text).text);
    if (disk_stat(beside.text).kind == DISK_FILE)
        read_list(typeface, job, beside.text, NULL, &ignored);
    read_style_sheets(typeface, job, folder.text);
    read_style_sheets(typeface, job, path_join(folder.text, "../css").text);
    return true;
}
