/* Encoding and decoding packets: a type byte, a length byte, the data, and a CRC-16/X-25. */
#ifndef PROTOCOL_PACKET_H
#define PROTOCOL_PACKET_H

#include "formats/protocol/protocol.h"
#include "formats/support/bytes.h"

enum {
    PACKET_DATA_MAX = 255, /* on any model */
    PACKET_FRAMING = 4,    /* the type, the length and the CRC */
    PACKET_WIRE_MAX = PACKET_DATA_MAX + PACKET_FRAMING,
};

typedef struct {
    uint8_t type;
    uint8_t length;
    uint8_t data[PACKET_DATA_MAX];
} Packet;

/* A packet from its type and one or more data bytes. */
#define PACKET(packet_type, ...)                                                                   \
    ((Packet){(packet_type), sizeof((uint8_t[]){__VA_ARGS__}), {__VA_ARGS__}})

typedef enum { PACKET_WHOLE, PACKET_PARTIAL, PACKET_DAMAGED } PacketState;

uint16_t packet_crc(const uint8_t *bytes, size_t size);

/* Appends as much of `data` as a packet holds. */
void packet_add(Packet *packet, const void *data, size_t size);

static inline size_t packet_wire_size(const Packet *packet)
{
    return (size_t)packet->length + PACKET_FRAMING;
}

/* Writes packet_wire_size() bytes, and returns that size. */
size_t packet_encode(const Packet *packet, uint8_t *wire);
void packet_append_to(Buffer *buffer, const Packet *packet);

/* Reads the packet at the very start of `wire`. */
PacketState packet_decode(Span wire, Packet *packet);

#endif
