/* The running process: its start-up, environment, path and ID, and loading shared libraries. */
#ifndef SYSTEM_PROGRAM_H
#define SYSTEM_PROGRAM_H

#include "tools/system/files.h"

/* Prepares the standard streams for binary data. Takes main()'s argv, and returns it in UTF-8. */
char **program_start(char **argv);

/* Sets an environment variable. Call it before any thread starts. */
void program_set_variable(const char *name, const char *value);

bool program_path(char path[PATH_BYTES]);
long program_id(void);
/* Whether a process has this ID. */
bool program_is_running(long id);

/* Fills `bytes` from the system's source of secrets. `size` is at most 256. */
bool program_random_bytes(uint8_t *bytes, size_t size);

/* Opens an address in the user's browser, and does not wait for it to close. */
bool program_open_browser(const char *address);

enum { REASON_BYTES = 256 };

/*
 * Loads a shared library, which is never unloaded, and returns the address of its symbol `name`. On
 * failure it returns NULL, with the system's message in `reason`.
 */
const void *program_load_symbol(const char *library, const char *name, char reason[REASON_BYTES]);

#endif
