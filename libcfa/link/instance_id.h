/* Windows' names for USB devices. Plain text, and so tested on every system. */
#ifndef LINK_INSTANCE_ID_H
#define LINK_INSTANCE_ID_H

#include "formats/protocol/model.h"

enum { INSTANCE_ID_BYTES = 256 };

/*
 * The module that "USB\VID_223B&PID_0005\1234" or FTDI's "FTDIBUS\VID_0403+PID_FC0D+1234A\0000"
 * names, or NULL. `serial` comes out empty if Windows made the number up.
 */
const UsbId *instance_id_parse(const char *id, char serial[INSTANCE_ID_BYTES]);

#endif
