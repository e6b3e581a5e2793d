/* The host's files behind a sim: or reader: port, which a FileGuard must know of too. */
#ifndef PORTS_PORT_FILES_H
#define PORTS_PORT_FILES_H

#include "tools/base/file_guard.h"
#include "tools/ports/ports.h"

/* For a command that only reads the card. `name` is a file that it reads there, or NULL. */
bool port_declare_reading(const PortSettings *settings, FileGuard *guard, const char *name,
                          cfa_error *error);

/* For a command that writes these files, and the index, to the card. `bundle` may be NULL. */
bool port_declare_writing(const PortSettings *settings, FileGuard *guard, const cfa_bundle *bundle,
                          cfa_error *error);

/* Refuses an output that would replace one of the port's files, or the card's file `name`. */
bool port_check_output(const PortSettings *settings, const char *name, const char *output,
                       cfa_error *error);

#endif
