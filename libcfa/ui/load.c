#include "libcfa/ui/load.h"

#include "formats/screen/check.h"
#include "formats/screen/interface.h"
#include "formats/screen/storage.h"
#include "libcfa/ui/focus.h"
#include "libcfa/ui/values.h"

#include <stdlib.h>

/* A page that only shows a setting has no value of its own, and starts with the input's. */
static void share_first_value(cfa_ui *ui, const Field *input)
{
    cfa_error ignored;
    for (int i = 0; i < ui_screen_count(ui); i++) {
        Field *field = scene_find(ui_scene(ui, i), field_name(input));
        if (field && !*field->value)
            scene_set(ui_scene(ui, i), field, input->value, &ignored);
    }
}

void ui_start(cfa_ui *ui)
{
    for (int i = 0; i < ui_screen_count(ui); i++) {
        const Scene *scene = ui_scene(ui, i);
        for (const Field *field = scene->fields; field < scene->fields + scene->field_count;
             field++)
            if (field->kind == &input_kind && *field->value)
                share_first_value(ui, field);
    }
    ui_show_setting(ui, SETS_LANGUAGE);
    focus_refresh(ui, &ui->base);
}

static bool add_own_screen(cfa_ui *ui, int32_t position, cfa_error *error)
{
    const char *name = interface_screen_name(&ui->file, position);
    cfa_screen *screen = calloc(1, sizeof *screen);
    if (!screen)
        return fail_memory(error);
    screen->scene.file = interface_view(&ui->file, position, 0);
    if (scene_start(&screen->scene, &ui->canvas, error))
        return ui_add_screen(ui, name, screen, error);
    cfa_screen_free(screen);
    return fail_in(error, "the screen %s", name);
}

static bool read_file(cfa_ui *ui, Span bytes, bool may_borrow, cfa_error *error)
{
    ui->file.is_ui = true;
    if (!screen_read(bytes, may_borrow, &ui->file, error))
        return false;
    if (!screen_is_valid(&ui->file) || !interface_is_valid(&ui->file))
        return fail_damaged_screen(error, "its tables do not agree");
    for (int32_t i = 0; i < interface_screen_count(&ui->file); i++)
        if (!add_own_screen(ui, i, error))
            return false;
    return true;
}

static bool read_lone_screen(cfa_ui *ui, Span bytes, bool may_borrow, cfa_error *error)
{
    if (!span_starts_with(bytes, SCREEN_MAGIC))
        return fail_data(error, "not an interface; make one with cfa ui");
    cfa_screen *screen = may_borrow ? cfa_screen_load_in_place(bytes.data, bytes.size, error)
                                    : cfa_screen_load(bytes.data, bytes.size, error);
    return screen && ui_add_screen(ui, "screen", screen, error);
}

static cfa_ui *load(Span bytes, bool may_borrow, cfa_error *error)
{
    cfa_ui *ui = ui_new(error);
    if (!ui)
        return NULL;
    if (span_starts_with(bytes, UI_MAGIC) ? read_file(ui, bytes, may_borrow, error)
                                          : read_lone_screen(ui, bytes, may_borrow, error)) {
        ui_start(ui);
        return ui;
    }
    cfa_ui_free(ui);
    return NULL;
}

cfa_ui *cfa_ui_load(const void *data, size_t size, cfa_error *error)
{
    return load((Span){data, size}, false, error);
}

cfa_ui *cfa_ui_load_in_place(const void *data, size_t size, cfa_error *error)
{
    return load((Span){data, size}, true, error);
}
