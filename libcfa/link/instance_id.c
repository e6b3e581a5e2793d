#include "libcfa/link/instance_id.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const UsbId *instance_id_parse(const char *id, char serial[INSTANCE_ID_BYTES])
{
    const char *vendor = strstr(id, "VID_"), *product = strstr(id, "PID_");
    serial[0] = '\0';
    if (!vendor || !product)
        return NULL;
    char *rest;
    unsigned product_id = (unsigned)strtoul(product + strlen("PID_"), &rest, 16);
    size_t length = *rest == '\\' || *rest == '+' ? strcspn(rest + 1, "\\") : 0;
    if (*rest == '+' && length > 0)
        length--; /* FTDI's driver adds the letter of the chip's channel */
    if (length > 0 && !memchr(rest + 1, '&', length))
        snprintf(serial, INSTANCE_ID_BYTES, "%.*s", (int)length, rest + 1);
    return usb_id_find((unsigned)strtoul(vendor + strlen("VID_"), NULL, 16), product_id);
}
