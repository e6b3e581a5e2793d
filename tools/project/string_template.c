#include "tools/project/string_template.h"

#include "formats/support/error.h"
#include "tools/base/json.h"
#include "tools/convert/ui/ui.h"
#include "tools/project/project.h"
#include "tools/text/po.h"

#include <string.h>

typedef struct {
    json_t *strings;
    json_t *problems; /* of the last string, in its language */
} StringCollector;

static json_t *member_or_new(json_t *object, const char *key, json_t *otherwise)
{
    if (!json_object_get(object, key))
        json_object_set(object, key, otherwise);
    json_decref(otherwise);
    return json_object_get(object, key);
}

static void append_once(json_t *array, json_t *item)
{
    size_t at = 0;
    while (at < json_array_size(array) && !json_equal(item, json_array_get(array, at)))
        at++;
    if (at == json_array_size(array))
        json_array_append(array, item);
    json_decref(item);
}

static void add_string(void *context, const TranslatableString *string)
{
    StringCollector *collector = context;
    /* gettext joins a context and a string in the same way. */
    Buffer key = {0};
    buffer_printf(&key, "%s\x04%s", string->context ? string->context : "", string->text);
    json_t *entry = member_or_new(collector->strings, buffer_text(&key),
                                  json_pack("{ss ss* s[] s{}}", "text", string->text, "context",
                                            string->context, "uses", "languages"));
    if (!string->language)
        append_once(json_object_get(entry, "uses"),
                    json_pack("{so si ss ss}", "file", json_safe(path_tidy(string->file).text),
                              "line", string->line, "field", string->field, "room", string->room));
    json_t *own =
        member_or_new(json_object_get(entry, "languages"), string->language ? string->language : "",
                      json_pack("{ss s[]}", "text", string->translation, "problems"));
    collector->problems = json_object_get(own, "problems");
    buffer_free(&key);
}

static void add_problem(void *collector, const char *message)
{
    append_once(((StringCollector *)collector)->problems, json_safe(message));
}

static bool collect(const Job *job, StringList layouts, const StringList *languages,
                    json_t *strings, cfa_error *error)
{
    const UiSettings settings = {layouts, *languages, screen_defaults};
    Job own = *job;
    own.settings = &settings;
    return ui_list_strings(
        &own, (StringSink){add_string, &(StringCollector){.strings = strings}, add_problem}, error);
}

static bool collect_from_layout(const Job *job, const char *path, const StringList *languages,
                                json_t *strings, cfa_error *error)
{
    return collect(job, (StringList){.items = &path, .count = 1}, languages, strings, error);
}

bool strings_collect_from_target(const Job *job, const Target *target, const StringList *languages,
                                 json_t *strings, cfa_error *error)
{
    if (target->recipe.converter == &screen_converter)
        return collect_from_layout(job, target->source, languages, strings, error);
    return target->recipe.converter != &ui_converter ||
           collect(job, ((const UiSettings *)target->recipe.settings)->sources, languages, strings,
                   error);
}

/* Only a manifest has [project], [ui], or a screen with a name. */
static bool is_manifest(const Manifest *manifest)
{
    const Section *section;
    for (size_t i = 0; (section = manifest_section(manifest, i)) != NULL; i++) {
        bool is_screen = strcmp(section->kind, "screen") == 0;
        if (strcmp(section->kind, "project") == 0 || strcmp(section->kind, "ui") == 0 ||
            (is_screen && *section->name))
            return true;
    }
    return strcmp(path_basename(manifest->path), "cfa.ini") == 0;
}

static bool collect_from_project(const Job *job, const Project *project, json_t *strings,
                                 cfa_error *error)
{
    const Mistake *mistake = manifest_mistake_at(&project->manifest, 0);
    if (mistake)
        return fail_data(error, "%s:%d: %s", project->manifest.path, mistake->line,
                         mistake->message);
    for (size_t i = 0; i < target_count(project); i++)
        if (!strings_collect_from_target(job, target_at(project, i), &(StringList){0}, strings,
                                         error))
            return false;
    return true;
}

bool strings_collect(const Job *job, const char *source, json_t *strings, cfa_error *error)
{
    Buffer file = {0};
    Project project = {0};
    bool ok = job_read(job, source, &file, error) &&
              project_read(&project, source, buffer_span(&file), error);
    if (ok)
        ok = is_manifest(&project.manifest)
                 ? collect_from_project(job, &project, strings, error)
                 : collect_from_layout(job, source, &(StringList){0}, strings, error);
    project_free(&project);
    buffer_free(&file);
    return ok;
}

static void write_comments(const json_t *string, Buffer *out)
{
    const json_t *uses = json_object_get(string, "uses");
    if (strchr(json_text_of(string, "text"), '{'))
        buffer_printf(out,
                      "#. Leave {} and any {name} as they are: a value or an icon goes there.\n");
    for (size_t i = 0; i < json_array_size(uses); i++) {
        const json_t *use = json_array_get(uses, i);
        buffer_printf(out, "#. The field %s of %s has room for %s.\n", json_text_of(use, "field"),
                      path_stem(json_text_of(use, "file")).text, json_text_of(use, "room"));
    }
    for (size_t i = 0; i < json_array_size(uses); i++)
        buffer_printf(out, "#: %s:%d\n", json_text_of(json_array_get(uses, i), "file"),
                      json_int_of(json_array_get(uses, i), "line"));
}

/* It has no date, so that it changes only when a string does. */
void strings_write_template(const json_t *strings, Buffer *out)
{
    po_write_header(out, "");
    for (void *at = json_object_iter((json_t *)strings); at;
         at = json_object_iter_next((json_t *)strings, at)) {
        const json_t *string = json_object_iter_value(at);
        buffer_printf(out, "\n");
        write_comments(string, out);
        if (json_object_get(string, "context"))
            po_write_string(out, "msgctxt", json_text_of(string, "context"));
        po_write_string(out, "msgid", json_text_of(string, "text"));
        po_write_string(out, "msgstr", "");
    }
}
