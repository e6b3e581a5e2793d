#include "tools/convert/screen/scale.h"

#include "formats/screen/number.h"

bool scale_build(ScreenBuilder *builder, const FieldPlan *plan, const ScaleKeys *scale,
                 ScaleEnds *ends)
{
    ends->min = screen_builder_add_string(builder, scale->min ? scale->min : "");
    ends->max = screen_builder_add_string(builder, scale->max ? scale->max : "");
    double min, max;
    if (!scale->min || !scale->max || !number_parse(scale->min, &min) ||
        !number_parse(scale->max, &max) || min != max)
        return true;
    manifest_mistake(&builder->layout->manifest, layout_line(builder->layout, plan, "max"),
                     "min and max are both %g; make them differ", min);
    return false;
}

static json_t *limit_of(const ScreenFile *file, int32_t place)
{
    double number;
    return number_parse(screen_string(file, place), &number) ? json_real(number) : json_null();
}

void scale_add_facts(const ScreenFile *file, ScaleEnds ends, json_t *facts)
{
    json_object_set_new(facts, "min", limit_of(file, ends.min));
    json_object_set_new(facts, "max", limit_of(file, ends.max));
}
