#include "tools/convert/font/icons.h"

#include "tools/base/suggest.h"
#include "tools/convert/typeface/icon_names.h"

#include <string.h>

enum { NEAR_NAMES = 5 };

/*
 * Searches every typeface. A private-use character wins, since text fonts also have glyphs named
 * "heart" and "house".
 */
static bool look_up(json_t *catalogues, const char *name, Icon *icon)
{
    for (size_t face = 0; face < json_array_size(catalogues); face++) {
        uint32_t character = (uint32_t)json_int_of(json_array_get(catalogues, face), name);
        if (character && (!icon->character || (character_is_private(character) &&
                                               !character_is_private(icon->character)))) {
            icon->character = character;
            icon->face = face;
        }
    }
    return icon->character != 0;
}

static bool fail_unknown_icon(const Rasteriser *faces, size_t face_count, const char *name,
                              cfa_error *error)
{
    Buffer near = {0};
    json_t *names = json_object();
    for (size_t face = 0; face < face_count; face++)
        json_object_update_new(names, icon_names(&faces[face], ICON_NAMES_TO_OFFER));
    for (int listed = 0; listed < NEAR_NAMES && json_object_size(names) > 0; listed++) {
        Suggestion nearest = {.typed = name};
        for (void *at = json_object_iter(names); at; at = json_object_iter_next(names, at))
            suggestion_consider(&nearest, json_object_iter_key(at));
        buffer_printf(&near, "%s%s", listed ? ", " : "", nearest.best);
        json_object_del(names, nearest.best);
    }
    if (near.size > 0)
        error_set(error, CFA_ERROR_DATA,
                  "there is no icon \"%s\"; the nearest names are: %s. A glyph without a name "
                  "needs its code, in %s",
                  name, buffer_text(&near), OPTION("range"));
    else
        error_set(
            error, CFA_ERROR_DATA,
            "there is no icon \"%s\": the font names none of its glyphs; give its code with %s",
            name, OPTION("range"));
    json_decref(names);
    buffer_free(&near);
    return false;
}

/* Strips the prefix of a CSS class name, such as the "fa-" of "fa-home". */
static const char *without_prefix(const char *name)
{
    static const char *const prefixes[] = {"fa-", "mdi-", "mdi:", "bi-", "icon-"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0)
            return name + strlen(prefixes[i]);
    return name;
}

static bool add_named_icon(const Rasteriser *faces, json_t *catalogues, const char *given,
                           IconList *icons, cfa_error *error)
{
    size_t length = strcspn(given, "=");
    const char *rest = given + length + 1;
    long code = 0;
    if (given[length] && (!take_integer(&rest, &code) || *rest || code <= ' ' ||
                          code > CFF_CODE_MAX || (code >= 0xD800 && code < 0xE000)))
        return fail_usage(error, "%s %s: a code is from 0x21 to 0x%x, but not 0xd800 to 0xdfff",
                          OPTION("icon"), given, CFF_CODE_MAX);
    Icon icon = {.fixed_code = (uint32_t)code};
    snprintf(icon.name, sizeof icon.name, "%.*s", (int)length, given);
    Text plain = icon_plain_name(icon.name);
    if (!look_up(catalogues, plain.text, &icon) &&
        !look_up(catalogues, without_prefix(plain.text), &icon))
        return fail_unknown_icon(faces, json_array_size(catalogues), without_prefix(plain.text),
                                 error);
    array_add(icons, icon);
    return true;
}

/* A picture is an icon already if it was named to fix its code. */
static void add_pictures(const GlyphPictures *pictures, size_t face, IconList *icons)
{
    for (size_t i = 0; i < pictures->count; i++) {
        Icon icon = {.character = FIRST_PICTURE_CHARACTER + (uint32_t)i, .face = face};
        memcpy(icon.name, pictures->items[i].name, sizeof icon.name);
        size_t known = 0;
        while (known < icons->count && icons->items[known].character != icon.character)
            known++;
        if (known == icons->count)
            array_add(icons, icon);
    }
}

bool icons_find(const Rasteriser *faces, size_t face_count, const StringList *names,
                IconList *icons, cfa_error *error)
{
    json_t *catalogues = json_array();
    if (names->count > 0)
        for (size_t face = 0; face < face_count; face++)
            json_array_append_new(catalogues, icon_names(&faces[face], ICON_NAMES_ALL));
    bool ok = true;
    for (size_t i = 0; ok && i < names->count; i++)
        ok = add_named_icon(faces, catalogues, names->items[i], icons, error);
    json_decref(catalogues);
    for (size_t face = 0; face < face_count; face++)
        add_pictures(&faces[face].typeface->pictures, face, icons);
    return ok && array_check(icons, error);
}
