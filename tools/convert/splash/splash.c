/* cfa splash. */
#include "formats/draw/text_layout.h"
#include "tools/base/path.h"
#include "tools/convert/picture/settings.h"
#include "tools/convert/splash/builder.h"
#include "tools/convert/still/load.h"

#include <string.h>

static const SplashSettings defaults = {
    .model = UNSET, .size = {UNSET, UNSET}, .contrast = SPLASH_UNSET, .backlight = SPLASH_UNSET};

#define AT(field) offsetof(SplashSettings, field)
static const Option options[] = {
    {"model", OPT_CHOICE, AT(model), "MODEL", "the module that it is for", ONE_OF(model_names),
     .flags = OPTION_COMMON, LABEL("Module", CONTENT)},
    {"line", OPT_TEXTS, AT(lines), "TEXT", "a row of text, from the top; repeat it for more",
     NO_LIMITS, .flags = OPTION_COMMON | OPTION_NOT_SHARED, LABEL("Lines", CONTENT)},
    {"align", OPT_CHOICE, AT(align), "WHERE", "how the lines are aligned (default left)",
     ONE_OF(text_align_names), .flags = OPTION_COMMON | OPTION_NOT_SHARED,
     LABEL("Alignment", PLACE)},
    {"font", OPT_PATH, AT(font), "SOURCE",
     "a font for characters that the module lacks (default: a few that are built into cfa)",
     NO_LIMITS, .flags = OPTION_FONT, LABEL("Font", FONT)},
    {"image", OPT_PATHS, AT(images), "SOURCE",
     "a picture, whose dark pixels are turned on; may be repeated", NO_LIMITS,
     .flags = OPTION_COMMON | OPTION_NOT_SHARED, LABEL("Pictures", CONTENT)},
    {"at", OPT_TEXTS, AT(places), "COL,ROW", "where each picture goes, in characters (default 0,0)",
     NO_LIMITS, .flags = OPTION_COMMON | OPTION_NOT_SHARED, LABEL("Place", PLACE)},
    {"size", OPT_SIZE, AT(size), "WxH", "scale the pictures to this many pixels", BETWEEN(1, 65535),
     .flags = OPTION_NOT_SHARED, LABEL("Size", PLACE)},
    {"invert", OPT_FLAG, AT(invert), NULL, "turn the picture's light pixels on instead", NO_LIMITS,
     .flags = OPTION_NOT_SHARED, LABEL("Negative", LOOK)},
    {"dither", OPT_CHOICE, AT(dither), "KIND", "mix dots to imitate grey areas (default none)",
     ONE_OF(dither_names), .flags = OPTION_NOT_SHARED, LABEL("Dithering", LOOK)},
    {"strict", OPT_FLAG, AT(strict), NULL,
     "fail if the pictures must be simplified to fit the special characters", NO_LIMITS,
     .flags = OPTION_NOT_SHARED, LABEL("Fail on warnings", TECHNICAL)},
    {"contrast", OPT_INT, AT(contrast), "N",
     "also set the contrast: 0 to 255, but to 50 on the CFA533 and CFA633", BETWEEN(0, 255),
     .flags = OPTION_NOT_SHARED, LABEL("Contrast", LOOK)},
    {"backlight", OPT_INT, AT(backlight), "PERCENT", "also set the backlight's brightness",
     BETWEEN(0, 100), LABEL("Backlight", LOOK)},
};

static bool add_images(SplashBuilder *builder, cfa_error *error)
{
    static const Option place = {
        "at", OPT_POINT, 0, "COL,ROW", NULL, BETWEEN(0, 65535), LABEL("Place", PLACE)};
    const SplashSettings *settings = builder->settings;
    if (string_list_count(&settings->places) > string_list_count(&settings->images))
        return fail_usage(error, "there is an %s without an %s", OPTION("at"), OPTION("image"));
    for (size_t i = 0; i < string_list_count(&settings->images); i++) {
        Point at = {0, 0};
        if (i < string_list_count(&settings->places) &&
            !setting_parse((Setting){&place, &at}, string_list_at(&settings->places, i), error))
            return fail_usage(error, "%s needs the form COL,ROW, not \"%s\"", OPTION("at"),
                              string_list_at(&settings->places, i));
        if (!splash_builder_add_image(builder, string_list_at(&settings->images, i), at, error))
            return false;
    }
    return true;
}

static bool run(const Job *job, cfa_error *error)
{
    const SplashSettings *settings = job->settings;
    if (settings->model == UNSET)
        return fail_usage(error,
                          "say which module the splash screen is for, with %s cfa533, cfa631, "
                          "cfa633, cfa635, cfa735 or cfa835",
                          OPTION("model"));
    if (*path_extension(job->output) && !path_has_extension(job->output, ".splash"))
        return fail_usage(error, "%s: a splash screen's name must end in .splash", job->output);
    const Model *model = &models[settings->model];
    if (settings->contrast > model->contrast_max)
        return fail_argument(error, "contrast on the %s is 0 to %d, not %d", model->name,
                             model->contrast_max, settings->contrast);

    SplashBuilder builder = {.job = job,
                             .settings = settings,
                             .splash = {.model = model,
                                        .contrast = settings->contrast,
                                        .backlight = settings->backlight}};
    memset(builder.splash.screen.codes, ' ', sizeof builder.splash.screen.codes);
    if (!splash_builder_add_lines(&builder, error))
        return false;
    if (!add_images(&builder, error))
        return false;
    if (!splash_builder_assign_cells(&builder, error))
        return false;
    Buffer file = {0};
    splash_write(&builder.splash, &file);
    bool ok = job_write(job, job->output, &file, error);
    buffer_free(&file);
    return ok;
}

const OptionTable splash_option_table = OPTION_TABLE("Splash screen", options, defaults);
static const OptionGroup groups[] = {{&splash_option_table, 0}, {0}};

static bool declare_links(const Job *job, cfa_error *error)
{
    const SplashSettings *settings = job->settings;
    for (size_t i = 0; i < string_list_count(&settings->images); i++)
        if (!picture_declare_files(job, string_list_at(&settings->images, i), error))
            return false;
    return true;
}

const Converter splash_converter = {
    .name = "splash",
    .options = groups,
    .settings_size = sizeof(SplashSettings),
    .has_no_source = true,
    .run = run,
    .declare_more_files = declare_links,
};
