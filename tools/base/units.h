/* Sizes and times as a person would say them. */
#ifndef BASE_UNITS_H
#define BASE_UNITS_H

typedef struct {
    char text[32];
} ShortText;

ShortText format_bytes(double bytes);
ShortText format_seconds(double seconds);

/* In UTC, as ISO 8601 has it. */
ShortText format_time_now(void);

/* "USB" or "115200 baud". */
ShortText format_link(unsigned baud);

static inline const char *plural(unsigned long long count)
{
    return count == 1 ? "" : "s";
}

#endif
