/* The running program: where it is, and loading more of it. */
#ifndef SYSTEM_PROGRAM_H
#define SYSTEM_PROGRAM_H

#include "tools/system/files.h"

/* Makes the standard streams safe to use for plain bytes, and returns main()'s words in UTF-8. */
char **program_start(char **words);

/* Call it before any thread starts. */
void program_set_variable(const char *name, const char *value);

bool program_path(char path[PATH_BYTES]);
long program_id(void);

enum { REASON_BYTES = 256 };

/* Loads a shared library for good. On failure, `reason` has the system's words. */
const void *program_load_symbol(const char *library, const char *name, char reason[REASON_BYTES]);

#endif
