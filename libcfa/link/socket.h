/* A TCP connection, in each system's own calls. A failure says why in `error`. */
#ifndef LINK_SOCKET_H
#define LINK_SOCKET_H

#include "formats/support/bytes.h"

typedef struct TcpSocket TcpSocket;

/* A server that loses power says nothing, so an idle connection is probed. It fails within 25 s. */
enum { KEEPALIVE_IDLE_S = 10, KEEPALIVE_INTERVAL_S = 5, KEEPALIVE_PROBES = 3 };

/* Tries each of the host's addresses, for up to `timeout_ms` in all. */
TcpSocket *socket_connect(const char *host, const char *port, int timeout_ms, cfa_error *error);
void socket_close(TcpSocket *socket);

/* How long the attempt that succeeded took, which is one round trip. */
int64_t socket_connect_time_us(const TcpSocket *socket);

enum { SOCKET_CLOSED = -1 };

/* These wait up to so long, and return how many bytes they moved: perhaps none, or SOCKET_CLOSED.
 */
int socket_send(TcpSocket *socket, Span bytes, int wait_ms);
int socket_receive(TcpSocket *socket, uint8_t *bytes, size_t room, int wait_ms);

#define fail_unknown_host(error, host)                                                             \
    fail(error, CFA_ERROR_PORT, "there is no host called %s; check its spelling", host)
#define fail_no_name_service(error, host, why)                                                     \
    fail(error, CFA_ERROR_PORT,                                                                    \
         "cannot look up the host %s (%s); check the network, or give its address", host, why)
#define fail_refused_connection(error)                                                             \
    fail(error, CFA_ERROR_PORT,                                                                    \
         "the connection was refused; check the port's number, and that the serial server is "     \
         "running")
#define fail_unreachable(error, why)                                                               \
    fail(error, CFA_ERROR_PORT, "cannot connect (%s); check the address and the network", why)

#endif
