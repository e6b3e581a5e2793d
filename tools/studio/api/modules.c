#include "tools/studio/api/modules.h"

#include "tools/doctor/doctor.h"
#include "tools/ports/usb.h"
#include "tools/showing/display.h"
#include "tools/sim/ports/sim_folder.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"

#include <string.h>

static void add_module(json_t *modules, const char *port, const char *model, bool is_chosen)
{
    for (size_t i = 0; i < json_array_size(modules); i++)
        if (strcmp(json_text_of(json_array_get(modules, i), "name"), port) == 0)
            return;
    json_array_append_new(modules, json_pack("{so so sb}", "name", describe_text(port), "model",
                                             json_safe(model), "isChosen", is_chosen));
}

/* Those from the command line come first, then those on USB, and the virtual one last. */
static json_t *list_modules(const StudioState *state, cfa_error *problem)
{
    json_t *modules = json_array();
    Buffer named = {0};
    *problem = (cfa_error){0};
    if (port_named_at(state->port, 0) || string_list_count(&state->port->serials) > 0)
        ports_choose(state->port, false, state->observer, &named, problem);
    for (const char *port = NULL; (port = buffer_next_string(&named, port)) != NULL;)
        add_module(modules, port, "", true);
    buffer_free(&named);

    UsbModules usb = {0};
    cfa_error ignored;
    usb_modules_find(&usb, &ignored);
    for (size_t i = 0; usb_module_at(&usb, i); i++)
        add_module(modules, usb_module_at(&usb, i)->port.text, usb_module_at(&usb, i)->model,
                   false);
    array_free(&usb.found);
    add_module(modules, VIRTUAL_MODULE, "CFA835", false);
    return modules;
}

json_t *api_modules(StudioState *state, const json_t *request, cfa_error *error)
{
    (void)request, (void)error;
    cfa_error problem;
    lock_take(state->module_lock);
    module_stop_mirroring(state); /* --serial may need to ask that module for its number */
    json_t *modules = list_modules(state, &problem);
    lock_release(state->module_lock);
    return json_pack("{so so}", "modules", modules, "problem", json_safe(problem.message));
}

bool module_find_port(const StudioState *state, const char *name, const Model *model, Path *port,
                      cfa_error *error)
{
    if (strcmp(name, VIRTUAL_MODULE) == 0) {
        int number = (model ? model : &models[MODEL_INDEX_CFA835])->number;
        *port = path_format(SIM_PORT_PREFIX "%s-%d,model=cfa%d",
                            path_join(state->scratch.text, VIRTUAL_MODULE).text, number, number);
        return true;
    }
    json_t *modules = list_modules(state, error);
    bool is_listed = false;
    for (size_t i = 0; i < json_array_size(modules); i++)
        is_listed |= strcmp(json_text_of(json_array_get(modules, i), "name"), name) == 0;
    json_decref(modules);
    *port = path_format("%s", name);
    return is_listed || fail(error, CFA_ERROR_PORT,
                             "the module %s is not there; plug it in, or choose another", name);
}

void module_stop_mirroring(StudioState *state)
{
    cfa_close(state->mirror);
    state->mirror = NULL;
}

bool module_show_drawing(cfa_module *module, const TrialDrawing *drawing, cfa_error *error)
{
    const Bitmap *ink = &drawing->ink;
    const cfa_info *info = cfa_get_info(module);
    const Model *model = drawing->model;
    if (model && (model->columns != info->columns || model->rows != info->rows))
        return fail(
            error, CFA_ERROR_UNSUPPORTED,
            "this is for the %s, with %dx%d characters, but the module is a %s, with %dx%d; "
            "change its model, or choose the virtual module",
            model->name, model->columns, model->rows, info->model, info->columns, info->rows);
    if (drawing->splash.size > 0)
        return cfa_clear(module, error) &&
               cfa_show(module, drawing->splash.data, drawing->splash.size, CFA_AS_STORED,
                        CFA_AS_STORED, 0, error);
    return cfa_show_pixels(module, ink->pixels, 0, 0, ink->width, ink->height, 0, error);
}

static bool open_mirror(StudioState *state, const char *name, const Model *model, cfa_error *error)
{
    bool has_right_model = strcmp(name, VIRTUAL_MODULE) != 0 || state->mirror_model == model;
    if (state->mirror && strcmp(state->mirror_choice.text, name) == 0 && has_right_model)
        return true;
    module_stop_mirroring(state);
    Path port;
    if (!module_find_port(state, name, model, &port, error))
        return false;
    state->mirror = port_open(state->port, port.text, state->observer, error);
    state->mirror_choice = path_format("%s", name);
    state->mirror_model = model;
    return state->mirror != NULL;
}

/* A simulated module has no display to look at, so the page gets a picture of it. */
static json_t *show_on_mirror(StudioState *state, const json_t *request, cfa_error *error)
{
    TrialDrawing drawing;
    bool ok = trial_draw(state, request, &drawing, error) &&
              open_mirror(state, json_text_of(request, "module"), drawing.model, error) &&
              module_show_drawing(state->mirror, &drawing, error);
    trial_free(&drawing);
    if (!ok)
        return NULL;
    if (strncmp(cfa_get_info(state->mirror)->port, SIM_PORT_PREFIX, strlen(SIM_PORT_PREFIX)) != 0)
        return json_object();
    Bitmap shown;
    return display_read(state->mirror, &shown, error) ? describe_glass(request, &shown, error)
                                                      : NULL;
}

/* Without a module, it gives the port back. */
json_t *api_mirror(StudioState *state, const json_t *request, cfa_error *error)
{
    bool is_on = *json_text_of(request, "module");
    lock_take(state->module_lock);
    json_t *answer = is_on ? show_on_mirror(state, request, error) : json_object();
    if (!is_on || !answer)
        module_stop_mirroring(state);
    lock_release(state->module_lock);
    return answer;
}

static bool is_closing(void *state)
{
    return tasks_are_closing(&((StudioState *)state)->tasks);
}

static json_t *run_doctor(StudioState *state, const char *port, cfa_error *error)
{
    cfa_module *module =
        port_open(state->port, port, (Observer){.context = state, .cancelled = is_closing}, error);
    if (!module)
        return NULL;
    DoctorReport report = {0};
    Buffer text = {0};
    doctor_run_checks(module, &report, error); /* the report names whatever failed */
    doctor_format(module, &report, &text);
    json_t *answer = json_pack("{so sI}", "report", describe_text(buffer_text(&text)), "problems",
                               (json_int_t)doctor_report_count(&report, CHECK_DIFFERS) +
                                   (json_int_t)doctor_report_count(&report, CHECK_FAILED));
    buffer_free(&text);
    array_free(&report.results);
    cfa_close(module);
    return answer;
}

json_t *api_doctor(StudioState *state, const json_t *request, cfa_error *error)
{
    Path port;
    lock_take(state->module_lock);
    module_stop_mirroring(state);
    json_t *answer = module_find_port(state, json_text_of(request, "module"), NULL, &port, error)
                         ? run_doctor(state, port.text, error)
                         : NULL;
    lock_release(state->module_lock);
    return answer;
}
