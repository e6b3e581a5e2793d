/* Sizes and times as a person would say them. */
#ifndef BASE_UNITS_H
#define BASE_UNITS_H

typedef struct {
    char text[32];
} Quantity;

Quantity say_bytes(double bytes);
Quantity say_seconds(double seconds);

/* In UTC, as ISO 8601 has it. */
Quantity say_time_now(void);

/* "USB" or "115200 baud". */
Quantity say_link(unsigned baud);

static inline const char *plural(unsigned long long count)
{
    return count == 1 ? "" : "s";
}

#endif
