#include "libcfa/module/exchange.h"

#include "formats/protocol/wire.h"
#include "libcfa/module/refusal.h"

#include <stdio.h>
#include <string.h>

enum {
    REPLY_WAIT_US = 500000, /* the datasheets' 250 ms, and as much again for the host */
    SLOW_REPLY_WAIT_US = 3500000,
    PINGS = 8,
    FIRST_PING_WAIT_US = 300000,
    PING_WAIT_STEP_US = 80000,
};

static bool answers(const Packet *reply, const Packet *command)
{
    if ((reply->type & TYPE_COMMAND_MASK) != command->type)
        return false;
    if (reply->type >= TYPE_ERROR)
        return true;
    if (command->type == COMMAND_PING)
        return reply->length == command->length &&
               memcmp(reply->data, command->data, command->length) == 0;
    return command->type < COMMAND_FONT || reply->length == 0 || reply->data[0] == command->data[0];
}

static Arrival await_answer(cfa_module *module, const Packet *command, int64_t deadline_us,
                            Packet *reply, cfa_error *error)
{
    /* The count bounds the wait on a line that never falls silent. */
    for (int others = 0; others < 1000; others++) {
        Arrival arrival =
            traffic_receive(module, TYPE_REPLY | command->type, deadline_us, reply, error);
        if (arrival != GOT_PACKET || answers(reply, command))
            return arrival;
        if (module->in_step)
            module->strays++;
    }
    return GOT_NOTHING;
}

bool exchange_ping(cfa_module *module, int64_t wait_us, cfa_error *error)
{
    Packet ping = {.type = COMMAND_PING, .length = 16}, reply;
    snprintf((char *)ping.data, sizeof ping.data, "cfa-ping%08x", (unsigned)module->nonce++);
    module->in_step = false;
    if (!traffic_send(module, &ping, (Span){0}, error))
        return false;
    int64_t deadline_us = module_now_us(module) + wait_us;
    Arrival arrival = await_answer(module, &ping, deadline_us, &reply, error);
    /* An error says nothing of which packet it answers. */
    if (arrival == GOT_PACKET && reply.type >= TYPE_ERROR)
        arrival = await_answer(module, &ping, deadline_us, &reply, error);
    module->in_step = arrival == GOT_PACKET && reply.type < TYPE_ERROR;
    return arrival != LINK_FAILED;
}

static bool get_in_step(cfa_module *module, cfa_error *error)
{
    for (int64_t ping = 0; ping < PINGS && !module->in_step; ping++)
        if (!exchange_ping(module, FIRST_PING_WAIT_US + ping * PING_WAIT_STEP_US, error))
            return false;
    if (!module->in_step)
        return fail(error, CFA_ERROR_TIMEOUT,
                    "the module has stopped answering; check its cable and power");
    return true;
}

static int64_t time_allowed_us(const cfa_module *module, const Packet *command, size_t pixel_bytes)
{
    unsigned baud = module->info.baud;
    /* Until a stream's deadline has passed, even a ping would be taken for pixels. */
    if (pixel_bytes > 0)
        return (baud == BAUD_USB ? STREAM_DEADLINE_USB_MS : STREAM_DEADLINE_SERIAL_MS) * 1000 +
               REPLY_WAIT_US / 2;
    bool slow = command->type == COMMAND_STORE_BOOT_STATE || command->type == COMMAND_RESTART ||
                (command->type == COMMAND_GRAPHICS && command->data[0] == GRAPHICS_SCREENSHOT);
    return (slow ? SLOW_REPLY_WAIT_US : REPLY_WAIT_US << MIN_OF(module->losses, 2U)) +
           wire_time_us(baud, packet_wire_size(command) + FILE_CHUNK);
}

bool exchange(cfa_module *module, const Packet *command, Span pixels, Packet *reply,
              cfa_error *error)
{
    Packet unwanted;
    reply = reply ? reply : &unwanted;
    if (!get_in_step(module, error) || !traffic_send(module, command, pixels, error))
        return false;
    int64_t deadline_us = module_now_us(module) + time_allowed_us(module, command, pixels.size);
    Arrival arrival = await_answer(module, command, deadline_us, reply, error);
    if (arrival == LINK_FAILED)
        return false;
    if (arrival == GOT_NOTHING) {
        module->losses++;
        module->lost++;
        module->in_step = false;
        if (!get_in_step(module, error))
            return false;
        return fail(error, CFA_ERROR_TIMEOUT,
                    "command %d got no answer, though the module answers pings; check the cable",
                    command->type);
    }
    module->losses = 0;
    if (reply->type < TYPE_ERROR)
        return true;
    module->in_step = pixels.size == 0; /* a refused stream's pixels were read as packets */
    return fail_refused(module->model, command, reply, error);
}

bool was_lost(const cfa_module *module, const cfa_error *error)
{
    return error->status == CFA_ERROR_TIMEOUT && module->in_step;
}

bool request(cfa_module *module, const Packet *command, Packet *reply, cfa_error *error)
{
    if (module->model && !check_model_has(module->model, command->type, error))
        return false;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        if (exchange(module, command, (Span){0}, reply, error))
            return true;
        /* A dead program left a file open, or we did, when the reply to an open was lost. */
        cfa_error ignored;
        if (was_refused(error, CODE_ALREADY_OPEN))
            exchange(module, &PACKET(COMMAND_FILE, FILE_OPEN, OPEN_CLOSE), (Span){0}, NULL,
                     &ignored);
        else if (!was_lost(module, error))
            break;
    }
    return false;
}

bool exchange_time_ping(cfa_module *module, int64_t *time_us, size_t *bytes, cfa_error *error)
{
    Packet ping = {.type = COMMAND_PING,
                   .length = (uint8_t)MIN_OF(module->model->ping_max, FILE_CHUNK)};
    memset(ping.data, 'U', ping.length);
    int64_t start_us = module_now_us(module);
    bool ok = request(module, &ping, NULL, error);
    *time_us = MAX_OF(module_now_us(module) - start_us, 1);
    *bytes = packet_wire_size(&ping);
    return ok;
}

/* Only an error reply tells, so it asks about an interface that does not exist. */
bool exchange_find_interface(cfa_module *module, int *interface, cfa_error *error)
{
    Packet reply = {0};
    *interface = module->link->is_usb ? INTERFACE_USB : INTERFACE_SERIAL;
    if (module->link->is_usb ||
        exchange(module, &PACKET(COMMAND_INTERFACE, INTERFACE_COUNT), (Span){0}, &reply, error))
        return true;
    if (error->status == CFA_ERROR_MODULE && reply.length >= 2 &&
        reply.data[reply.length - 2] == INTERFACE_USB)
        *interface = INTERFACE_USB;
    return error->status == CFA_ERROR_MODULE || was_lost(module, error);
}
