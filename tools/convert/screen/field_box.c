#include "tools/convert/screen/field_box.h"

#include <string.h>

enum { NEAREST_COUNT = 3 };

void placeholders_collect(const Layout *layout, Placeholders *placeholders)
{
    for (size_t i = 0; i < layout->field_count; i++) {
        const char *box = layout->fields[i].keys->box;
        if (box && box[0] == '#')
            placeholders->items[placeholders->count++].svg.name = box + 1;
    }
}

static void list_nearest(const Buffer *names, const char *typed, Buffer *list)
{
    for (int i = 0; i < NEAREST_COUNT; i++) {
        Suggestion nearest = {.typed = typed};
        for (const char *name = NULL; (name = buffer_next_string(names, name)) != NULL;)
            if (!strstr(buffer_text(list), text_format("\"%.80s\"", name).text))
                suggestion_consider(&nearest, name);
        if (nearest.best)
            buffer_printf(list, "%s\"%.80s\"", i > 0 ? ", " : "", nearest.best);
    }
}

static bool fail_unknown_element(Layout *layout, const char *name, cfa_error *error)
{
    Buffer names = {0}, nearest = {0};
    layout_list_elements(layout, &names);
    list_nearest(&names, name, &nearest);
    error_set(error, CFA_ERROR_DATA, "the background has no element called \"%s\"; %s%s", name,
              nearest.size > 0 ? "the nearest names are "
                               : "it has no names, so export it with its ids",
              buffer_text(&nearest));
    buffer_free(&names);
    buffer_free(&nearest);
    return false;
}

static bool check_placeholder(ScreenBuilder *builder, int line, cfa_error *error)
{
    const SvgBox *element = &builder->placeholder->svg;
    if (!builder->placeholder->is_in_svg)
        return fail_data(error, "box = #%s needs an SVG as the background; or give X,Y,W,H",
                         element->name);
    if (element->match_count == 0)
        return fail_unknown_element(builder->layout, element->name, error);
    if (!element->has_bounds)
        return fail_data(error, "the background's element \"%s\" is empty, so it gives no box",
                         element->name);
    if (element->match_count > 1)
        screen_builder_warn(builder, line,
                            "the background has %d elements called \"%s\", and the first is used; "
                            "rename the others",
                            element->match_count, element->name);
    return true;
}

static bool check_on_grid(const Model *model, Rect box, cfa_error *error)
{
    if (rect_fits(box, model->columns, model->rows))
        return true;
    return fail_data(error,
                     "%dx%d characters at column %d, row %d lie outside the %s's %dx%d; columns "
                     "and rows count from 0",
                     box.width, box.height, box.x, box.y, model->name, model->columns, model->rows);
}

/* True for a misspelt model too, which has an error of its own. */
static bool names_a_model(const Layout *layout)
{
    return layout->shared && section_find(&layout->manifest, layout->shared, "model");
}

static bool find_box(ScreenBuilder *builder, const FieldPlan *plan, Rect *box, cfa_error *error)
{
    static const Option numbers = {
        "box", OPT_RECT, 0, "X,Y,W,H or #ID", NULL, BETWEEN(-65535, 65535)};
    cfa_error reason;
    if (!plan->keys->box)
        return fail_data(error, "%s has no box; add box = X,Y,W,H, or box = #ID",
                         plan->section->name);
    if (builder->placeholder) {
        if (!check_placeholder(builder, layout_line(builder->layout, plan, "box"), error))
            return false;
        *box = builder->placeholder->box;
    } else if (!setting_parse((Setting){&numbers, box}, plan->keys->box, &reason)) {
        return fail_data(error, "box %s", reason.message);
    }
    const Model *model = builder->layout->model;
    if (!names_a_model(builder->layout) && box->height == 1 &&
        strcmp(plan->section->kind, "text") == 0)
        screen_builder_warn(builder, layout_line(builder->layout, plan, "box"),
                            "the box of %s is 1 pixel tall; for columns and rows, put a model in "
                            "[screen], as in model = cfa635",
                            plan->section->name);
    return (model ? check_on_grid(model, *box, error) : rect_check_on_panel(*box, error)) ||
           fail_in(error, "the box of %s", plan->section->name);
}

bool field_box_set(ScreenBuilder *builder, const FieldPlan *plan, const Placeholders *placeholders,
                   ScreenField *field)
{
    builder->placeholder = NULL;
    if (plan->keys->box)
        for (size_t i = 0; i < placeholders->count; i++)
            if (placeholders->items[i].svg.name == plan->keys->box + 1)
                builder->placeholder = &placeholders->items[i];
    if (builder->placeholder && placeholders->background_failed)
        return false;

    Rect box = {0};
    cfa_error error;
    if (!find_box(builder, plan, &box, &error))
        return screen_builder_fail(builder, layout_line(builder->layout, plan, "box"), &error);
    field->x = box.x;
    field->y = box.y;
    field->width = box.width;
    field->height = box.height;
    return true;
}
