/* Named pipes in PIPE_NOWAIT mode, which are polled, as standard input has to be anyway. */
#include "tools/system/local_socket.h"

#include "formats/system/clock.h"
#include "formats/system/windows/wide.h"
#include "tools/system/files.h"

#include <sddl.h>
#include <stdlib.h>
#include <string.h>

#define PIPE_PREFIX "\\\\.\\pipe\\"

enum { SPARE_COUNT = 32, PIPE_BUFFER_BYTES = 16384, POLL_US = 2000, BUSY_WAIT_US = 5000000 };

struct LocalServer {
    Wide name;
    SECURITY_ATTRIBUTES security;
    HANDLE spares[SPARE_COUNT]; /* Each client takes the oldest instance of the pipe, which is the
                                   first here. */
};

struct LocalConnection {
    HANDLE pipe;
};

static Wide pipe_name(const char *name)
{
    char full[PATH_BYTES];
    bool has_prefix = _strnicmp(name, PIPE_PREFIX, strlen(PIPE_PREFIX)) == 0;
    snprintf(full, sizeof full, "%s%s", has_prefix ? "" : PIPE_PREFIX, name);
    /* As part of a path, .. could lead out of the pipes to a file. */
    for (char *at = full + strlen(PIPE_PREFIX); *at; at++)
        if (*at == '/' || *at == '\\')
            *at = '-';
    return wide_text(full);
}

/* The default would let everybody read. */
static bool allow_only_this_user(SECURITY_ATTRIBUTES *security)
{
    union {
        TOKEN_USER user;
        char bytes[sizeof(TOKEN_USER) + SECURITY_MAX_SID_SIZE];
    } found;
    HANDLE token;
    DWORD size;
    char *sid = NULL, rules[256];
    if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token))
        return false;
    bool ok = GetTokenInformation(token, TokenUser, &found, sizeof found, &size) &&
              ConvertSidToStringSidA(found.user.User.Sid, &sid);
    CloseHandle(token);
    snprintf(rules, sizeof rules, "D:P(A;;GA;;;%s)", ok ? sid : "");
    LocalFree(sid);
    security->nLength = sizeof *security;
    return ok && ConvertStringSecurityDescriptorToSecurityDescriptorA(
                     rules, SDDL_REVISION_1, &security->lpSecurityDescriptor, NULL);
}

static HANDLE create_instance(LocalServer *server, DWORD flags)
{
    return CreateNamedPipeW(server->name.text, PIPE_ACCESS_DUPLEX | flags,
                            PIPE_NOWAIT | PIPE_REJECT_REMOTE_CLIENTS, PIPE_UNLIMITED_INSTANCES,
                            PIPE_BUFFER_BYTES, PIPE_BUFFER_BYTES, 0, &server->security);
}

static void fail_with_reason(const char *what, const char *name, cfa_error *error)
{
    char reason[256];
    describe_last_error(reason, sizeof reason);
    error_set(error, CFA_ERROR_SYSTEM, "cannot %s %s: %s", what, name, reason);
}

LocalServer *local_listen(const char *name, cfa_error *error)
{
    LocalServer *server = calloc(1, sizeof *server);
    if (!server)
        return null_memory(error);
    server->name = pipe_name(name);
    /* FILE_FLAG_FIRST_PIPE_INSTANCE alone is not enough under Wine. */
    bool is_taken = WaitNamedPipeW(server->name.text, 1) || GetLastError() == ERROR_SEM_TIMEOUT;
    bool ok = !is_taken && allow_only_this_user(&server->security);
    for (size_t i = 0; i < SPARE_COUNT; i++) {
        DWORD flags = i == 0 ? FILE_FLAG_FIRST_PIPE_INSTANCE : 0;
        server->spares[i] = ok ? create_instance(server, flags) : INVALID_HANDLE_VALUE;
        ok = server->spares[i] != INVALID_HANDLE_VALUE;
    }
    if (ok)
        return server;
    if (is_taken || GetLastError() == ERROR_ACCESS_DENIED)
        error_set(error, CFA_ERROR_SYSTEM,
                  "another program is listening on %s; stop it, or listen on another name", name);
    else
        fail_with_reason("listen on", name, error);
    local_server_close(server);
    return NULL;
}

