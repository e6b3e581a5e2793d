/* Finding a font by name. Fontconfig always finds something, so what it finds is checked. */
#include "tools/base/suggest.h"
#include "tools/convert/typeface/typeface.h"

#include <fontconfig/fontconfig.h>
#include <math.h>
#include <string.h>

enum { NEAR_NAMES = 3, STYLES_LISTED = 20, WEIGHT_TOLERANCE = 100 };

static const char *text_of(const FcPattern *pattern, const char *property, int position)
{
    FcChar8 *text;
    return FcPatternGetString(pattern, property, position, &text) == FcResultMatch
               ? (const char *)text
               : NULL;
}

static double number_of(const FcPattern *pattern, const char *property)
{
    double value;
    return FcPatternGetDouble(pattern, property, 0, &value) == FcResultMatch ? value : UNSET;
}

static bool same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (FcToLower((FcChar8)*a) != FcToLower((FcChar8)*b) || !*a)
            return !*a && !*b;
    }
}

static bool has_name(const FcPattern *font, const char *property, const char *name)
{
    const char *own;
    for (int position = 0; (own = text_of(font, property, position)) != NULL; position++)
        if (same_name(own, name))
            return true;
    return false;
}

static bool is_generic(const char *family)
{
    return same_name(family, "sans") || same_name(family, "serif") || same_name(family, "mono") ||
           same_name(family, "monospace");
}

static void list_near(const FcFontSet *fonts, const char *property, const char *typed, int most,
                      Buffer *names)
{
    for (int listed = 0; fonts && listed < most; listed++) {
        Suggestion nearest = {.typed = typed};
        for (int i = 0; i < fonts->nfont; i++) {
            const char *name = text_of(fonts->fonts[i], property, 0);
            if (name && !strstr(buffer_text(names), path_format("\"%s\"", name).text))
                suggestion_offer(&nearest, name);
        }
        if (nearest.best)
            buffer_printf(names, "%s\"%s\"", listed ? ", " : "", nearest.best);
    }
}

/* Names the nearest families, or with `of_family` that family's styles. */
static bool refuse(const char *name, const char *family, bool of_family, cfa_error *error)
{
    const char *property = of_family ? FC_STYLE : FC_FAMILY;
    FcPattern *filter =
        of_family ? FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, NULL) : FcPatternCreate();
    FcObjectSet *properties = FcObjectSetBuild(property, NULL);
    FcFontSet *fonts = FcFontList(NULL, filter, properties);
    Buffer names = {0};
    list_near(fonts, property, of_family ? "" : family, of_family ? STYLES_LISTED : NEAR_NAMES,
              &names);
    if (of_family)
        error_set(error, CFA_ERROR_DATA,
                  "%s is not installed in that style; it has %s, chosen as in \"%s:style=NAME\"",
                  name, buffer_text(&names), family);
    else
        error_set(error, CFA_ERROR_DATA,
                  "\"%s\" is neither a file nor an installed font; the nearest names are: %s", name,
                  buffer_text(&names));
    buffer_free(&names);
    if (fonts)
        FcFontSetDestroy(fonts);
    FcObjectSetDestroy(properties);
    FcPatternDestroy(filter);
    return false;
}

/* `font` is the installed one as it is, before fontconfig's rules embolden or slant it. */
static bool has_style(const FcPattern *asked, const FcPattern *font)
{
    double weight = number_of(asked, FC_WEIGHT), own_weight = number_of(font, FC_WEIGHT);
    const char *style = text_of(asked, FC_STYLE, 0);
    return (weight == UNSET || own_weight == UNSET ||
            fabs(FcWeightToOpenTypeDouble(weight) - FcWeightToOpenTypeDouble(own_weight)) <=
                WEIGHT_TOLERANCE) &&
           (number_of(asked, FC_SLANT) <= FC_SLANT_ROMAN ||
            number_of(font, FC_SLANT) != FC_SLANT_ROMAN) &&
           (!style || has_name(font, FC_STYLE, style));
}

static bool take_if_right(Typeface *typeface, const char *name, const FcPattern *asked,
                          const FcPattern *font, cfa_error *error)
{
    const char *family = text_of(asked, FC_FAMILY, 0);
    if (!family || !font || !text_of(font, FC_FILE, 0) ||
        !(is_generic(family) || has_name(font, FC_FAMILY, family) ||
          has_name(font, FC_FULLNAME, family)))
        return refuse(name, family ? family : name, false, error);
    if (!has_style(asked, font))
        return refuse(name, text_of(font, FC_FAMILY, 0), true, error);
    typeface->path = path_format("%s", text_of(font, FC_FILE, 0));
    typeface->index = (long)fmax(number_of(font, FC_INDEX), 0);
    if (typeface->weight == UNSET && number_of(asked, FC_WEIGHT) != UNSET)
        typeface->weight = (int)FcWeightToOpenTypeDouble(number_of(asked, FC_WEIGHT));
    return true;
}

/* A full name, such as "DejaVu Sans Bold", is no family, and matching would pass it over. */
static const FcPattern *choose(const FcFontSet *sorted, const char *family)
{
    if (!sorted || sorted->nfont == 0)
        return NULL;
    for (int i = 0; family && !has_name(sorted->fonts[0], FC_FAMILY, family) && i < sorted->nfont;
         i++)
        if (has_name(sorted->fonts[i], FC_FULLNAME, family))
            return sorted->fonts[i];
    return sorted->fonts[0];
}

bool typeface_find_installed(Typeface *typeface, const char *name, cfa_error *error)
{
    if (!FcInit())
        return fail(error, CFA_ERROR_SYSTEM,
                    "fontconfig does not start; name a font file instead of \"%s\"", name);
    FcPattern *asked = FcNameParse((const FcChar8 *)name);
    if (!asked)
        return refuse(name, name, false, error);
    if (typeface->weight != UNSET) {
        FcPatternDel(asked, FC_WEIGHT);
        FcPatternAddDouble(asked, FC_WEIGHT, FcWeightFromOpenTypeDouble(typeface->weight));
    }
    FcPattern *query = FcPatternDuplicate(asked);
    FcConfigSubstitute(NULL, query, FcMatchPattern);
    FcDefaultSubstitute(query);
    FcResult result;
    FcFontSet *sorted = FcFontSort(NULL, query, FcFalse, NULL, &result);
    bool ok =
        take_if_right(typeface, name, asked, choose(sorted, text_of(asked, FC_FAMILY, 0)), error);
    if (sorted)
        FcFontSetSortDestroy(sorted);
    FcPatternDestroy(query);
    FcPatternDestroy(asked);
    return ok;
}
