/* The virtual module behind a pty, where any program can open it as a serial port. */
#ifndef PORTS_PTY_SERVER_H
#define PORTS_PTY_SERVER_H

#include "tools/sim/ports/cable.h"
#include "tools/system/pty.h"

/* Serves for about this long. False once the module is unplugged. */
bool pty_serve(Pty *pty, Cable *cable, int64_t duration_us);

#endif
