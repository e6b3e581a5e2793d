/* Finding an installed font by name. Fontconfig always returns some font, so it is checked. */
#include "tools/base/suggest.h"
#include "tools/convert/typeface/typeface.h"

#include <ctype.h>
#include <fontconfig/fontconfig.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NEAR_NAMES = 3, STYLES_LISTED = 24, WEIGHT_TOLERANCE = 100, WIDTH_TOLERANCE = 13 };

typedef struct {
    const char *name;   /* as it was typed */
    FcFontSet *fonts;   /* all that are installed */
    Text family;        /* the name up to its first colon; later, the family that was found */
    FcPattern *request; /* the family and the style to match */
} Query;

static const char *get_string(const FcPattern *pattern, const char *property, int position)
{
    FcChar8 *text;
    if (FcPatternGetString(pattern, property, position, &text) != FcResultMatch)
        return NULL;
    return (const char *)text;
}

static double get_number(const FcPattern *pattern, const char *property)
{
    double value;
    return FcPatternGetDouble(pattern, property, 0, &value) == FcResultMatch ? value : UNSET;
}

/* Ignores case and separators, so that "Inter Semi Bold" equals "Inter-SemiBold". */
static bool same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " -_\\");
        b += strspn(b, " -_\\");
        if (FcToLower((FcChar8)*a) != FcToLower((FcChar8)*b) || !*a)
            return !*a && !*b;
    }
}

static bool has_name(const FcPattern *font, const char *property, const char *name)
{
    const char *own;
    for (int position = 0; (own = get_string(font, property, position)) != NULL; position++)
        if (same_name(own, name))
            return true;
    return false;
}

static bool is_generic(const char *family)
{
    return same_name(family, "sans") || same_name(family, "sans-serif") ||
           same_name(family, "serif") || same_name(family, "mono") ||
           same_name(family, "monospace");
}

static bool is_family_and_style(const FcPattern *font, const char *name)
{
    const char *family = get_string(font, FC_FAMILY, 0), *style = get_string(font, FC_STYLE, 0);
    return family && style && same_name(text_format("%s%s", family, style).text, name);
}

/*
 * Finds a font by its PostScript name, its full name, or its family and style. Ties go by file
 * name, since fontconfig's list has no fixed order.
 */
static const FcPattern *find_face(const Query *query)
{
    const char *name = query->family.text;
    const FcPattern *found = NULL;
    for (int i = 0; i < query->fonts->nfont; i++) {
        const FcPattern *font = query->fonts->fonts[i];
        bool is_instance = get_number(font, FC_WEIGHT) != UNSET && get_string(font, FC_FILE, 0);
        if (!is_instance || !(has_name(font, FC_POSTSCRIPT_NAME, name) ||
                              has_name(font, FC_FULLNAME, name) || is_family_and_style(font, name)))
            continue;
        bool is_closer =
            found && is_family_and_style(font, name) && !is_family_and_style(found, name);
        bool is_as_close =
            found && is_family_and_style(font, name) == is_family_and_style(found, name);
        if (!found || is_closer ||
            (is_as_close &&
             strcmp(get_string(font, FC_FILE, 0), get_string(found, FC_FILE, 0)) < 0))
            found = font;
    }
    return found;
}

/* The installed spelling of a family, or NULL. */
static const char *find_family(const Query *query, const char *name)
{
    const char *own;
    for (int i = 0; i < query->fonts->nfont; i++)
        for (int position = 0;
             (own = get_string(query->fonts->fonts[i], FC_FAMILY, position)) != NULL; position++)
            if (same_name(own, name))
                return own;
    return NULL;
}

/* Lists the families nearest to the typed name or, if `family` is given, that family's styles. */
static void list_suggestions(const Query *query, const char *family, Buffer *names)
{
    for (int listed = 0; listed < (family ? STYLES_LISTED : NEAR_NAMES); listed++) {
        Suggestion nearest = {.typed = family ? "" : query->family.text};
        for (int i = 0; i < query->fonts->nfont; i++) {
            const FcPattern *font = query->fonts->fonts[i];
            const char *name = get_string(font, family ? FC_STYLE : FC_FAMILY, 0);
            if (name && (!family || has_name(font, FC_FAMILY, family)) &&
                !strstr(buffer_text(names), text_format("\"%s\"", name).text))
                suggestion_consider(&nearest, name);
        }
        if (nearest.best)
            buffer_printf(names, "%s\"%s\"", listed ? ", " : "", nearest.best);
    }
}

static bool fail_unknown_style(const Query *query, const char *family, const char *problem,
                               cfa_error *error)
{
    Buffer names = {0};
    list_suggestions(query, family, &names);
    error_set(error, CFA_ERROR_DATA, "\"%s\": %s; %s has %s, chosen as in \"%s:style=NAME\"",
              query->name, problem, family, buffer_text(&names), family);
    buffer_free(&names);
    return false;
}

