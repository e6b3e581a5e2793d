#include "formats/protocol/wire.h"

#include "formats/protocol/packet.h"

const unsigned link_bauds[LINK_COUNT] = {BAUD_USB, 115200, 19200, 9600};
const char *const link_names[LINK_COUNT + 1] = {"usb", "115200", "19200", "9600", NULL};

unsigned wire_bytes_per_second(unsigned baud)
{
    return baud == BAUD_USB ? USB_BYTES_A_SECOND : baud / 10; /* a start and a stop bit */
}

int64_t wire_time_us(unsigned baud, size_t bytes)
{
    return (int64_t)bytes * 1000000 / wire_bytes_per_second(baud);
}

size_t wire_command_overhead(unsigned baud)
{
    return ACK_BYTES + ((size_t)wire_bytes_per_second(baud) * TURNAROUND_US + 999999) / 1000000;
}

double wire_commands_seconds(unsigned baud, size_t bytes, size_t count)
{
    return (double)(bytes + count * wire_command_overhead(baud)) / wire_bytes_per_second(baud);
}

double wire_transfer_seconds(unsigned baud, size_t bytes)
{
    size_t count = (bytes + FILE_CHUNK - 1) / FILE_CHUNK + 2; /* with the open and the close */
    return wire_commands_seconds(baud, bytes + count * (PACKET_FRAMING + 1), count);
}
