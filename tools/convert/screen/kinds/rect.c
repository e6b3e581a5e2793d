#include "tools/convert/screen/outline.h"

#include "formats/screen/shape.h"

extern const FieldKind rect_kind;

typedef struct {
    FieldKeys keys;
    OutlineKeys outline;
} RectSettings;

static const OptionGroup groups[] = {
    {&field_option_table, 0}, {&outline_option_table, offsetof(RectSettings, outline)}, {0}};

static bool build(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field)
{
    const RectSettings *settings = plan->settings;
    *(Outline *)builder->parameters = (Outline){settings->outline.border, settings->outline.radius};
    /* A fill alone says which colour the panel should have. */
    if (settings->outline.border == 0 && field->fill != SCREEN_NONE && !settings->keys.colour)
        field->colour = field->fill;
    if (settings->outline.border == 0)
        field->fill = SCREEN_NONE;
    return true;
}

const FieldType rect_type = {
    .kind = &rect_kind,
    .help = "A panel, a frame or a rule; an empty value hides it",
    .options = groups,
    .settings_size = sizeof(RectSettings),
    .default_value = "show",
    .start = {72, 28, {{"border", "1"}, {"radius", "4"}}},
    .build = build,
};
