#include "formats/screen/scene.h"

#include "formats/screen/check.h"
#include "formats/screen/kinds/list.h"
#include "formats/screen/kinds/table.h"
#include "formats/screen/number.h"
#include "formats/screen/storage.h"
#include "formats/screen/text/parameters.h"
#include "formats/support/utf8.h"

#include <stdlib.h>
#include <string.h>

static bool set_one(Scene *scene, Field *field, const char *value, cfa_error *error)
{
    char plain[LIVE_VALUE_MAX + 1];
    if (!text_copy_without_escapes(value, plain, sizeof plain))
        return fail_argument(error, "the value is over the limit of %d bytes; shorten it",
                             LIVE_VALUE_MAX);
    if (!utf8_is_valid(plain))
        return fail_argument(error, "the value is not UTF-8; convert it first");
    if (!field->kind->take(field, plain, error))
        return false;
    memcpy(field->value, plain, strlen(plain) + 1);
    scene->is_drawn = false;
    return true;
}

/* A follower that cannot show the value shows none, so that its old one does not look current. */
static void follow(Scene *scene, Field *follower, const Field *leader)
{
    double number;
    const char *value = leader->value;
    bool is_missing =
        leader->kind->shows_readings && reading_parse(value, &number) == READING_MISSING;
    if (is_missing && !follower->kind->shows_readings)
        value = follower->kind->missing_value ? follower->kind->missing_value : "";
    cfa_error refusal;
    if (set_one(scene, follower, value, &refusal))
        return;
    field_notice(follower, "%s", refusal.message);
    set_one(scene, follower, follower->kind->shows_readings ? NUMBER_MISSING_TEXT : "", &refusal);
}

/* The steps are counted, since the fields of a damaged file could follow each other in a circle. */
static bool is_following(const Field *field, const Field *leader)
{
    for (int step = 0; step < SCREEN_FIELDS_MAX && field->leader; step++, field = field->leader)
        if (field->leader == leader)
            return true;
    return false;
}

static bool set_with_followers(Scene *scene, Field *field, const char *value, bool is_final,
                               cfa_error *error)
{
    if (!set_one(scene, field, value, error))
        return false;
    for (Field *other = scene->fields; other < scene->fields + scene->field_count; other++)
        if (other != field && is_following(other, field) &&
            (is_final || !other->kind->keeps_history))
            follow(scene, other, field);
    return true;
}

bool scene_set(Scene *scene, Field *field, const char *value, cfa_error *error)
{
    return set_with_followers(scene, field, value, true, error);
}

bool scene_try(Scene *scene, Field *field, const char *value, cfa_error *error)
{
    return set_with_followers(scene, field, value, false, error);
}

/* A follower with no value of its own starts with that of the nearest leader that has one. */
static void connect_followers(Scene *scene)
{
    Field *end = scene->fields + scene->field_count;
    for (size_t i = 0; i < scene->field_count; i++) {
        int32_t name =
            ((const ScreenField *)screen_row(&scene->file, TABLE_FIELDS, (int32_t)i))->follows;
        scene->fields[i].leader =
            name ? scene_find(scene, screen_string(&scene->file, name)) : NULL;
    }
    for (size_t pass = 0; pass < scene->field_count; pass++)
        for (Field *field = scene->fields; field < end; field++)
            if (field->leader && *field->leader->value && !*field->value)
                follow(scene, field, field->leader);
}

static bool start_field(Scene *scene, Field *field, cfa_error *error)
{
    field->kind = field_kind_at(field->layout->kind);
    if (field->kind->start && !field->kind->start(field, error))
        return false;
    return set_one(scene, field, screen_string(&scene->file, field->layout->value), error);
}

bool scene_reserve_picture(Scene *scene, cfa_error *error)
{
    SceneCanvas *canvas = scene->canvas;
    if (!canvas->ink)
        canvas->ink = malloc(sizeof *canvas->ink);
    return canvas->ink || fail_memory(error);
}

bool scene_start(Scene *scene, SceneCanvas *canvas, cfa_error *error)
{
    scene->owns_canvas = !canvas;
    scene->canvas = canvas ? canvas : calloc(1, sizeof *canvas);
    int32_t count = screen_count(&scene->file, TABLE_FIELDS);
    scene->fields = calloc((size_t)count + 1, sizeof *scene->fields);
    if (!scene->fields || !scene->canvas)
        return fail_memory(error);

    for (int32_t i = 0; i < count; i++) {
        Field *field = &scene->fields[scene->field_count++];
        field->file = &scene->file;
        field->layout = screen_row(&scene->file, TABLE_FIELDS, i);
        field->parameters = screen_parameters(&scene->file, field->layout);
        field->notice_handler = &scene->notice_handler;
        if (!start_field(scene, field, error))
            return error->status == CFA_ERROR_SYSTEM
                       ? false
                       : fail_in(error, "the first value of %s", field_name(field));
    }
    connect_followers(scene);
    return screen_model(&scene->file) || scene_reserve_picture(scene, error);
}

