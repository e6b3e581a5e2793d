/* A pseudo-terminal (pty), which other programs open as a serial port. */
#ifndef SYSTEM_PTY_H
#define SYSTEM_PTY_H

#include "formats/support/bytes.h"

typedef struct Pty Pty;

/*
 * Creates a pty and, unless `link_name` is NULL, a symbolic link to it. The link replaces an older
 * link of that name, but never a file.
 */
Pty *pty_open(const char *link_name, cfa_error *error);
void pty_close(Pty *pty);
const char *pty_path(const Pty *pty);

/* Waits for bytes until `deadline_us` or a signal, and returns how many came. */
size_t pty_read(Pty *pty, uint8_t *bytes, size_t room, int64_t deadline_us);

/* With nobody reading, the pty fills up and the bytes are lost, as on a real line. */
void pty_write(Pty *pty, Span bytes);

/* Returns the baud rate that the client has set, or 0 if no module supports that rate. */
unsigned pty_baud(const Pty *pty);

/*
 * Clears the exclusive mode (TIOCEXCL) that a killed client may have left. A real port clears it on
 * the last close, but this pty is held open.
 */
void pty_clear_exclusive(Pty *pty);

#endif
