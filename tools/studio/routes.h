/* Answering an HTTP request: with a file of the page, an upload, or one of api/api.h's functions.
 */
#ifndef STUDIO_ROUTES_H
#define STUDIO_ROUTES_H

#include "tools/studio/access.h"
#include "tools/studio/state/state.h"

typedef struct {
    Access access;
    StudioState state;
} Router;

/* The handler borrows the router. */
HttpHandler router_handler(Router *router);

#endif
