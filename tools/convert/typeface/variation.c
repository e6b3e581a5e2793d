/* Variable fonts: named instances and axes. */
#include "tools/convert/typeface/rasteriser.h"

#include FT_MULTIPLE_MASTERS_H
#include FT_SFNT_NAMES_H
#include FT_TRUETYPE_TABLES_H
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { AXES_MAX = 64, FIXED_ONE = 65536, REGULAR = 400, NAME_MAX_LENGTH = 64 };

typedef struct {
    FT_Face face;
    FT_MM_Var *design;
    FT_Fixed values[AXES_MAX];
} Variation;

typedef struct {
    char text[NAME_MAX_LENGTH];
} Name;

static Name axis_tag(const FT_Var_Axis *axis)
{
    return (Name){{(char)(axis->tag >> 24), (char)(axis->tag >> 16), (char)(axis->tag >> 8),
                   (char)axis->tag}};
}

/* Instance names are ASCII in practice, whether they are stored in bytes or in UTF-16. */
static Name instance_name(FT_Face face, FT_UInt id)
{
    Name name = {""};
    FT_SfntName entry;
    for (FT_UInt i = 0; !name.text[0] && FT_Get_Sfnt_Name(face, i, &entry) == 0; i++)
        for (size_t at = 0, length = 0;
             entry.name_id == id && at < entry.string_len && length + 1 < sizeof name.text; at++)
            if (entry.string[at])
                name.text[length++] = (char)entry.string[at];
    return name;
}

static bool set_instance(Variation *variation, const char *wanted, cfa_error *error)
{
    const FT_MM_Var *design = variation->design;
    for (FT_UInt i = 0; i < design->num_namedstyles; i++) {
        if (strcasecmp(instance_name(variation->face, design->namedstyle[i].strid).text, wanted) ==
            0) {
            memcpy(variation->values, design->namedstyle[i].coords,
                   design->num_axis * sizeof(FT_Fixed));
            return true;
        }
    }
    Buffer names = {0};
    for (FT_UInt i = 0; i < design->num_namedstyles; i++)
        buffer_printf(&names, "%s%s", i ? ", " : "",
                      instance_name(variation->face, design->namedstyle[i].strid).text);
    error_set(error, CFA_ERROR_ARGUMENT, "it has no instance \"%s\"; it has: %s", wanted,
              buffer_text(&names));
    buffer_free(&names);
    return false;
}

static bool set_axis(Variation *variation, const char *tag, double value, cfa_error *error)
{
    Buffer axes = {0};
    bool found = false;
    for (FT_UInt i = 0; i < variation->design->num_axis; i++) {
        const FT_Var_Axis *axis = &variation->design->axis[i];
        double low = (double)axis->minimum / FIXED_ONE, high = (double)axis->maximum / FIXED_ONE;
        buffer_printf(&axes, "%s%s %g to %g", i ? ", " : "", axis_tag(axis).text, low, high);
        if (strcasecmp(axis_tag(axis).text, tag) == 0 && value >= low && value <= high) {
            variation->values[i] = lround(value * FIXED_ONE);
            found = true;
        }
    }
    if (!found)
        error_set(error, CFA_ERROR_ARGUMENT, "it cannot have %s=%g; its axes are: %s", tag, value,
                  buffer_text(&axes));
    buffer_free(&axes);
    return found;
}

static bool parse_axis(Variation *variation, const char *text, cfa_error *error)
{
    const char *equals = strchr(text, '=');
    char *end = NULL;
    double value = equals ? strtod(equals + 1, &end) : 0;
    if (!equals || end == equals + 1 || *end)
        return fail_usage(error, "%s needs the form wdth=75, not \"%s\"", OPTION("axis"), text);
    return set_axis(variation, text_format("%.*s", (int)strcspn(text, " ="), text).text, value,
                    error);
}

static bool choose_values(Variation *variation, const Rasteriser *rasteriser, bool is_main,
                          cfa_error *error)
{
    const FontSettings *settings = rasteriser->settings;
    const Typeface *typeface = rasteriser->typeface;
    cfa_error ignored;
    /* Start from the regular weight, since many variable fonts default to their thinnest. */
    if (!FT_IS_NAMED_INSTANCE(variation->face))
        set_axis(variation, "wght", REGULAR, &ignored);
    if (is_main && settings->instance && !set_instance(variation, settings->instance, error))
        return false;
    if (typeface->weight != UNSET &&
        !set_axis(variation, "wght", typeface->weight, is_main ? error : &ignored) && is_main)
        return false;
    if (!is_main)
        return true;
    for (size_t i = 0; i < string_list_count(&settings->axes); i++)
        if (!parse_axis(variation, string_list_at(&settings->axes, i), error))
            return false;
    return true;
}

static bool check_static(const Rasteriser *rasteriser, cfa_error *error)
{
    const Typeface *typeface = rasteriser->typeface;
    const TT_OS2 *metrics = FT_Get_Sfnt_Table(rasteriser->face, FT_SFNT_OS2);
    bool right_weight = typeface->weight == UNSET || typeface->is_installed ||
                        typeface->weight == (metrics ? metrics->usWeightClass : REGULAR);
    if (right_weight && !rasteriser->settings->instance &&
        string_list_count(&rasteriser->settings->axes) == 0)
        return true;
    return fail_argument(error,
                         "not a variable font, so %s, %s and %s cannot change it; choose the file "
                         "of the style that you want",
                         OPTION("weight"), OPTION("axis"), OPTION("instance"));
}

bool variation_apply(Rasteriser *rasteriser, bool is_main, cfa_error *error)
{
    Variation variation = {.face = rasteriser->face};
    if (!FT_HAS_MULTIPLE_MASTERS(variation.face) ||
        FT_Get_MM_Var(variation.face, &variation.design) != 0)
        return !is_main || check_static(rasteriser, error);
    FT_UInt count = variation.design->num_axis;
    bool ok = (count <= AXES_MAX &&
               FT_Get_Var_Design_Coordinates(variation.face, count, variation.values) == 0) ||
              fail_data(error, "its axes are damaged");
    if (ok)
        ok = choose_values(&variation, rasteriser, is_main, error);
    if (ok && FT_Set_Var_Design_Coordinates(variation.face, count, variation.values) != 0)
        ok = fail_data(error, "its axes are damaged");
    FT_Done_MM_Var(rasteriser->library, variation.design);
    return ok;
}
