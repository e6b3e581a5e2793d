/* Estimating how long commands and files take on a link. A baud rate of 0 stands for USB. */
#ifndef PROTOCOL_WIRE_H
#define PROTOCOL_WIRE_H

#include <stddef.h>
#include <stdint.h>

enum {
    BAUD_USB = 0,
    USB_BYTES_A_SECOND = 250000, /* assumed; cfa doctor measures it */
    TURNAROUND_US = 2000,        /* assumed: from a request's last byte to its reply's first */
    ACK_BYTES = 5,               /* a reply that holds only its subcommand */
    FLUSH_BYTES = 5,             /* a GRAPHICS_FLUSH command */
    LINK_COUNT = 4,
};

/* The links a module can be on, fastest first. The names end with NULL. */
extern const unsigned link_bauds[LINK_COUNT];
extern const char *const link_names[LINK_COUNT + 1];

unsigned wire_bytes_per_second(unsigned baud);
int64_t wire_time_us(unsigned baud, size_t bytes);

/* What a command costs beyond its own bytes, in bytes: its reply, and the wait for it. */
size_t wire_command_overhead(unsigned baud);

/* The time for `count` commands that are `bytes` long in all. */
double wire_commands_seconds(unsigned baud, size_t bytes, size_t count);

/* The time to read a file from the card, or to write one; an upload does both. */
double wire_transfer_seconds(unsigned baud, size_t bytes);

#endif
