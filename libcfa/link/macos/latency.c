/* A bridge's latency is set in its driver's own files here, and cannot be read. */
#include "libcfa/link/posix/latency.h"

int latency_lower(Latency *latency, int fd, const char *path, PortTree tree)
{
    (void)latency, (void)fd, (void)path, (void)tree;
    return 0;
}

void latency_restore(const Latency *latency, int fd)
{
    (void)latency, (void)fd;
}
