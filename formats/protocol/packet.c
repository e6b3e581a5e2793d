#include "formats/protocol/packet.h"

#include <string.h>

uint16_t packet_crc(const uint8_t *bytes, size_t size)
{
    unsigned crc = 0xFFFF;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc & 1 ? crc >> 1 ^ 0x8408 : crc >> 1;
    }
    return (uint16_t)~crc;
}

void packet_add(Packet *packet, const void *data, size_t size)
{
    size = MIN_OF(size, (size_t)(PACKET_DATA_MAX - packet->length));
    if (size > 0)
        memcpy(packet->data + packet->length, data, size);
    packet->length = (uint8_t)(packet->length + size);
}

size_t packet_encode(const Packet *packet, uint8_t *wire)
{
    size_t covered = 2 + (size_t)packet->length;
    wire[0] = packet->type;
    wire[1] = packet->length;
    memcpy(wire + 2, packet->data, packet->length);
    put_u16(wire + covered, packet_crc(wire, covered));
    return packet_wire_size(packet);
}

void packet_append_to(Buffer *buffer, const Packet *packet)
{
    uint8_t wire[PACKET_WIRE_MAX];
    buffer_add(buffer, wire, packet_encode(packet, wire));
}

PacketState packet_decode(Span wire, Packet *packet)
{
    if (wire.size < PACKET_FRAMING || wire.size < (size_t)wire.data[1] + PACKET_FRAMING)
        return PACKET_PARTIAL;
    size_t covered = 2 + (size_t)wire.data[1];
    if (packet_crc(wire.data, covered) != get_u16(wire.data + covered))
        return PACKET_DAMAGED;
    *packet = (Packet){.type = wire.data[0]};
    packet_add(packet, wire.data + 2, wire.data[1]);
    return PACKET_WHOLE;
}
