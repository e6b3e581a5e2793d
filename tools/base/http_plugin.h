/* The interface of the plugin that serves HTTP for cfa studio. */
#ifndef BASE_HTTP_PLUGIN_H
#define BASE_HTTP_PLUGIN_H

#include "formats/support/bytes.h"

typedef struct HttpRequest HttpRequest;
struct HttpRequest {
    const char *method, *path; /* the path is decoded, and has no query */
    /* These give NULL for one that was not sent. */
    const char *(*header)(const HttpRequest *request, const char *name);
    const char *(*query)(const HttpRequest *request, const char *name);
    void *connection; /* the plugin's own */
    void *state;      /* the handler's own; it starts as NULL */
};

typedef struct {
    unsigned status;
    const char *type; /* such as "image/png" */
    Buffer body;      /* the plugin frees it */
} HttpResponse;

/* Each connection calls these from a thread of its own, in this order. */
typedef struct {
    void *context;
    const char *const (*headers)[2]; /* names and values for every response, ending with NULL */
    /* Sees the headers. To refuse the request, it fills in `refusal` and returns false. */
    bool (*begin)(void *context, HttpRequest *request, HttpResponse *refusal);
    void (*receive)(void *context, HttpRequest *request, Span part_of_body);
    void (*respond)(void *context, HttpRequest *request, HttpResponse *response);
    /* Follows every begin(), even if the connection was lost. */
    void (*end)(void *context, HttpRequest *request);
} HttpHandler;

typedef struct HttpServer HttpServer;

typedef struct {
    /* Takes over a listening socket, and borrows the handler. NULL on failure. */
    HttpServer *(*start)(intptr_t socket, const HttpHandler *handler);
    /* Waits for the requests that are being answered. */
    void (*stop)(HttpServer *server);
} HttpPlugin;

#endif
