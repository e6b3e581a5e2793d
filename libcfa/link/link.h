/* A byte pipe to a module, with a clock. Serial ports and the simulator are both links. */
#ifndef LINK_LINK_H
#define LINK_LINK_H

#include "formats/support/bytes.h"
#include "formats/system/clock.h"

typedef struct Link Link;

typedef struct {
    bool (*write)(Link *link, Span bytes, cfa_error *error);
    /* Waits for bytes until `deadline_us`. *size goes in as the room, and may come out as 0. */
    bool (*read)(Link *link, uint8_t *bytes, size_t *size, int64_t deadline_us, cfa_error *error);
    bool (*set_baud)(Link *link, unsigned baud, cfa_error *error);
    /* All waiting is done by read(), so a link may keep a clock that is not the wall's. */
    int64_t (*now_us)(Link *link);
    void (*close)(Link *link);
} LinkMethods;

struct Link {
    const LinkMethods *methods;
    bool is_usb; /* CDC, which ignores the baud rate */
};

Link *serial_open(const char *path, cfa_error *error);

#endif
