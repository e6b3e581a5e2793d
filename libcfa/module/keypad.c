/* Reading key presses, after turning on the module's key reports if they are off. */
#include "formats/protocol/keys.h"
#include "libcfa/module/exchange.h"

#include <string.h>

enum { STATUS_AT_MASKS = 5 };

static bool change_setting(cfa_module *module, const Packet *change, const Packet *undo,
                           cfa_error *error)
{
    module->keypad.undo[module->keypad.undo_count++] = *undo;
    return request(module, change, NULL, error);
}

static bool unmask_keys(cfa_module *module, cfa_error *error)
{
    bool has_status = model_has_command(module->model, COMMAND_STATUS);
    Packet reply, query = {.type = has_status ? COMMAND_STATUS : COMMAND_KEY_MASKS};
    if (!request(module, &query, &reply, error))
        return false;
    size_t at = has_status ? STATUS_AT_MASKS : 0;
    const uint8_t *masks = reply.data + at;
    uint8_t all = module->model->abilities & CAN_KEY_LEGENDS ? 0x0F : 0x3F;
    if (reply.length < at + 2 || (masks[0] & masks[1] & all) == all)
        return true;
    return change_setting(module, &PACKET(COMMAND_KEY_MASKS, all, all),
                          &PACKET(COMMAND_KEY_MASKS, masks[0], masks[1]), error);
}

/* The reply to reading an interface's settings has the layout of the command that sets them. */
static bool enable_reports(cfa_module *module, cfa_error *error)
{
    Packet found[INTERFACE_COUNT];
    for (int i = 0; i < INTERFACE_COUNT; i++) {
        if (!request(module, &PACKET(COMMAND_INTERFACE, (uint8_t)i), &found[i], error))
            return false;
        if (found[i].length < 2)
            return true;
        found[i].type = COMMAND_INTERFACE;
    }
    if (found[INTERFACE_SERIAL].data[1] & found[INTERFACE_USB].data[1] & SENDS_REPORTS)
        return true;

    int ours;
    if (!exchange_find_interface(module, &ours, error))
        return false;
    Packet change = found[ours];
    change.data[1] |= SENDS_REPORTS;
    return change.data[1] == found[ours].data[1] ||
           change_setting(module, &change, &found[ours], error);
}

/* A refusal is no error: such firmware most likely has its factory settings, with reports on. */
static bool start_listening(cfa_module *module, cfa_error *error)
{
    module->keypad.is_listening = true;
    bool ok = unmask_keys(module, error);
    if (ok && module->model->abilities & CAN_GRAPHICS)
        ok = enable_reports(module, error);
    return ok || error->status == CFA_ERROR_MODULE;
}

bool cfa_next_key(cfa_module *module, unsigned milliseconds, cfa_key *key, bool *pressed,
                  cfa_error *error)
{
    Keypad *keypad = &module->keypad;
    int64_t deadline_us = module_now_us(module) + (int64_t)milliseconds * 1000;
    *key = CFA_KEY_NONE;
    *pressed = false;
    if (!keypad->is_listening && !start_listening(module, error))
        return module_result(module, false, error);

    while (traffic_await_key(module, deadline_us, error)) {
        if (keypad->count == 0)
            return true;
        int found;
        bool is_key = key_from_report(keypad->reports[0], &found, pressed);
        memmove(keypad->reports, keypad->reports + 1, --keypad->count);
        if (is_key) {
            *key = (cfa_key)found;
            return true;
        }
    }
    return module_result(module, false, error);
}

const char *cfa_key_name(cfa_key key)
{
    return key >= CFA_KEY_UP && key <= CFA_KEY_LOWER_RIGHT ? key_names[key - CFA_KEY_UP] : "";
}
