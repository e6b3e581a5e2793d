#include "tools/studio/access.h"

#include "tools/base/path.h"
#include "tools/system/program.h"

#include <string.h>
#include <strings.h>

const char *const access_headers[][2] = {
    {"Content-Security-Policy",
     "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
     "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
    {"X-Content-Type-Options", "nosniff"},
    {"Referrer-Policy", "same-origin"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"Cross-Origin-Opener-Policy", "same-origin"},
    {"Cache-Control", "no-store"},
    {NULL, NULL},
};

bool access_make_token(Access *access, cfa_error *error)
{
    uint8_t bytes[TOKEN_BYTES];
    if (!program_random_bytes(bytes, sizeof bytes))
        return fail(error, CFA_ERROR_SYSTEM,
                    "the system gives no random numbers for the studio's token");
    for (size_t i = 0; i < sizeof bytes; i++)
        snprintf(access->token + 2 * i, 3, "%02x", bytes[i]);
    return true;
}

/* Browsers leave port 80 out. */
static bool is_own_address(const Access *access, const char *scheme, const char *address)
{
    static const char *const hosts[] = {"127.0.0.1", "localhost"};
    for (size_t i = 0; i < COUNT_OF(hosts); i++) {
        if (strcasecmp(address, text_format("%s%s:%d", scheme, hosts[i], access->port).text) == 0)
            return true;
        if (access->port == 80 &&
            strcasecmp(address, text_format("%s%s", scheme, hosts[i]).text) == 0)
            return true;
    }
    return false;
}

/* It takes as long wherever the difference is, so that timing reveals nothing of the token. */
static bool starts_with_token(const Access *access, const char *path)
{
    size_t length = strlen(access->token);
    if (strlen(path) < length + 2 || path[0] != '/' || path[length + 1] != '/')
        return false;
    unsigned difference = 0;
    for (size_t i = 0; i < length; i++)
        difference |= (unsigned)(path[i + 1] ^ access->token[i]);
    return difference == 0;
}

const char *access_check(const Access *access, const HttpRequest *request)
{
    const char *host = request->header(request, "Host"),
               *origin = request->header(request, "Origin");
    if (!host || !is_own_address(access, "", host))
        return NULL;
    if (origin && !is_own_address(access, "http://", origin))
        return NULL;
    return starts_with_token(access, request->path) ? request->path + strlen(access->token) + 2
                                                    : NULL;
}
