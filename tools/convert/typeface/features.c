/* OpenType features that put another glyph in a character's place, such as a slashed zero. */
#include "tools/convert/decode/plugin.h"
#include "tools/convert/typeface/rasteriser.h"

enum { ANY_SIZE = 16, FEATURES_MAX = 64 };

bool features_are_possible(const Rasteriser *rasteriser)
{
    FT_Face face = rasteriser->face;
    return face && FT_IS_SFNT(face) && face->charmap &&
           face->charmap->encoding == FT_ENCODING_UNICODE;
}

/* "cv01=2" chooses among alternates. */
static bool check_feature(const char *feature, const char *tags, cfa_error *error)
{
    const char *tag = feature + strspn(feature, "+-");
    size_t length = strcspn(tag, "=");
    bool has_bad_value = tag[length] && (!tag[length + 1] ||
                                         tag[length + 1 + strspn(tag + length + 1, "0123456789")]);
    if (tag - feature <= 1 && !has_bad_value &&
        strstr(tags, text_format(" %.*s ", (int)length, tag).text))
        return true;
    return fail_argument(error,
                         "the font has no OpenType feature \"%.40s\"; its features are:%.700s",
                         feature, strlen(tags) > 1 ? tags : " none");
}

static bool check_features(const Rasteriser *rasteriser, cfa_error *error)
{
    const StringList *features = &rasteriser->settings->features;
    if (features->count > FEATURES_MAX)
        return fail_usage(error, "a %s can be given at most %d times", OPTION("feature"),
                          FEATURES_MAX);
    Buffer tags = {0};
    if (rasteriser->shaper)
        rasteriser->shaping->list_features(rasteriser->shaper, &tags);
    bool ok = true;
    for (size_t i = 0; ok && i < features->count; i++)
        ok = check_feature(features->items[i], buffer_text(&tags), error);
    buffer_free(&tags);
    return ok;
}

bool features_open(Rasteriser *rasteriser, bool is_main, cfa_error *error)
{
    const FontSettings *settings = rasteriser->settings;
    bool is_asked = settings->features.count > 0;
    if ((is_asked || settings->tabular) && features_are_possible(rasteriser)) {
        rasteriser->shaping = plugin_load(PLUGIN_SHAPING, error);
        if (!rasteriser->shaping)
            return !is_asked; /* digits are made equally wide in any case */
        rasteriser->shaper =
            rasteriser->shaping->open(rasteriser->face, ANY_SIZE, ANY_SIZE, &settings->features);
        if (!rasteriser->shaper)
            return fail_memory(error);
    }
    return !is_asked || !is_main || check_features(rasteriser, error);
}

FT_UInt features_find_glyph(const Rasteriser *rasteriser, uint32_t character, FT_UInt usual)
{
    bool is_tabular = rasteriser->settings->tabular && character >= '0' && character <= '9';
    if (!rasteriser->shaper || usual == 0 ||
        (!is_tabular && rasteriser->settings->features.count == 0))
        return usual;
    FT_UInt chosen = rasteriser->shaping->lone_glyph(rasteriser->shaper, character, is_tabular);
    return chosen ? chosen : usual;
}
