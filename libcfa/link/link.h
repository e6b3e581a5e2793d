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
    bool is_usb;    /* the module's own port, which ignores the baud rate; not a bridge */
    int latency_ms; /* for which a bridge holds short replies back; 0 if it is not known to */
};

/* Where the system describes its ports. Only Linux has such places: /sys and /dev. */
typedef struct {
    const char *sysfs, *dev;
} PortTree;

#define SYSTEM_PORT_TREE ((PortTree){"/sys", "/dev"})

/* Leaves is_usb false. */
Link *serial_open(const char *path, PortTree tree, cfa_error *error);

/* Whether two names lead to one port. */
bool serial_is_same(const char *a, const char *b);

#endif
