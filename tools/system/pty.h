/* A pty, which other programs open as a serial port. */
#ifndef SYSTEM_PTY_H
#define SYSTEM_PTY_H

#include "formats/support/bytes.h"

typedef struct Pty Pty;

/* `link_name` may be NULL. It replaces an older link of that name, but never a file. */
Pty *pty_open(const char *link_name, cfa_error *error);
void pty_close(Pty *pty);
const char *pty_path(const Pty *pty);

/* Waits for bytes until `deadline_us` or a signal, and returns how many came. */
size_t pty_read(Pty *pty, uint8_t *bytes, size_t room, int64_t deadline_us);

/* With nobody reading, the pty fills up and the bytes are lost, as on a real line. */
void pty_write(Pty *pty, Span bytes);

/* The rate that the client has chosen, or 0 if it is none that a module has. */
unsigned pty_baud(const Pty *pty);

/* A real port forgets a killed client's claim when its last holder closes it; a pty must be told.
 */
void pty_forget_claim(Pty *pty);

#endif
