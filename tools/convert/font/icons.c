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

static bool fail_unknown_icon(json_t *catalogues, const char *name, cfa_error *error)
{
    Buffer near = {0};
    json_t *names = json_object();
    for (size_t face = 0; face < json_array_size(catalogues); face++)
        json_object_update(names, json_array_get(catalogues, face));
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
                  "needs its code, in --range",
                  name, buffer_text(&near));
    else
        error_set(error, CFA_ERROR_DATA,
                  "there is no icon \"%s\": the font names none of its glyphs; give its code with "
                  "--range",
                  name);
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

bool icons_find(const Rasteriser *faces, size_t face_count, const StringList *names,
                IconList *icons, cfa_error *error)
{
    json_t *catalogues = json_array();
    for (size_t face = 0; string_list_count(names) > 0 && face < face_count; face++)
        json_array_append_new(catalogues, icon_names(&faces[face]));
    bool ok = true;
    for (size_t i = 0; ok && i < string_list_count(names); i++) {
        Icon icon = {.name = string_list_at(names, i)};
        Path plain = icon_plain_name(icon.name);
        if (look_up(catalogues, plain.text, &icon) ||
            look_up(catalogues, without_prefix(plain.text), &icon))
            buffer_add(&icons->items, &icon, sizeof icon);
        else
            ok = fail_unknown_icon(catalogues, without_prefix(plain.text), error);
    }
    json_decref(catalogues);
    return ok && buffer_check(&icons->items, error);
}
