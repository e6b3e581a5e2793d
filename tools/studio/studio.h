/* The server of cfa studio, which edits one project's folder through a page in the browser. */
#ifndef STUDIO_STUDIO_H
#define STUDIO_STUDIO_H

#include "tools/ports/ports.h"

typedef struct {
    const char *folder;
    int http_port;            /* 0 for any free one */
    const PortSettings *port; /* borrowed */
    Observer observer;        /* hears of a mirrored module's notices and packets */
} StudioSettings;

typedef struct Studio Studio;

/* Starts serving, on threads of its own. NULL on failure. */
Studio *studio_open(const StudioSettings *settings, cfa_error *error);

/* The page's address, with its token. */
Text studio_address(const Studio *studio);

/* Whether the page's Quit button has been pressed. */
bool studio_was_quit(const Studio *studio);

/* Cancels whatever is under way, and waits for it. */
void studio_close(Studio *studio);

#endif
