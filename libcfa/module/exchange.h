/*
 * Request and reply. The protocol has no sequence numbers, so a late reply looks like the next
 * one. After any silence, nothing more is asked until a ping with fresh contents has come back.
 * A module answers in order, so an answer that comes ahead of that echo was slow, and not lost.
 */
#ifndef MODULE_EXCHANGE_H
#define MODULE_EXCHANGE_H

#include "libcfa/module/module.h"
#include "libcfa/module/traffic.h"

enum { ATTEMPTS = 8 };

/*
 * Sends a command once, with the `pixels` that follow it if it starts a stream. After a failure,
 * was_lost() tells whether it is worth another try. `reply` may be NULL.
 */
bool exchange(cfa_module *module, const Packet *command, Span pixels, Packet *reply,
              cfa_error *error);

/* Whether the last exchange got no answer from a module that is alive. It may have been obeyed. */
bool was_lost(const cfa_module *module, const cfa_error *error);

static inline bool was_refused(const cfa_error *error, ModuleCode code)
{
    return error->status == CFA_ERROR_MODULE && error->module_code == (int)code;
}

/* Whether the module is still there to be tidied up after this failure. */
static inline bool module_survived(const cfa_error *error)
{
    return error->status != CFA_ERROR_PORT && error->status != CFA_ERROR_TIMEOUT;
}

/* Sends a command that is safe to repeat, until it is answered. */
bool request(cfa_module *module, const Packet *command, Packet *reply, cfa_error *error);

/* Sends one ping, and sets module->in_sync by its answer. False only when the link fails. */
bool exchange_ping(cfa_module *module, int64_t wait_us, cfa_error *error);

/* How long the longest ping takes there and back, and how many bytes it is each way. */
bool exchange_time_ping(cfa_module *module, int64_t *time_us, size_t *bytes, cfa_error *error);

/* Which of a CFA835's interfaces we are on. A pty or a network bridge could lead to either. */
bool exchange_find_interface(cfa_module *module, int *interface, cfa_error *error);

/* After a command went unanswered: true, with the error rewritten, if that is how this module
 * refuses. */
bool exchange_explain_silence(cfa_module *module, cfa_error *error);

#endif
