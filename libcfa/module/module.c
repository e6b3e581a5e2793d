#include "libcfa/module/module.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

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
