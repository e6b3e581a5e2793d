/*
 * Who gets in. Any program on this computer, and any web page, can reach the port. So every path
 * starts with a secret token, and the Host and Origin must be the studio's own.
 */
#ifndef STUDIO_ACCESS_H
#define STUDIO_ACCESS_H

#include "tools/base/http_plugin.h"

enum { TOKEN_BYTES = 16 };

typedef struct {
    int port;
    char token[2 * TOKEN_BYTES + 1];
} Access;

bool access_make_token(Access *access, cfa_error *error);

/* Returns the part of the path after "/TOKEN/", or NULL if the request must be refused. */
const char *access_check(const Access *access, const HttpRequest *request);

/* The headers of every response, ending with NULL. */
extern const char *const access_headers[][2];

#endif