bool scene_load(Scene *scene, Span bytes, bool may_borrow, cfa_error *error)
{
    if (!screen_read(bytes, may_borrow, &scene->file, error))
        return false;
    if (!screen_is_valid(&scene->file))
        return fail_damaged_screen(error, "its tables do not agree");
    return scene_start(scene, NULL, error);
}

void scene_free(Scene *scene)
{
    for (size_t i = 0; i < scene->field_count; i++) {
        buffer_free(&scene->fields[i].samples);
        buffer_free(&scene->fields[i].items);
    }
    free(scene->fields);
    if (scene->owns_canvas && scene->canvas) {
        free(scene->canvas->ink);
        free(scene->canvas);
    }
    screen_free(&scene->file);
}

void scene_reread_fields(Scene *scene)
{
    for (size_t i = 0; i < scene->field_count; i++) {
        Field *field = &scene->fields[i];
        field->layout = screen_row(&scene->file, TABLE_FIELDS, (int32_t)i);
        field->parameters = screen_parameters(&scene->file, field->layout);
        if (!field->kind->may_scroll)
            continue;
        /* Text is measured again. Its notices were given when it was set, or by the build. */
        const NoticeHandler silent = {0};
        cfa_error ignored;
        field->scroll = (Scroll){.is_new = true};
        field->played_ms = field->owed_ms = 0;
        field->notice_handler = &silent;
        field->kind->take(field, field->value, &ignored);
        field->notice_handler = &scene->notice_handler;
    }
    scene->is_drawn = false;
}

void scene_set_popup(Scene *scene, Scene *popup)
{
    if (scene->popup != popup)
        scene->is_drawn = false;
    scene->popup = popup;
}

Field *scene_shown_field(const Scene *scene, size_t position)
{
    if (position < scene->field_count)
        return &scene->fields[position];
    position -= scene->field_count;
    return scene->popup && position < scene->popup->field_count ? &scene->popup->fields[position]
                                                                : NULL;
}

Field *scene_find(const Scene *scene, const char *name)
{
    for (size_t i = 0; i < scene->field_count; i++)
        if (strcmp(field_name(&scene->fields[i]), name) == 0)
            return &scene->fields[i];
    return NULL;
}

const char *scene_action_at(const Scene *scene, size_t position)
{
    const ScreenFile *file = &scene->file;
    const ScreenPage none = {.next = 0};
    const ScreenPage *page =
        screen_count(file, TABLE_PAGE) > 0 ? screen_row(file, TABLE_PAGE, 0) : &none;
    if (position <= PAGE_KEY_COUNT)
        return screen_string(file, position < PAGE_KEY_COUNT ? page->on_key[position] : page->next);
    position -= PAGE_KEY_COUNT + 1;
    for (const Field *field = scene->fields; field < scene->fields + scene->field_count; field++) {
        Rows links = field->kind == &list_kind ? text_of(field)->links : (Rows){0};
        if (position < (size_t)links.count)
            return screen_string(file, ((const ScreenLink *)screen_row(
                                            file, TABLE_LINKS, links.first + (int32_t)position))
                                           ->action);
        position -= (size_t)links.count;
    }
    return NULL;
}

static int64_t cycle_of(const Field *field)
{
    return field->kind->cycle_ms ? field->kind->cycle_ms(field) : 0;
}

static void move_field(Scene *scene, Field *field, int64_t elapsed_ms)
{
    int64_t cycle_ms = cycle_of(field);
    field->scroll.is_new = false;
    if (cycle_ms == 0)
        return;
    field->played_ms =
        (field->played_ms + (field->owed_ms + elapsed_ms) % cycle_ms + cycle_ms) % cycle_ms;
    field->owed_ms = 0;
    if (field->kind->move(field))
        scene->is_drawn = false;
}

void scene_set_time(Scene *scene, int64_t time_ms)
{
    Field *field;
    for (size_t i = 0; (field = scene_shown_field(scene, i)) != NULL; i++)
        move_field(scene, field, time_ms - scene->time_ms);
    scene->time_ms = time_ms;
}

void scene_run_clock(Scene *scene, int64_t elapsed_ms, bool holds_scrolling)
{
    Field *field;
    for (size_t i = 0; (field = scene_shown_field(scene, i)) != NULL; i++) {
        if (field->scroll.is_new)
            move_field(scene, field, 0);
        else if (holds_scrolling && field->scroll.distance > 0)
            field->owed_ms += elapsed_ms;
        else
            move_field(scene, field, elapsed_ms);
    }
    scene->time_ms += elapsed_ms;
}

int64_t scene_cycle_ms(const Scene *scene)
{
    int64_t longest = 0;
    for (size_t i = 0; scene_shown_field(scene, i); i++)
        longest = MAX_OF(longest, cycle_of(scene_shown_field(scene, i)));
    return longest;
}

bool scene_is_scrolling(const Scene *scene)
{
    for (size_t i = 0; scene_shown_field(scene, i); i++)
        if (scene_shown_field(scene, i)->scroll.distance > 0)
            return true;
    return false;
}
