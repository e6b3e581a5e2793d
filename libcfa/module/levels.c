#include "libcfa/module/levels.h"

#include "libcfa/module/exchange.h"

enum {
    STATUS_AT_KEYPAD_LIGHT = 10,
    STATUS_AT_CONTRAST = 13,
    STATUS_AT_BACKLIGHT = 14,
    UNKNOWN = -1
};

/* The CFA835 answers the setting's own command, and the others have it in their status. */
static bool ask(cfa_module *module, unsigned command, Packet *reply, cfa_error *error)
{
    bool has_status = !(module->model->abilities & CAN_GRAPHICS);
    if (request(module, &(Packet){.type = (uint8_t)(has_status ? COMMAND_STATUS : command)}, reply,
                error))
        return true;
    reply->length = 0;
    return module_result(module, error->status != CFA_ERROR_PORT, error);
}

static int byte_at(const Packet *reply, size_t position)
{
    return position < reply->length ? reply->data[position] : UNKNOWN;
}

bool module_read_contrast(cfa_module *module, int *contrast, cfa_error *error)
{
    Packet reply;
    if (!ask(module, COMMAND_CONTRAST, &reply, error))
        return false;
    *contrast = byte_at(&reply, module->model->abilities & CAN_GRAPHICS ? 0 : STATUS_AT_CONTRAST);
    return true;
}

/* A CFA735 does not tell its keypad's. */
bool module_read_backlight(cfa_module *module, Backlight *level, cfa_error *error)
{
    Packet reply;
    if (!ask(module, COMMAND_BACKLIGHT, &reply, error))
        return false;
    unsigned abilities = module->model->abilities;
    if (abilities & CAN_GRAPHICS)
        *level = (Backlight){byte_at(&reply, 0), byte_at(&reply, reply.length > 1 ? 1 : 0)};
    else
        *level = (Backlight){byte_at(&reply, STATUS_AT_BACKLIGHT),
                             byte_at(&reply, abilities & CAN_FINE_CONTRAST ? STATUS_AT_KEYPAD_LIGHT
                                                                           : STATUS_AT_BACKLIGHT)};
    return true;
}

bool module_set_backlight(cfa_module *module, Backlight level, cfa_error *error)
{
    if (level.keypad == level.display || !(module->model->abilities & CAN_KEYPAD_LIGHT))
        return cfa_set_backlight(module, level.display, error);
    return module_result(
        module,
        request(module, &PACKET(COMMAND_BACKLIGHT, (uint8_t)level.display, (uint8_t)level.keypad),
                NULL, error),
        error);
}
