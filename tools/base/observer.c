#include "tools/base/observer.h"

#include <stdarg.h>
#include <stdio.h>

void observer_warn(const Observer *observer, const char *format, ...)
{
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (observer->warn)
        observer->warn(observer->context, message);
}

bool observer_is_cancelled(const Observer *observer)
{
    return observer->cancelled && observer->cancelled(observer->context);
}
