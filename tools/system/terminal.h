/* The terminal behind a standard stream. */
#ifndef SYSTEM_TERMINAL_H
#define SYSTEM_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

bool is_terminal(FILE *stream);

/* Leaves both as they are when it cannot tell. */
void terminal_measure(FILE *stream, int *columns, int *rows);

/* Keeps other threads from writing in between. */
void terminal_lock(void);
void terminal_unlock(void);

/* Makes standard input deliver each key as it is typed, unechoed. NULL unless it is our terminal.
 */
typedef struct Keyboard Keyboard;
Keyboard *keyboard_take(void);
void keyboard_release(Keyboard *keyboard);

#endif