void local_server_close(LocalServer *server)
{
    for (size_t i = 0; i < SPARE_COUNT; i++)
        if (server->spares[i] != INVALID_HANDLE_VALUE)
            CloseHandle(server->spares[i]);
    LocalFree(server->security.lpSecurityDescriptor);
    free(server);
}

static LocalConnection *wrap(HANDLE pipe)
{
    LocalConnection *connection = malloc(sizeof *connection);
    if (connection)
        connection->pipe = pipe;
    else
        CloseHandle(pipe);
    return connection;
}

/* ERROR_NO_DATA is a client that has gone already. What it wrote can still be read. */
static bool has_client(HANDLE pipe)
{
    return pipe != INVALID_HANDLE_VALUE && !ConnectNamedPipe(pipe, NULL) &&
           (GetLastError() == ERROR_PIPE_CONNECTED || GetLastError() == ERROR_NO_DATA);
}

LocalConnection *local_accept(LocalServer *server)
{
    for (size_t i = 0; i < SPARE_COUNT; i++) {
        HANDLE pipe = server->spares[i];
        bool is_taken = has_client(pipe);
        if (is_taken || pipe == INVALID_HANDLE_VALUE) {
            memmove(&server->spares[i], &server->spares[i + 1],
                    (SPARE_COUNT - 1 - i) * sizeof pipe);
            server->spares[SPARE_COUNT - 1] = create_instance(server, 0);
        }
        if (is_taken)
            return wrap(pipe);
    }
    return NULL;
}

static HANDLE open_pipe(const Wide *name)
{
    /* The flags keep the listener from acting as this user. */
    return CreateFileW(name->text, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING,
                       SECURITY_SQOS_PRESENT | SECURITY_IDENTIFICATION, NULL);
}

LocalConnection *local_connect(const char *name, cfa_error *error)
{
    const Wide wide = pipe_name(name);
    int64_t end_us = monotonic_us() + BUSY_WAIT_US;
    HANDLE pipe;
    while ((pipe = open_pipe(&wide)) == INVALID_HANDLE_VALUE && GetLastError() == ERROR_PIPE_BUSY &&
           monotonic_us() < end_us)
        sleep_us(POLL_US);
    if (pipe == INVALID_HANDLE_VALUE && GetLastError() == ERROR_FILE_NOT_FOUND)
        error_set(error, CFA_ERROR_SYSTEM, "nobody is listening on %s; start cfa run with --listen",
                  name);
    else if (pipe == INVALID_HANDLE_VALUE)
        fail_with_reason("connect to", name, error);
    if (pipe == INVALID_HANDLE_VALUE)
        return NULL;
    SetNamedPipeHandleState(pipe, &(DWORD){PIPE_NOWAIT}, NULL, NULL);
    LocalConnection *connection = wrap(pipe);
    return connection ? connection : null_memory(error);
}

void local_close(LocalConnection *connection)
{
    CloseHandle(connection->pipe);
    free(connection);
}

int64_t local_read(LocalConnection *connection, void *bytes, size_t room)
{
    DWORD count = 0;
    if (ReadFile(connection->pipe, bytes, (DWORD)room, &count, NULL))
        return count;
    return GetLastError() == ERROR_NO_DATA ? 0 : LOCAL_CLOSED;
}

int64_t local_write(LocalConnection *connection, Span bytes)
{
    DWORD count = 0, size = (DWORD)MIN_OF(bytes.size, (size_t)PIPE_BUFFER_BYTES / 4);
    return WriteFile(connection->pipe, bytes.data, size, &count, NULL) ? (int64_t)count
                                                                       : LOCAL_CLOSED;
}

static bool has_input(const LocalWait *wait)
{
    DWORD count;
    if (wait->server)
        for (size_t i = 0; i < SPARE_COUNT; i++)
            if (has_client(wait->server->spares[i]))
                return true;
    for (size_t i = 0; i < wait->count; i++)
        if (!PeekNamedPipe(wait->connections[i]->pipe, NULL, 0, NULL, &count, NULL) || count > 0)
            return true;
    return wait->file && raw_is_ready(wait->file, 0);
}

void local_wait(const LocalWait *wait, int64_t wait_us)
{
    int64_t deadline_us = monotonic_us() + wait_us;
    while (!has_input(wait) && monotonic_us() < deadline_us)
        sleep_us(POLL_US);
}
