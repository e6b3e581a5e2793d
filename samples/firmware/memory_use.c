#include "memory_use.h"

#include <stdint.h>
#include <stdio.h>

enum { PATTERN = 0xA5, OWN_FRAME_BYTES = 64 };

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): picolibc's linker script
 * defines them */
extern uint8_t __data_start[], __heap_end[], __stack[];
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *sbrk(intptr_t increment);

void memory_use_start(void)
{
    for (volatile uint8_t *at = __heap_end;
         at < (uint8_t *)__builtin_frame_address(0) - OWN_FRAME_BYTES; at++)
        *at = PATTERN;
}

/* The heap follows the static data, and never shrinks. */
static unsigned long peak_bytes(void)
{
    const uint8_t *deepest = __heap_end;
    while (*deepest == PATTERN)
        deepest++;
    return (unsigned long)(((uint8_t *)sbrk(0) - __data_start) + (__stack - deepest));
}

int memory_use_report(const char *failure)
{
    if (failure)
        printf("%s\n", failure);
    else
        printf("peak RAM: %lu bytes\n", peak_bytes());
    return failure ? 1 : 0;
}
