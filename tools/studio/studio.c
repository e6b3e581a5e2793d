#include "tools/studio/studio.h"

#include "tools/convert/decode/plugin.h"
#include "tools/studio/routes.h"
#include "tools/system/loopback.h"

#include <stdlib.h>

struct Studio {
    Router router;
    HttpHandler handler;
    const HttpPlugin *http;
    HttpServer *server;
};

static bool start_server(Studio *studio, cfa_error *error)
{
    Access *access = &studio->router.access;
    intptr_t socket;
    if (!loopback_listen(&access->port, &socket))
        return fail_errno(error, "cannot listen on port %d; choose another with --http-port",
                          access->port);
    studio->handler = router_handler(&studio->router);
    studio->server = studio->http->start(socket, &studio->handler);
    return studio->server || fail(error, CFA_ERROR_SYSTEM, "the HTTP server does not start");
}

Studio *studio_open(const StudioSettings *settings, cfa_error *error)
{
    Studio *studio = calloc(1, sizeof *studio);
    if (!studio)
        return null_memory(error);
    Router *router = &studio->router;
    router->access.port = settings->http_port;
    router->state.port = settings->port;
    router->state.observer = settings->observer;
    studio->http = plugin_load(PLUGIN_HTTP, error);
    if (studio->http && studio_state_open(&router->state, settings->folder, error) &&
        access_make_token(&router->access, error) && start_server(studio, error))
        return studio;
    studio_close(studio);
    return NULL;
}

Text studio_address(const Studio *studio)
{
    return text_format("http://127.0.0.1:%d/%s/", studio->router.access.port,
                       studio->router.access.token);
}

bool studio_was_quit(const Studio *studio)
{
    return tasks_are_closing(&studio->router.state.tasks);
}

void studio_close(Studio *studio)
{
    if (studio->server) {
        tasks_close(&studio->router.state.tasks);
        studio->http->stop(studio->server);
    }
    studio_state_close(&studio->router.state);
    free(studio);
}
