/* The terminal behind a standard stream. */
#ifndef CFA_TERMINAL_H
#define CFA_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

bool is_terminal(FILE *stream);

/* Leaves both as they are when it cannot tell. */
void terminal_measure(FILE *stream, int *columns, int *rows);

/* Keeps other threads from writing in between. */
void terminal_lock(void);
void terminal_unlock(void);

#endif
