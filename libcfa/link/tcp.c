#include "libcfa/link/tcp.h"

#include "formats/system/clock.h"
#include "libcfa/link/failures.h"
#include "libcfa/link/socket.h"

#include <stdlib.h>
#include <string.h>

#define TCP_PREFIX "tcp://"

enum {
    CONNECT_TIMEOUT_MS = 5000,
    SERVER_DELAY_MS =
        150, /* for the server's own buffering, and for a network whose delay varies */
    HOST_MAX = 255,
    TELNET_COMMAND = 0xFF,
    TELNET_WILL = 0xFB,
};

typedef struct {
    TcpSocket *socket;
    bool has_received;
} TcpLink;

#define fail_dropped(error)                                                                        \
    fail_port(error,                                                                               \
              "the server closed the connection, or no longer answers; check that it is running, " \
              "that its serial port is there, and that no other program is using it")

bool port_is_tcp(const char *port)
{
    return strncmp(port, TCP_PREFIX, strlen(TCP_PREFIX)) == 0;
}

static int64_t tcp_now_us(void *user)
{
    (void)user;
    return monotonic_us();
}

static bool tcp_write(void *user, const uint8_t *data, size_t size, cfa_error *error)
{
    const TcpLink *tcp = user;
    int64_t moved_us = monotonic_us();
    for (Span bytes = {data, size}; bytes.size > 0;) {
        int count = socket_send(tcp->socket, bytes, WRITE_STALL_MS);
        if (count == SOCKET_CLOSED)
            return fail_dropped(error);
        if (count > 0)
            moved_us = monotonic_us();
        else if (monotonic_us() - moved_us >= (int64_t)WRITE_STALL_MS * 1000)
            return fail_port(error, "the server has stopped taking data; check it and the network");
        span_take(&bytes, (size_t)count);
    }
    return true;
}

/* A telnet server opens by offering options. No packet starts like that. */
static bool tcp_read(void *user, uint8_t *bytes, size_t *size, int64_t deadline_us,
                     cfa_error *error)
{
    TcpLink *tcp = user;
    int count = socket_receive(tcp->socket, bytes, *size,
                               (int)(MAX_OF(deadline_us - monotonic_us() + 999, 0) / 1000));
    *size = (size_t)MAX_OF(count, 0);
    if (count == SOCKET_CLOSED)
        return fail_dropped(error);
    if (!tcp->has_received && count >= 2 && bytes[0] == TELNET_COMMAND && bytes[1] >= TELNET_WILL)
        return fail_port(
            error, "the server speaks telnet, which alters some bytes; set its port to raw TCP");
    tcp->has_received |= count > 0;
    return true;
}

static void tcp_close(void *user)
{
    TcpLink *tcp = user;
    socket_close(tcp->socket);
    free(tcp);
}

/* Returns the port's number as text, or NULL. */
static const char *split_address(const char *address, char host[HOST_MAX + 1])
{
    bool has_brackets = *address == '[';
    const char *start = address + has_brackets, *end = strchr(start, has_brackets ? ']' : ':');
    if (!end || end == start || end - start > HOST_MAX || end[has_brackets] != ':')
        return NULL;
    memcpy(host, start, (size_t)(end - start));
    host[end - start] = '\0';
    const char *number = end + has_brackets + 1;
    long value = number[strspn(number, "0123456789")] ? 0 : strtol(number, NULL, 10);
    return value >= 1 && value <= UINT16_MAX ? number : NULL;
}

bool tcp_open(const char *port, cfa_link *link, cfa_error *error)
{
    char host[HOST_MAX + 1];
    const char *number = split_address(port + strlen(TCP_PREFIX), host);
    if (!number)
        return fail_argument(
            error, "write it as tcp://HOST:PORT, such as tcp://rack:4001 or tcp://[::1]:4001");
    TcpLink *tcp = calloc(1, sizeof *tcp);
    if (!tcp)
        return fail_memory(error);
    tcp->socket = socket_connect(host, number, CONNECT_TIMEOUT_MS, error);
    if (!tcp->socket) {
        free(tcp);
        return false;
    }
    int64_t round_trip_ms = MIN_OF(socket_connect_time_us(tcp->socket) / 1000, 1000);
    *link = (cfa_link){.size = sizeof *link,
                       .user = tcp,
                       .write = tcp_write,
                       .read = tcp_read,
                       .now_us = tcp_now_us,
                       .close = tcp_close,
                       .latency_ms = (unsigned)round_trip_ms + SERVER_DELAY_MS};
    return true;
}
