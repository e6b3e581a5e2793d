/*
 * Sending a command and waiting for its reply. The protocol has no sequence numbers, so a late
 * reply could be mistaken for the next command's. After a timeout, therefore, no command is sent
 * until a ping with unique contents has been echoed. A module answers in order, so a reply that has
 * not come before that echo is lost.
 */
#ifndef MODULE_EXCHANGE_H
#define MODULE_EXCHANGE_H

#include "libcfa/module/module.h"
#include "libcfa/module/traffic.h"

enum { ATTEMPTS = 8 }; /* how many times a command is tried */

/*
 * Sends a command once, with the `pixels` that follow it if it starts a stream. After a failure,
 * was_lost() tells whether it is worth another try. `reply` may be NULL.
 */
bool exchange(cfa_module *module, const Packet *command, Span pixels, Packet *reply,
              cfa_error *error);

/*
 * Whether the command got no reply although the module still answers pings. The module may or may
 * not have carried it out.
 */
bool was_lost(const cfa_module *module, const cfa_error *error);

static inline bool was_refused(const cfa_error *error, ModuleCode code)
{
    return error->status == CFA_ERROR_MODULE && error->module_code == (int)code;
}

/* Whether the module can still be reached after this error, so that cleaning up is worth trying. */
static inline bool module_is_reachable(const cfa_error *error)
{
    return error->status != CFA_ERROR_PORT && error->status != CFA_ERROR_TIMEOUT;
}

/* Like exchange(), but tries up to ATTEMPTS times, so the command must be safe to repeat. */
bool request(cfa_module *module, const Packet *command, Packet *reply, cfa_error *error);

/* Sends one ping, and sets module->in_sync by its answer. False only when the link fails. */
bool exchange_ping(cfa_module *module, int64_t wait_us, cfa_error *error);

/* Measures the round trip of a long ping. `bytes` gets the ping's size in each direction. */
bool exchange_time_ping(cfa_module *module, int64_t *time_us, size_t *bytes, cfa_error *error);

/*
 * Finds out whether the link leads to a CFA835's INTERFACE_USB or INTERFACE_SERIAL. A pty or a
 * network bridge could lead to either.
 */
bool exchange_find_interface(cfa_module *module, int *interface, cfa_error *error);

/*
 * Call it after a command got no reply. If the module has error replies turned off, the command was
 * probably refused: this then rewrites the error to say so, and returns true.
 */
bool exchange_explain_silence(cfa_module *module, cfa_error *error);

#endif
