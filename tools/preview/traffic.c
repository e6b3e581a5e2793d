#include "tools/preview/traffic.h"

void traffic_add_upload(Traffic *traffic, size_t bytes)
{
    for (size_t link = 0; link < LINK_COUNT; link++)
        traffic->uploads[link] += 2 * wire_transfer_seconds(link_bauds[link], bytes);
}
