#include "tools/base/observer.h"

#include <stdarg.h>
#include <stdio.h>

void observer_warn(const Observer *observer, const char *format, ...)
{
    char message[TEXT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    diagnostic_send(observer->diagnostics,
                    &(Diagnostic){.severity = SEVERITY_WARNING, .message = message});
}

void observer_on_notice(void *observer, const char *message)
{
    observer_warn(observer, "%s", message);
}

bool observer_is_cancelled(const Observer *observer)
{
    return observer->cancelled && observer->cancelled(observer->context);
}
