/* Filling in a cfa_error. The fail macros evaluate to false, for use as `return fail(...)`. */
#ifndef SUPPORT_ERROR_H
#define SUPPORT_ERROR_H

#include <cfa/error.h>

#include <stdbool.h>
#include <stddef.h>

/* The build defines CFA_PRINTF_STYLE, because under MinGW "printf" means Microsoft's dialect. */
#define PRINTF_LIKE(format_at) __attribute__((format(CFA_PRINTF_STYLE, format_at, (format_at) + 1)))

/*
 * An option's name for a message, as in ("use a smaller %s", OPTION("size")). Whoever shows the
 * message spells it as a flag or as a key; see message_spell().
 */
#define OPTION(name) OPTION_START name OPTION_END
#define OPTION_START "\x0E"
#define OPTION_END "\x0F"

void error_set(cfa_error *error, cfa_status status, const char *format, ...) PRINTF_LIKE(3);

/* Sets CFA_ERROR_SYSTEM, and appends ": " and strerror(errno) to the message. */
void error_set_errno(cfa_error *error, const char *format, ...) PRINTF_LIKE(2);

/* Puts "CONTEXT: " before the message, for the caller who knows the file or port. */
void error_prefix(cfa_error *error, const char *format, ...) PRINTF_LIKE(2);

#define fail(...) (error_set(__VA_ARGS__), false)
#define fail_errno(...) (error_set_errno(__VA_ARGS__), false)
#define fail_in(...) (error_prefix(__VA_ARGS__), false)
#define fail_data(error, ...) fail(error, CFA_ERROR_DATA, __VA_ARGS__)
#define fail_argument(error, ...) fail(error, CFA_ERROR_ARGUMENT, __VA_ARGS__)
#define fail_memory(error) fail(error, CFA_ERROR_SYSTEM, "out of memory")
#define null_memory(error) (error_set(error, CFA_ERROR_SYSTEM, "out of memory"), NULL)
#define fail_cancelled(error) fail(error, CFA_ERROR_CANCELLED, "interrupted")
#define fail_newer(error, what, version)                                                           \
    fail_data(error, "this %s has format version %u, which this cfa cannot read; upgrade cfa",     \
              what, (unsigned)(version))

#endif
