/* Human-readable sizes and times. */
#ifndef BASE_UNITS_H
#define BASE_UNITS_H

typedef struct {
    char text[32];
} ShortText;

ShortText format_bytes(double bytes);
ShortText format_seconds(double seconds);

/* The current time in UTC, in ISO 8601 format. */
ShortText format_time_now(void);

/* "USB" or "115200 baud". */
ShortText format_link(unsigned baud);

static inline const char *plural(unsigned long long count)
{
    return count == 1 ? "" : "s";
}

#endif
