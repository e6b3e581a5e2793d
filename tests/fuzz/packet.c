/* Bytes from a module, arriving in pieces. */
#include "libcfa/module/inbox.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Inbox inbox = {0};
    Packet packet, again;
    for (size_t at = 0, piece; at < size; at += piece) {
        piece = MIN_OF(MIN_OF(size - at, 1U + data[at]), sizeof inbox.bytes - inbox.size);
        require(piece > 0); /* the inbox never clogs */
        memcpy(inbox.bytes + inbox.size, data + at, piece);
        inbox.size += piece;
        while (inbox_take(&inbox, data[0], &packet)) {
            uint8_t wire[PACKET_WIRE_MAX];
            require(packet_decode((Span){wire, packet_encode(&packet, wire)}, &again) ==
                    PACKET_WHOLE);
        }
    }
    return 0;
}
