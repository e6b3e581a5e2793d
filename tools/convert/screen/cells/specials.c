#include "tools/convert/screen/cells/specials.h"

/* For a screen whose fields can need all the special characters. */
static void warn_of_gaps(ScreenBuilder *builder, int line, const char *users)
{
    Text message =
        text_format("the fields can need all %d special characters at once (%.400s); whenever "
                    "they do, none is left for solid cells, which then have gaps between them",
                    SPECIAL_COUNT, users);
    screen_builder_advise(builder, line, message.text);
}

void specials_reserve(ScreenBuilder *builder, Rows fields)
{
    const ScreenFile *file = &builder->file;
    StringMap image_patterns = {0};
    Buffer users = {0};
    int counts[FAMILY_COUNT] = {0}, line = 1, first_solid_line = 0;
    for (int32_t i = 0; i < fields.count; i++) {
        const FieldPlan *plan = &builder->layout->fields[i];
        if (!plan->type->count_specials)
            continue;
        SpecialNeed need = plan->type->count_specials(
            file, screen_row(file, TABLE_FIELDS, fields.first + i), &image_patterns);
        if (need.can_be_solid && first_solid_line == 0)
            first_solid_line = plan->section->line;
        counts[need.family] += need.count;
        if (need.count > 0) {
            buffer_printf(&users, "%s%s %d", users.size > 0 ? ", " : "", plan->section->name,
                          need.count);
            line = plan->section->line;
        }
    }
    int across = builder->layout->model->cell_width - 1, total = 0;
    const int family_sizes[FAMILY_COUNT] = {across,
                                            across,
                                            CELL_HEIGHT - 1,
                                            CELL_HEIGHT - 1,
                                            CELL_HEIGHT,
                                            (int)string_map_count(&image_patterns),
                                            counts[FAMILY_OTHER]};
    for (size_t family = 0; family < FAMILY_COUNT; family++)
        total += MIN_OF(counts[family], family_sizes[family]);
    if (total > SPECIAL_COUNT)
        manifest_mistake(&builder->layout->manifest, line,
                         "the fields can need %d special characters at once, and the %s has %d "
                         "(%.400s); use fewer of them, or smaller images",
                         total, builder->layout->model->name, SPECIAL_COUNT, buffer_text(&users));
    if (total == SPECIAL_COUNT && builder->layout->model->rom == ROM_635 && first_solid_line > 0)
        warn_of_gaps(builder, first_solid_line, buffer_text(&users));
    ((ScreenGrid *)screen_row(file, TABLE_GRID, screen_count(file, TABLE_GRID) - 1))->reserved =
        total;
    string_map_free(&image_patterns);
    buffer_free(&users);
}
