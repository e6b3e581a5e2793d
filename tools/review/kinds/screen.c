/* Which fields of a screen were added, removed or moved, or look different with some value. */
#include "formats/screen/kinds/list.h"
#include "formats/screen/kinds/table.h"
#include "formats/screen/picture_drawing.h"
#include "formats/screen/text/parameters.h"
#include "tools/convert/screen/kinds/table.h"
#include "tools/review/change.h"

#include <stdlib.h>
#include <string.h>

static json_t *fields_only_in(const Scene *scene, const Scene *other)
{
    json_t *names = json_array();
    for (size_t i = 0; i < scene->field_count; i++) {
        const Field *field = &scene->fields[i], *twin = scene_find(other, field_name(field));
        if (!twin || twin->kind != field->kind)
            json_array_append_new(names,
                                  json_sprintf("%s %s", field->kind->name, field_name(field)));
    }
    return names;
}

static void add_phrases(const Field *field, Buffer *values)
{
    const TextParameters *text = text_of(field);
    for (int32_t i = 0; i < text->phrases.count; i++) {
        const ScreenPhrase *phrase =
            screen_row(field->file, TABLE_PHRASES, text->phrases.first + i);
        buffer_add_string(values, screen_string(field->file, phrase->original));
    }
    for (int32_t i = 0; i < text->translations.count; i++) {
        const ScreenTranslation *entry =
            screen_row(field->file, TABLE_TRANSLATIONS, text->translations.first + i);
        buffer_add_string(values, screen_string(field->file, entry->original));
    }
}

/* Values that between them show most of what a field can look like. */
static void add_trial_values(const Field *field, Buffer *values)
{
    if (field->kind == &list_kind) {
        for (int row = 0; row < field->item_count; row++)
            buffer_add_string(values, text_format("%d", row).text);
    } else if (field->kind->is_valid == pictures_are_valid) {
        for (int32_t i = 0; i < field_pictures(field).count; i++)
            buffer_add_string(values, screen_string(field->file, field_picture_at(field, i)->name));
    } else if (field_kind_shows_text(field->kind)) {
        add_phrases(field, values);
    }
    buffer_add_string(values, "42.5");
}

/* Returns whether it found a value with which the two differ. */
static bool try_values(Scene *old, Scene *new, const char *name, const char *place,
                       FileChangeReport *report)
{
    Field *before = scene_find(old, name), *after = scene_find(new, name);
    Text first_value = text_format("%s", after->value);
    Buffer values = {0};
    cfa_error ignored;
    add_trial_values(before, &values);
    add_trial_values(after, &values);
    bool is_found = false;
    for (const char *value = NULL;
         !is_found && (value = buffer_next_string(&values, value)) != NULL;) {
        bool took_before = scene_set(old, before, value, &ignored),
             takes_now = scene_set(new, after, value, &ignored);
        is_found = took_before != takes_now;
        if (is_found)
            change_say(report, "%s%s %s the value \"%s\"", place, name,
                       takes_now ? "now takes" : "no longer takes", value);
        else if (takes_now)
            is_found = change_show(report, text_format("%swith %s=%s", place, name, value).text,
                                   scene_draw(old), scene_draw(new));
    }
    scene_set(old, before, first_value.text, &ignored);
    scene_set(new, after, first_value.text, &ignored);
    buffer_free(&values);
    return is_found;
}

static void describe_links(const ScreenFile *old, const ScreenFile *new, const char *place,
                           FileChangeReport *report)
{
    static const char *const keys[] = {"on-up",    "on-down",  "on-left",
                                       "on-right", "on-enter", "on-exit"};
    static const ScreenPage none = {0};
    const ScreenPage *before =
        screen_count(old, TABLE_PAGE) > 0 ? screen_row(old, TABLE_PAGE, 0) : &none;
    const ScreenPage *after =
        screen_count(new, TABLE_PAGE) > 0 ? screen_row(new, TABLE_PAGE, 0) : &none;
    for (size_t i = 0; i <= PAGE_KEY_COUNT; i++) {
        const char *was = screen_string(old, i < PAGE_KEY_COUNT ? before->on_key[i] : before->next);
        const char *is = screen_string(new, i < PAGE_KEY_COUNT ? after->on_key[i] : after->next);
        if (strcmp(was, is) != 0)
            change_say(report, "%s%s goes from \"%s\" to \"%s\"", place,
                       i < PAGE_KEY_COUNT ? keys[i] : "next", was, is);
    }
}

/* A kind's facts have what pictures cannot show: where items lead, and an input's range. */
static void describe_rules(const Field *before, const Field *after, const char *place,
                           FileChangeReport *report)
{
    static const char *const keys[] = {"links", "type", "min", "max"};
    const size_t flags = JSON_ENCODE_ANY | JSON_REAL_PRECISION(15);
    const FieldType *type = field_type_of(after->kind);
    json_t *old = json_object(), *new = json_object();
    if (type->add_facts) {
        type->add_facts(before, old);
        type->add_facts(after, new);
    }
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        char *was = json_dumps(json_object_get(old, keys[i]), flags),
             *is = json_dumps(json_object_get(new, keys[i]), flags);
        if (was && is && strcmp(was, is) != 0)
            change_say(report, "%sthe %s of %s: from %.300s to %.300s", place, keys[i],
                       field_name(after), was, is);
        free(was);
        free(is);
    }
    json_decref(old);
    json_decref(new);
}

static const Field *find_twin(const Scene *old, const Field *after)
{
    const Field *before = scene_find(old, field_name(after));
    return before && before->kind == after->kind ? before : NULL;
}

void screen_describe_change(Scene *old, Scene *new, const char *place, FileChangeReport *report)
{
    change_list(report, "fields_added", text_format("%sfields added", place).text,
                fields_only_in(new, old));
    change_list(report, "fields_removed", text_format("%sfields removed", place).text,
                fields_only_in(old, new));
    describe_links(&old->file, &new->file, place, report);
    for (const Field *after = new->fields; after < new->fields + new->field_count; after++) {
        const Field *before = find_twin(old, after);
        if (!before)
            continue;
        Rect was = field_box(before), is = field_box(after);
        if (memcmp(&was, &is, sizeof is) != 0)
            change_say(report, "%sthe box of %s goes from %d,%d,%d,%d to %d,%d,%d,%d", place,
                       field_name(after), was.x, was.y, was.width, was.height, is.x, is.y, is.width,
                       is.height);
        describe_rules(before, after, place, report);
    }
    screen_show_change(old, new, place, report);
}

void screen_show_change(Scene *old, Scene *new, const char *place, FileChangeReport *report)
{
    /* If the first picture differs, so would every other, and they would say nothing new. */
    bool looks_different = change_show(report, text_format("%swith its first values", place).text,
                                       scene_draw(old), scene_draw(new));
    for (const Field *after = new->fields;
         !looks_different &&after < new->fields + new->field_count; after++)
        if (find_twin(old, after) && try_values(old, new, field_name(after), place, report))
            looks_different = !bitmap_equal(scene_draw(old), scene_draw(new));
}
