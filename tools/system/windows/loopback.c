#include "tools/system/loopback.h"

#include <errno.h>
#include <winsock2.h>

bool loopback_listen(int *port, intptr_t *handle)
{
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((u_short)*port),
                                  .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    int size = sizeof address;
    WSADATA library;
    SOCKET listener = WSAStartup(MAKEWORD(2, 2), &library) == 0 ? socket(AF_INET, SOCK_STREAM, 0)
                                                                : INVALID_SOCKET;
    if (listener == INVALID_SOCKET) {
        errno = EIO;
        return false;
    }
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a socket is a handle
    SetHandleInformation((HANDLE)listener, HANDLE_FLAG_INHERIT, 0);
    /* Otherwise another program could bind the same port, and take our requests. */
    setsockopt(listener, SOL_SOCKET, SO_EXCLUSIVEADDRUSE, (const char *)&(BOOL){TRUE},
               sizeof(BOOL));
    if (bind(listener, (struct sockaddr *)&address, size) != 0 ||
        listen(listener, SOMAXCONN) != 0 ||
        getsockname(listener, (struct sockaddr *)&address, &size) != 0) {
        int reason = WSAGetLastError() == WSAEADDRINUSE ? EBUSY : EACCES;
        closesocket(listener);
        errno = reason;
        return false;
    }
    *port = ntohs(address.sin_port);
    *handle = (intptr_t)listener;
    return true;
}
