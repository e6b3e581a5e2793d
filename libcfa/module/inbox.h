/* A receive buffer, which finds a module's packets among any noise on the line. */
#ifndef MODULE_INBOX_H
#define MODULE_INBOX_H

#include "formats/protocol/packet.h"

typedef struct {
    uint8_t bytes[4 * PACKET_WIRE_MAX];
    size_t size;
} Inbox;

enum { AWAIT_NOTHING = 0 };

/*
 * Removes the next complete packet from the inbox, or returns false if there is none yet. An
 * incomplete packet at the front may be noise, and is skipped when a complete one follows it. It is
 * not skipped if it has the `awaited` type, because a file's contents, in the reply to a read, can
 * look like a packet too.
 */
bool inbox_take(Inbox *inbox, unsigned awaited, Packet *packet);

#endif
