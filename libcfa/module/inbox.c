#include "libcfa/module/inbox.h"

#include <string.h>

static bool could_be_from_module(uint8_t type)
{
    return type & TYPE_REPLY || (type >= REPORT_KEY && type <= REPORT_TEMPERATURE);
}

static void drop(Inbox *inbox, size_t count)
{
    inbox->size -= count;
    memmove(inbox->bytes, inbox->bytes + count, inbox->size);
}

bool inbox_take(Inbox *inbox, unsigned awaited, Packet *packet)
{
    size_t keep_from = inbox->size;
    for (size_t at = 0; at < inbox->size; at++) {
        if (!could_be_from_module(inbox->bytes[at]))
            continue;
        PacketState state = packet_decode((Span){inbox->bytes + at, inbox->size - at}, packet);
        if (state == PACKET_WHOLE) {
            drop(inbox, at + packet_wire_size(packet));
            return true;
        }
        if (state == PACKET_PARTIAL) {
            keep_from = MIN_OF(keep_from, at);
            if (inbox->bytes[at] == awaited)
                break;
        }
    }
    drop(inbox, keep_from);
    return false;
}
