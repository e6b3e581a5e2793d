#include "libcfa/link/socket.h"
#include "formats/system/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* A write to a closed connection must not raise SIGPIPE. Linux has a flag for that, and macOS an
 * option. */
#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

struct TcpSocket {
    int fd;
    int64_t connect_time_us;
};

#ifndef TCP_KEEPIDLE
#define TCP_KEEPIDLE TCP_KEEPALIVE /* macOS's name for it */
#endif

static void start_keepalive(int fd)
{
    setsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, &(int){1}, sizeof(int));
    setsockopt(fd, IPPROTO_TCP, TCP_KEEPIDLE, &(int){KEEPALIVE_IDLE_S}, sizeof(int));
    setsockopt(fd, IPPROTO_TCP, TCP_KEEPINTVL, &(int){KEEPALIVE_INTERVAL_S}, sizeof(int));
    setsockopt(fd, IPPROTO_TCP, TCP_KEEPCNT, &(int){KEEPALIVE_PROBES}, sizeof(int));
}

/* It is put above the standard streams, so that what a program prints can never go to the module.
 */
static int open_socket(const struct addrinfo *address)
{
    int first = socket(address->ai_family, SOCK_STREAM, 0);
    if (first < 0)
        return -1;
    int fd = fcntl(first, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(first);
    if (fd < 0)
        return -1;
    fcntl(fd, F_SETFL, O_NONBLOCK);
    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    start_keepalive(fd);
#ifdef SO_NOSIGPIPE
    setsockopt(fd, SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int));
#endif
    return fd;
}

/* Returns what poll() does. */
static int wait_for(int fd, short event, int wait_ms)
{
    return poll(&(struct pollfd){.fd = fd, .events = event}, 1, wait_ms);
}

/* Returns 0, or the reason as an errno. A signal does not end the attempt. */
static int connect_within(int fd, const struct addrinfo *address, int timeout_ms)
{
    int64_t end_us = monotonic_us() + (int64_t)timeout_ms * 1000;
    if (connect(fd, address->ai_addr, address->ai_addrlen) == 0)
        return 0;
    if (errno != EINPROGRESS && errno != EINTR)
        return errno;
    int ready;
    do
        ready = wait_for(fd, POLLOUT, (int)(MAX_OF(end_us - monotonic_us(), 0) / 1000));
    while (ready < 0 && errno == EINTR);
    if (ready <= 0)
        return ready == 0 ? ETIMEDOUT : errno;
    int reason = 0;
    getsockopt(fd, SOL_SOCKET, SO_ERROR, &reason, &(socklen_t){sizeof reason});
    return reason;
}

static bool connect_to_any(const struct addrinfo *addresses, int timeout_ms, TcpSocket *connected,
                           cfa_error *error)
{
    int count = 0, reason = 0;
    for (const struct addrinfo *address = addresses; address; address = address->ai_next)
        count++;
    for (const struct addrinfo *address = addresses; address; address = address->ai_next) {
        int64_t start_us = monotonic_us();
        int fd = open_socket(address);
        int failure = fd < 0 ? errno : connect_within(fd, address, timeout_ms / count);
        *connected = (TcpSocket){fd, monotonic_us() - start_us};
        if (fd >= 0 && failure == 0)
            return true;
        if (reason != ECONNREFUSED) /* that says more than any other */
            reason = failure;
        if (fd >= 0)
            close(fd);
    }
    return reason == ECONNREFUSED ? fail_refused_connection(error)
                                  : fail_unreachable(error, strerror(reason));
}

static bool connect_by_name(const char *host, const char *port, int timeout_ms,
                            TcpSocket *connected, cfa_error *error)
{
    const struct addrinfo wanted = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *addresses;
    int status = getaddrinfo(host, port, &wanted, &addresses);
    if (status == EAI_AGAIN || status == EAI_FAIL || status == EAI_MEMORY || status == EAI_SYSTEM)
        return fail_no_name_service(error, host, gai_strerror(status));
    if (status != 0)
        return fail_unknown_host(error, host);
    bool ok = connect_to_any(addresses, timeout_ms, connected, error);
    freeaddrinfo(addresses);
    return ok;
}

TcpSocket *socket_connect(const char *host, const char *port, int timeout_ms, cfa_error *error)
{
    TcpSocket *connected = malloc(sizeof *connected);
    if (!connected)
        return null_memory(error);
    if (connect_by_name(host, port, timeout_ms, connected, error))
        return connected;
    free(connected);
    return NULL;
}

int64_t socket_connect_time_us(const TcpSocket *socket)
{
    return socket->connect_time_us;
}

void socket_close(TcpSocket *socket)
{
    close(socket->fd);
    free(socket);
}

static int count_moved(ssize_t result)
{
    if (result > 0)
        return (int)result;
    return result < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : SOCKET_CLOSED;
}

int socket_send(TcpSocket *socket, Span bytes, int wait_ms)
{
    wait_for(socket->fd, POLLOUT, wait_ms);
    return count_moved(send(socket->fd, bytes.data, bytes.size, MSG_NOSIGNAL));
}

int socket_receive(TcpSocket *socket, uint8_t *bytes, size_t room, int wait_ms)
{
    wait_for(socket->fd, POLLIN, wait_ms);
    return room > 0 ? count_moved(recv(socket->fd, bytes, room, 0)) : 0;
}
