#include "tools/convert/screen/picture_fields.h"

extern const FieldKind video_kind;

static const StringList no_sources = {0};
static const Option options[] = {
    {"source", OPT_TEXTS, 0, "FILE", "a video, or numbered pictures such as frame%03d.png",
     NO_LIMITS, .flags = OPTION_COMMON | OPTION_SOURCE, LABEL("Made from", CONTENT)},
};

#define AT(field) offsetof(PictureFieldSettings, field)
static const OptionTable table = OPTION_TABLE("Video", options, no_sources);
static const OptionGroup groups[] = {{&field_option_table, AT(keys)},
                                     {&table, AT(sources)},
                                     {&picture_option_table, AT(video.picture)},
                                     {&motion_option_table, AT(video.motion)},
                                     {0}};

static bool build(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field)
{
    return picture_field_build(builder, plan, true, field);
}

static void add_facts(const Field *field, json_t *facts)
{
    json_object_set_new(facts, "frames", json_integer(field_pictures(field).count));
}

const FieldType video_type = {
    .kind = &video_kind,
    .help = "Plays a video in a loop; its value is play or pause",
    .options = groups,
    .settings_size = sizeof(PictureFieldSettings),
    .default_value = "play",
    .has_own_colours = true,
    .set_defaults = picture_field_set_defaults,
    .start = {.width = 48, .height = 40},
    .build = build,
    .add_facts = add_facts,
};