/* If the name starts with an installed family, the error blames the style that follows it. */
static bool fail_unknown_name(const Query *query, cfa_error *error)
{
    const char *typed = query->family.text;
    for (int length = (int)strlen(typed) - 1; length > 0; length--) {
        const char *family = strchr(" -", typed[length])
                                 ? find_family(query, text_format("%.*s", length, typed).text)
                                 : NULL;
        if (family)
            return fail_unknown_style(
                query, family,
                text_format("that is neither a file nor an installed font, and \"%s\" is no style",
                            typed + length + 1)
                    .text,
                error);
    }
    Buffer names = {0};
    list_suggestions(query, NULL, &names);
    error_set(error, CFA_ERROR_DATA,
              "\"%s\" is neither a file nor an installed font; the nearest names are: %s",
              query->name, buffer_text(&names));
    buffer_free(&names);
    return false;
}

static void request_property(const Query *query, const char *property, double value)
{
    FcPatternDel(query->request, property);
    FcPatternAddDouble(query->request, property, value);
}

static bool is_style_property(const char *name)
{
    return strcmp(name, FC_WEIGHT) == 0 || strcmp(name, FC_SLANT) == 0 ||
           strcmp(name, FC_WIDTH) == 0 || strcmp(name, FC_SPACING) == 0;
}

static const char *find_style(const Query *query, const char *name)
{
    const char *own;
    for (int i = 0; i < query->fonts->nfont; i++) {
        const FcPattern *font = query->fonts->fonts[i];
        bool is_in_family =
            is_generic(query->family.text) || has_name(font, FC_FAMILY, query->family.text);
        if (is_in_family)
            for (int position = 0; (own = get_string(font, FC_STYLE, position)) != NULL; position++)
                if (same_name(own, name))
                    return own;
    }
    return NULL;
}

/* To fontconfig, "normal" is only a width. A bare "normal" is taken as the weight here. */
static void request_normal(const Query *query, const char *property)
{
    if (strcmp(property, FC_WIDTH) == 0)
        request_property(query, FC_WIDTH, FC_WIDTH_NORMAL);
    else if (strcmp(property, FC_SLANT) == 0)
        request_property(query, FC_SLANT, FC_SLANT_ROMAN);
    else if (strcmp(property, FC_SPACING) == 0)
        request_property(query, FC_SPACING, FC_PROPORTIONAL);
    else if (*property || get_number(query->request, FC_WEIGHT) == UNSET)
        request_property(query, FC_WEIGHT, FC_WEIGHT_NORMAL);
}

