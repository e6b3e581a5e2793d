#include "libcfa/module/module.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* The link may be the application's, so it need not have filled in anything. */
static bool fail_link(const cfa_module *module, cfa_error *reason, cfa_error *error)
{
    reason->message[sizeof reason->message - 1] = '\0';
    cfa_status status = module->card_access ? reason->status : CFA_ERROR_PORT;
    return fail(error, status, "%s",
                *reason->message ? reason->message : "the link to the module failed");
}

bool module_link_write(cfa_module *module, Span bytes, cfa_error *error)
{
    cfa_error reason = {0};
    return module->link.write(module->link.user, bytes.data, bytes.size, &reason) ||
           fail_link(module, &reason, error);
}

bool module_link_read(cfa_module *module, uint8_t *bytes, size_t *size, int64_t deadline_us,
                      cfa_error *error)
{
    cfa_error reason = {0};
    return module->link.read(module->link.user, bytes, size, deadline_us, &reason) ||
           fail_link(module, &reason, error);
}

bool module_link_set_baud(cfa_module *module, unsigned baud, cfa_error *error)
{
    cfa_error reason = {0};
    if (!module->link.set_baud || module->link.set_baud(module->link.user, baud, &reason))
        return true;
    return fail_link(module, &reason, error);
}

void module_free_on_close(cfa_module *module, void *user)
{
    module->owned_user = user;
}

void module_ignore_cancelling(cfa_module *module, bool is_on)
{
    module->must_finish = is_on;
}

bool module_check_not_cancelled(const cfa_module *module, cfa_error *error)
{
    const cfa_options *options = &module->options;
    if (!module->must_finish && options->cancelled && options->cancelled(options->user))
        return fail_cancelled(error);
    return true;
}

void module_notice(const cfa_module *module, const char *format, ...)
{
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (module->options.notice)
        module->options.notice(module->options.user, message);
}

void module_file_changes(cfa_module *module, const char *name)
{
    for (LoadedFont *font = module->fonts; font < module->fonts + SLOT_COUNT; font++)
        if (card_name_compare(font->name, card_path_from_root(name)) == 0)
            font->is_stale = true;
}

bool module_result(const cfa_module *module, bool ok, cfa_error *error)
{
    size_t length = strlen(module->port);
    if (!ok &&
        (strncmp(error->message, module->port, length) != 0 || error->message[length] != ':'))
        error_prefix(error, "%s", module->port);
    return ok;
}

void read_sized_struct(void *ours, size_t our_size, const void *theirs)
{
    memset(ours, 0, our_size);
    if (theirs)
        memcpy(ours, theirs, MIN_OF(our_size, *(const size_t *)theirs));
}
