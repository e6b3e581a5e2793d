/* Finding a module's packets among whatever else the line delivers. */
#ifndef MODULE_INBOX_H
#define MODULE_INBOX_H

#include "formats/protocol/packet.h"

typedef struct {
    uint8_t bytes[4 * PACKET_WIRE_MAX];
    size_t size;
} Inbox;

enum { AWAIT_NOTHING = 0 };

/*
 * Takes the next packet. An unfinished one at the front may be noise, and is passed over when a
 * whole packet follows it, unless it has the `awaited` type: a file's contents, in the reply to a
 * read, can look like a packet too.
 */
bool inbox_take(Inbox *inbox, unsigned awaited, Packet *packet);

#endif
