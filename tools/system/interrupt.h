/* Ctrl-C and its kin set a flag, so that work can be tidied up before the program dies of them. */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include <stdbool.h>

void interrupt_install(void);

/* In the form that the libraries' callbacks take. */
bool interrupted(void *unused);

/* Dies of the signal, if there was one, as the shell expects. */
void interrupt_pass_on(void);

/* For a command that Ctrl-C ends in the ordinary way. */
void interrupt_forget(void);

/* Returns early when interrupted. */
void interruptible_sleep(long milliseconds);

#endif
