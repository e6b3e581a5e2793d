#include "libcfa/link/socket.h"

#include <winsock2.h>

#include "formats/system/clock.h"
#include "formats/system/windows/wide.h"

#include <mstcpip.h>
#include <stdlib.h>
#include <ws2tcpip.h>

struct TcpSocket {
    SOCKET handle;
    int64_t connect_time_us;
};

/* A connection that fails is reported as an exception. */
static bool wait_for(SOCKET handle, bool to_write, int wait_ms)
{
    fd_set wanted = {1, {handle}}, failed = wanted;
    struct timeval time = {wait_ms / 1000, wait_ms % 1000 * 1000L};
    return select(0, to_write ? NULL : &wanted, to_write ? &wanted : NULL, &failed, &time) > 0;
}

/* This call cannot set the number of probes, which is 10, so they come more often instead. */
static void start_keepalive(SOCKET handle)
{
    struct tcp_keepalive times = {.onoff = 1,
                                  .keepalivetime = KEEPALIVE_IDLE_S * 1000,
                                  .keepaliveinterval =
                                      KEEPALIVE_INTERVAL_S * 1000 * KEEPALIVE_PROBES / 10};
    WSAIoctl(handle, SIO_KEEPALIVE_VALS, &times, sizeof times, NULL, 0, &(DWORD){0}, NULL, NULL);
}

/* Returns 0, or the reason as a Winsock error. */
static int connect_within(SOCKET handle, const ADDRINFOW *address, int timeout_ms)
{
    ioctlsocket(handle, (long)FIONBIO, &(u_long){1});
    setsockopt(handle, IPPROTO_TCP, TCP_NODELAY, (const char *)&(BOOL){TRUE}, sizeof(BOOL));
    start_keepalive(handle);
    if (connect(handle, address->ai_addr, (int)address->ai_addrlen) == 0)
        return 0;
    int reason = WSAGetLastError();
    if (reason != WSAEWOULDBLOCK)
        return reason;
    if (!wait_for(handle, true, timeout_ms))
        return WSAETIMEDOUT;
    getsockopt(handle, SOL_SOCKET, SO_ERROR, (char *)&reason, &(int){sizeof reason});
    return reason;
}

typedef struct {
    char text[200];
} SocketFailure;

static SocketFailure describe_failure(int reason)
{
    SocketFailure failure;
    SetLastError((DWORD)reason);
    describe_last_error(failure.text, sizeof failure.text);
    return failure;
}

/* Windows tries a refused connection again for about 2 s, so each address gets longer than that. */
static bool connect_to_any(const ADDRINFOW *addresses, int timeout_ms, TcpSocket *connected,
                           cfa_error *error)
{
    int reason = 0, each_ms = addresses->ai_next ? timeout_ms / 2 : timeout_ms;
    int64_t end_us = monotonic_us() + (int64_t)timeout_ms * 1000;
    for (const ADDRINFOW *address = addresses; address && monotonic_us() < end_us;
         address = address->ai_next) {
        int64_t start_us = monotonic_us();
        SOCKET handle = WSASocketW(address->ai_family, SOCK_STREAM, 0, NULL, 0,
                                   WSA_FLAG_OVERLAPPED | WSA_FLAG_NO_HANDLE_INHERIT);
        int wait_ms = (int)CLAMP((end_us - start_us) / 1000, 1, each_ms);
        int failure =
            handle == INVALID_SOCKET ? WSAGetLastError() : connect_within(handle, address, wait_ms);
        *connected = (TcpSocket){handle, monotonic_us() - start_us};
        if (failure == 0)
            return true;
        if (reason != WSAECONNREFUSED) /* that says more than any other */
            reason = failure;
        closesocket(handle);
    }
    return reason == WSAECONNREFUSED ? fail_refused_connection(error)
                                     : fail_unreachable(error, describe_failure(reason).text);
}

static bool connect_by_name(const char *host, const char *port, int timeout_ms,
                            TcpSocket *connected, cfa_error *error)
{
    const ADDRINFOW wanted = {.ai_socktype = SOCK_STREAM};
    ADDRINFOW *addresses;
    int status = GetAddrInfoW(wide_text(host).text, wide_text(port).text, &wanted, &addresses);
    if (status == WSAHOST_NOT_FOUND || status == WSANO_DATA)
        return fail_unknown_host(error, host);
    if (status != 0)
        return fail_no_name_service(error, host, describe_failure(status).text);
    bool ok = connect_to_any(addresses, timeout_ms, connected, error);
    FreeAddrInfoW(addresses);
    return ok;
}

/* Winsock counts its users, so each connection starts and ends it. */
TcpSocket *socket_connect(const char *host, const char *port, int timeout_ms, cfa_error *error)
{
    WSADATA unused;
    TcpSocket *connected = malloc(sizeof *connected);
    if (!connected || WSAStartup(MAKEWORD(2, 2), &unused) != 0) {
        free(connected);
        return null_memory(error);
    }
    if (connect_by_name(host, port, timeout_ms, connected, error))
        return connected;
    free(connected);
    WSACleanup();
    return NULL;
}

int64_t socket_connect_time_us(const TcpSocket *socket)
{
    return socket->connect_time_us;
}

void socket_close(TcpSocket *socket)
{
    closesocket(socket->handle);
    free(socket);
    WSACleanup();
}

static int count_moved(int result)
{
    if (result > 0)
        return result;
    return result < 0 && WSAGetLastError() == WSAEWOULDBLOCK ? 0 : SOCKET_CLOSED;
}

int socket_send(TcpSocket *socket, Span bytes, int wait_ms)
{
    wait_for(socket->handle, true, wait_ms);
    return count_moved(send(socket->handle, (const char *)bytes.data, (int)bytes.size, 0));
}

int socket_receive(TcpSocket *socket, uint8_t *bytes, size_t room, int wait_ms)
{
    wait_for(socket->handle, false, wait_ms);
    return room > 0 ? count_moved(recv(socket->handle, (char *)bytes, (int)room, 0)) : 0;
}
