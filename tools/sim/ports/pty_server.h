/* The virtual module behind a pty, where any program can open it as a serial port. */
#ifndef PORTS_PTY_SERVER_H
#define PORTS_PTY_SERVER_H

#include "tools/sim/ports/line.h"

typedef struct {
    Line line;
    int master;
    int slave; /* held open, so that the pty outlives each client */
    Path device_path;
    const char *symlink;
} PtyServer;

/* `symlink` may be NULL. It replaces an older link of that name, but never a file. */
bool pty_server_open(PtyServer *server, Device *device, const char *symlink, cfa_error *error);

/* Serves for about this long, or until a signal. False once the module is unplugged. */
bool pty_server_run(PtyServer *server, int64_t duration_us);
void pty_server_close(PtyServer *server);

#endif
