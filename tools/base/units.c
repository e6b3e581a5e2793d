#include "tools/base/units.h"

#include "formats/protocol/wire.h"

#include <stdio.h>
#include <time.h>

static ShortText format_with_unit(double value, int decimals, const char *unit)
{
    ShortText quantity;
    snprintf(quantity.text, sizeof quantity.text, "%.*f %s", decimals, value, unit);
    return quantity;
}

ShortText format_bytes(double bytes)
{
    if (bytes < 10000)
        return format_with_unit(bytes, 0, bytes == 1 ? "byte" : "bytes");
    return bytes < 1e6 ? format_with_unit(bytes / 1e3, 1, "kB")
                       : format_with_unit(bytes / 1e6, 1, "MB");
}

ShortText format_seconds(double seconds)
{
    if (seconds < 1)
        return format_with_unit(seconds * 1000, 0, "ms");
    if (seconds < 120)
        return format_with_unit(seconds, seconds < 10 ? 2 : 1, "s");
    return seconds < 7200 ? format_with_unit(seconds / 60, 1, "min")
                          : format_with_unit(seconds / 3600, 1, "h");
}

ShortText format_link(unsigned baud)
{
    return baud == BAUD_USB ? (ShortText){"USB"} : format_with_unit(baud, 0, "baud");
}

ShortText format_time_now(void)
{
    ShortText quantity = {""};
    time_t now = time(NULL);
    struct tm parts;
    if (gmtime_r(&now, &parts))
        strftime(quantity.text, sizeof quantity.text, "%Y-%m-%dT%H:%M:%SZ", &parts);
    return quantity;
}
