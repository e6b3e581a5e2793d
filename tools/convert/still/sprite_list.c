#include "tools/convert/still/sprite_list.h"

#include "formats/support/utf8.h"
#include "tools/base/path.h"

#include <ctype.h>
#include <stdio.h>

enum { DURATION_MS_MAX = 3600000 };

void sprite_set_name(Sprite *sprite, const char *name)
{
    static const char *const endings[] = {".png", ".aseprite", ".ase", ".gif", ".jpg", ".psd"};
    size_t length = strlen(name);
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (path_has_extension(name, endings[i]))
            length = strlen(name) - strlen(endings[i]);
    snprintf(sprite->name, sizeof sprite->name, "%.*s", (int)MIN_OF(length, sizeof sprite->name),
             name);
    utf8_make_safe(sprite->name);
    for (char *at = sprite->name; *at; at++)
        if ((uint8_t)*at < 0x80 && !isalnum((unsigned char)*at) && !strchr("_.", *at))
            *at = '-';
}

const char *sprite_list_picture(const json_t *description)
{
    const json_t *meta = json_object_get(description, "meta");
    return json_object_get(description, "frames") ? json_text_of(meta, "image") : "";
}

/* A number that is out of any sensible range gives -1, which the checks refuse. */
static int number_in(const json_t *object, const char *key)
{
    double number = json_number_of(object, key);
    return number >= 0 && number <= DURATION_MS_MAX ? (int)number : -1;
}

static bool add_frame(const char *name, const json_t *frame, SpriteList *sprites, cfa_error *error)
{
    const json_t *area = json_object_get(frame, "frame"),
                 *size = json_object_get(frame, "sourceSize");
    const json_t *part = json_object_get(frame, "spriteSourceSize");
    Sprite sprite = {
        .area = {number_in(area, "x"), number_in(area, "y"), number_in(area, "w"),
                 number_in(area, "h")},
        .is_rotated = json_flag_of(frame, "rotated"),
        .size = {number_in(size ? size : area, "w"), number_in(size ? size : area, "h")},
        .offset = {number_in(part, "x"), number_in(part, "y")},
        .duration_ms = MAX_OF(number_in(frame, "duration"), 0)};
    sprite_set_name(&sprite, *name ? name : text_format("%zu", sprites->count).text);
    Rect stored = {sprite.offset.x, sprite.offset.y, sprite.area.width, sprite.area.height};
    if (sprites->count == SPRITES_MAX || sprite.size.x > SPRITE_SIDE_MAX ||
        sprite.size.y > SPRITE_SIDE_MAX)
        return fail_data(error, "it is over the limit of %d frames of %d pixels a side",
                         SPRITES_MAX, SPRITE_SIDE_MAX);
    if (!rect_fits(stored, sprite.size.x, sprite.size.y))
        return fail_data(error, "the frame \"%s\" has no usable rectangle; export it again",
                         sprite.name);
    array_add(sprites, sprite);
    return array_check(sprites, error);
}

/* The frames are an array, or an object with their names as its keys. */
static bool add_frames(json_t *frames, SpriteList *sprites, cfa_error *error)
{
    for (size_t i = 0; i < json_array_size(frames); i++)
        if (!add_frame(json_text_of(json_array_get(frames, i), "filename"),
                       json_array_get(frames, i), sprites, error))
            return false;
    for (void *at = json_object_iter(frames); at; at = json_object_iter_next(frames, at))
        if (!add_frame(json_object_iter_key(at), json_object_iter_value(at), sprites, error))
            return false;
    return sprites->count > 0 || fail_data(error, "it lists no frames; export it again");
}

/* Aseprite's tag is a range of frames. Going there and back shows each end once. */
static bool add_range(const SpriteList *all, const json_t *tag, SpriteList *sprites,
                      cfa_error *error)
{
    const char *direction = json_text_of(tag, "direction");
    int first = number_in(tag, "from"), last = number_in(tag, "to");
    if (first < 0 || last < first || (size_t)last >= all->count)
        return fail_data(error, "the tag \"%.60s\" has frames that are not in it; export it again",
                         json_text_of(tag, "name"));
    bool is_reversed = strstr(direction, "reverse") != NULL;
    int length = last - first + 1;
    int count = strstr(direction, "pingpong") ? MAX_OF(2 * length - 2, 1) : length;
    for (int i = 0; i < count; i++) {
        int step = i < length ? i : count - i;
        array_add(sprites, all->items[is_reversed ? last - step : first + step]);
    }
    return array_check(sprites, error);
}

/* TexturePacker's animation is a list of names. */
static bool add_named(const SpriteList *all, const json_t *names, SpriteList *sprites,
                      cfa_error *error)
{
    for (size_t i = 0; i < json_array_size(names) && i < SPRITES_MAX; i++) {
        const char *name = json_string_value(json_array_get(names, i));
        Sprite wanted;
        sprite_set_name(&wanted, name ? name : "");
        size_t at = 0;
        while (at < all->count && strcmp(all->items[at].name, wanted.name) != 0)
            at++;
        if (at == all->count)
            return fail_data(error, "an animation names the frame \"%s\", which is not in it",
                             wanted.name);
        array_add(sprites, all->items[at]);
    }
    return array_check(sprites, error) &&
           (sprites->count > 0 || fail_data(error, "the animation has no frames"));
}

static bool add_animation(const json_t *description, const SpriteList *all, const char *tag,
                          SpriteList *sprites, cfa_error *error)
{
    const json_t *tags = json_object_get(json_object_get(description, "meta"), "frameTags");
    json_t *animations = json_object_get(description, "animations");
    if (json_object_get(animations, tag))
        return add_named(all, json_object_get(animations, tag), sprites, error);
    for (size_t i = 0; i < json_array_size(tags); i++)
        if (strcmp(json_text_of(json_array_get(tags, i), "name"), tag) == 0)
            return add_range(all, json_array_get(tags, i), sprites, error);

    Buffer known = {0};
    for (size_t i = 0; i < json_array_size(tags); i++)
        buffer_printf(&known, " \"%s\"", json_text_of(json_array_get(tags, i), "name"));
    for (void *at = json_object_iter(animations); at; at = json_object_iter_next(animations, at))
        buffer_printf(&known, " \"%s\"", json_object_iter_key(at));
    error_set(error, CFA_ERROR_ARGUMENT, "there is no %s \"%.60s\"; it has%.600s", OPTION("tag"),
              tag, known.size > 0 ? buffer_text(&known) : " none, so export it with its tags");
    buffer_free(&known);
    return false;
}

bool sprite_list_read(const json_t *description, const char *tag, SpriteList *sprites,
                      cfa_error *error)
{
    json_t *frames = json_object_get(description, "frames");
    if (!tag)
        return add_frames(frames, sprites, error);
    SpriteList all = {0};
    bool ok =
        add_frames(frames, &all, error) && add_animation(description, &all, tag, sprites, error);
    array_free(&all);
    return ok;
}
