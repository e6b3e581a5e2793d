#include "formats/support/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void append(cfa_error *error, const char *text)
{
    size_t used = strlen(error->message);
    size_t length = strnlen(text, sizeof error->message - used - 1);
    memcpy(error->message + used, text, length);
    error->message[used + length] = '\0';
}

void error_set(cfa_error *error, cfa_status status, const char *format, ...)
{
    cfa_error fresh = {.status = status}; /* the arguments may point into the old message */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}

void error_set_errno(cfa_error *error, const char *format, ...)
{
    const char *reason = strerror(errno);

    *error = (cfa_error){.status = CFA_ERROR_SYSTEM};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    append(error, ": ");
    append(error, reason);
}

void error_prefix(cfa_error *error, const char *format, ...)
{
    const cfa_error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    /* The prefix gets only half of the space, so that a very long path cannot cut off the cause. */
    vsnprintf(error->message, sizeof error->message / 2, format, arguments);
    va_end(arguments);
    append(error, ": ");
    append(error, cause.message);
}
