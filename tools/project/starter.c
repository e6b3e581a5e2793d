/* cfa init: a first manifest, going by the names of the files in a folder. */
#include "formats/protocol/card_name.h"
#include "tools/project/build.h"

#include <ctype.h>
#include <string.h>

enum { STEM_MAX = 60 };

typedef struct {
    const char *kind, *extension; /* of the output; NULL keeps the source's */
    const char *sources;
    const char *keys;
} Rule;

static const Rule rules[] = {
    {"font", ".cff", " .ttf .otf .ttc .woff .woff2 ", "size = 16\n"},
    {"font", ".cff", " .bdf .pcf .cff ", ""},
    {"image", ".bmp", " .png .jpg .jpeg .bmp .svg .svgz .webp .tif .tiff .tga ", ""},
    {"video", ".clip", " .mp4 .m4v .mov .mkv .webm .avi .mpg .mpeg .gif .apng ", "link = 115200\n"},
    {"file", NULL, " .txt .csv .dat .bin .vid ", ""},
};

typedef struct {
    size_t root_length;
    Buffer *manifest;
    json_t *taken;
} Survey;

static const Rule *find_rule(const char *name)
{
    Path extension = path_format(" %s ", path_extension(name));
    for (char *at = extension.text; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (strstr(rules[i].sources, extension.text))
            return &rules[i];
    return NULL;
}

static Path name_output(const Survey *survey, const char *source, const Rule *rule)
{
    Path stem = path_format("%.*s", STEM_MAX, path_stem(source).text);
    for (char *at = stem.text; *at; at++)
        *at = (char)(isalnum((unsigned char)*at) || *at == '-' ? tolower((unsigned char)*at) : '_');
    const char *extension = rule->extension ? rule->extension : path_extension(source);
    Path name = path_format("%s%s", stem.text, extension);
    for (int twin = 2; json_object_get(survey->taken, name.text); twin++)
        name = path_format("%s-%d%s", stem.text, twin, extension);
    json_object_set_new(survey->taken, name.text, json_true());
    return name;
}

static bool survey_entry(void *context, const char *name, const char *path, cfa_error *error)
{
    const Survey *survey = context;

    if (name_is_litter(name) || strcmp(name, "CMakeLists.txt") == 0)
        return true;
    if (path_is_folder(path) && !disk_is_link(path))
        return path_exists(path_join(path, ".cfa-build").text) ||
               folder_visit(path, survey_entry, context, error);
    const Rule *rule = find_rule(name);
    const char *source = path + survey->root_length,
               *quote = strpbrk(source, ";#'") || *source == ' ' ? "\"" : "";
    if (rule)
        buffer_printf(survey->manifest, "\n[%s %s]\nsource = %s%s%s\n%s", rule->kind,
                      name_output(survey, name, rule).text, quote, source, quote, rule->keys);
    return true;
}

bool starter_write(const char *folder, Buffer *manifest, size_t *count, cfa_error *error)
{
    Survey survey = {strlen(path_join(folder, "").text), manifest, json_object()};
    buffer_printf(
        manifest,
        "; Build this with: cfa build -o out\n"
        "; A section's keys are its command's options: see cfa font --help, and so on.\n\n"
        "[project]\nformat = %d\npanel = tfk ; or yyk, or tml\n",
        MANIFEST_VERSION);
    bool ok = folder_visit(folder, survey_entry, &survey, error);
    *count = json_object_size(survey.taken);
    json_decref(survey.taken);
    if (!ok)
        return false;
    if (*count == 0)
        return fail_data(
            error, "there are no fonts, pictures or videos in %s; put some there first", folder);
    return true;
}