/* Parses "bold", "weight=200", "style=Semi Bold" or "Semi Bold". False for anything else. */
static bool parse_style_part(const Query *query, char *part)
{
    for (char *at = part; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    char *equals = strchr(part, '='), *value = equals ? equals + 1 : part, *end;
    if (equals)
        *equals = '\0';
    const char *property = equals ? part : "";
    const FcConstant *constant = FcNameGetConstant((const FcChar8 *)value);
    double number = strtod(value, &end);

    if (is_style_property(property) && end != value && !*end)
        request_property(query, property, number);
    else if (strcmp(value, "normal") == 0 && (!equals || is_style_property(property)))
        request_normal(query, property);
    else if (constant && is_style_property(constant->object) &&
             (!equals || is_style_property(property)))
        request_property(query, constant->object, constant->value);
    else if ((!equals || strcmp(property, FC_STYLE) == 0) && find_style(query, value))
        FcPatternAddString(query->request, FC_STYLE, (const FcChar8 *)find_style(query, value));
    else
        return false;
    return true;
}

static bool parse_style(const Query *query, const char *parts, cfa_error *error)
{
    while (*parts++ == ':') {
        parts += strspn(parts, " ");
        int length = (int)strcspn(parts, ":");
        Text part = text_format("%.*s", length, parts);
        if (length > 0 && !parse_style_part(query, part.text))
            return fail_unknown_style(query, query->family.text,
                                      text_format("\"%.*s\" is no style", length, parts).text,
                                      error);
        parts += length;
    }
    return true;
}

static double weight_difference(const FcPattern *asked, const FcPattern *font)
{
    double weight = get_number(asked, FC_WEIGHT), own = get_number(font, FC_WEIGHT);
    if (weight == UNSET || own == UNSET)
        return 0;
    return fabs(FcWeightToOpenTypeDouble(weight) - FcWeightToOpenTypeDouble(own));
}

/* `font` is the installed one as it is, before fontconfig's rules embolden or slant it. */
static bool has_style(const FcPattern *asked, const FcPattern *font)
{
    const char *style = get_string(asked, FC_STYLE, 0);
    double width = get_number(asked, FC_WIDTH), own_width = get_number(font, FC_WIDTH);
    bool is_slanted = get_number(font, FC_SLANT) != FC_SLANT_ROMAN;
    if (width != UNSET && own_width != UNSET &&
        (fabs(width - own_width) > WIDTH_TOLERANCE ||
         (own_width == FC_WIDTH_NORMAL && width != own_width)))
        return false;
    if (get_number(asked, FC_SPACING) >= FC_MONO && get_number(font, FC_SPACING) < FC_DUAL)
        return false;
    return weight_difference(asked, font) <= WEIGHT_TOLERANCE &&
           (get_number(asked, FC_SLANT) <= FC_SLANT_ROMAN || is_slanted) &&
           (!style || has_name(font, FC_STYLE, style));
}

static void use_font(Typeface *typeface, const FcPattern *font)
{
    typeface->path = path_format("%s", get_string(font, FC_FILE, 0));
    typeface->index = (long)fmax(get_number(font, FC_INDEX), 0);
}

static bool use_font_if_matching(Typeface *typeface, const Job *job, const Query *query,
                                 const FcPattern *font, cfa_error *error)
{
    const char *family = query->family.text;
    if (!font || !get_string(font, FC_FILE, 0) ||
        !(is_generic(family) || has_name(font, FC_FAMILY, family)))
        return fail_unknown_name(query, error);
    if (!has_style(query->request, font))
        return fail_unknown_style(query, get_string(font, FC_FAMILY, 0),
                                  "it is not installed in that style", error);
    FcBool varies = FcFalse;
    FcPatternGetBool(font, FC_VARIABLE, 0, &varies);
    use_font(typeface, font);
    if (weight_difference(query->request, font) > WEIGHT_TOLERANCE / 2.0 &&
        typeface->index >> 16 == 0 && !varies)
        job_warn(job, "\"%s\" is not installed in just that weight, so its style %s is used",
                 query->name, get_string(font, FC_STYLE, 0) ? get_string(font, FC_STYLE, 0) : "");
    if (typeface->weight == UNSET && get_number(query->request, FC_WEIGHT) != UNSET)
        typeface->weight = (int)FcWeightToOpenTypeDouble(get_number(query->request, FC_WEIGHT));
    return true;
}

static bool match(Typeface *typeface, const Job *job, const Query *query, cfa_error *error)
{
    FcResult result;
    FcPatternAddString(query->request, FC_FAMILY, (const FcChar8 *)query->family.text);
    if (typeface->weight != UNSET)
        request_property(query, FC_WEIGHT, FcWeightFromOpenTypeDouble(typeface->weight));
    FcPattern *full = FcPatternDuplicate(query->request);
    FcConfigSubstitute(NULL, full, FcMatchPattern);
    FcDefaultSubstitute(full);
    FcFontSet *sorted = FcFontSort(NULL, full, FcFalse, NULL, &result);
    bool ok = use_font_if_matching(typeface, job, query,
                                   sorted && sorted->nfont > 0 ? sorted->fonts[0] : NULL, error);
    if (sorted)
        FcFontSetSortDestroy(sorted);
    FcPatternDestroy(full);
    return ok;
}

static bool find(Typeface *typeface, const Job *job, Query *query, cfa_error *error)
{
    static const char *const traits[] = {FC_WEIGHT, FC_SLANT, FC_WIDTH};
    const char *parts = query->name + strcspn(query->name, ":");
    const char *family = is_generic(query->family.text) ? query->family.text
                                                        : find_family(query, query->family.text);
    const FcPattern *face = family ? NULL : find_face(query);
    if (!family && !face)
        return fail_unknown_name(query, error);
    if (face && !*parts && typeface->weight == UNSET) {
        use_font(typeface, face);
        return true;
    }
    if (face)
        for (size_t i = 0; i < COUNT_OF(traits); i++)
            if (get_number(face, traits[i]) != UNSET)
                request_property(query, traits[i], get_number(face, traits[i]));
    query->family = text_format("%s", face ? get_string(face, FC_FAMILY, 0) : family);
    return parse_style(query, parts, error) && match(typeface, job, query, error);
}

bool typeface_find_installed(Typeface *typeface, const Job *job, const char *name, cfa_error *error)
{
    if (!FcInit())
        return fail(error, CFA_ERROR_SYSTEM,
                    "fontconfig does not start; name a font file instead of \"%s\"", name);
    FcFontSet none = {0};
    FcFontSet *installed = FcConfigGetFonts(NULL, FcSetSystem);
    Query query = {name, installed ? installed : &none,
                   text_format("%.*s", (int)strcspn(name, ":"), name), FcPatternCreate()};
    bool ok = find(typeface, job, &query, error);
    FcPatternDestroy(query.request);
    return ok;
}

void typeface_list_families(Buffer *names)
{
    const FcFontSet *installed = FcInit() ? FcConfigGetFonts(NULL, FcSetSystem) : NULL;
    if (!installed)
        return;
    for (int i = 0; i < installed->nfont; i++) {
        const char *family = get_string(installed->fonts[i], FC_FAMILY, 0);
        if (family && *family)
            buffer_add_string(names, family);
    }
}
