/* Measuring the most RAM that the program has used. A product would leave this out. */
#ifndef FIRMWARE_MEMORY_USE_H
#define FIRMWARE_MEMORY_USE_H

/* Call it first: it fills the unused stack with a pattern. */
void memory_use_start(void);

/* Prints the failure, or else the peak, to the debugger or QEMU's console. Returns the exit status.
 */
int memory_use_report(const char *failure);

#endif
