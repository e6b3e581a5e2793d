/* Keys for cfa sim from standard input: a person's arrow keys, or a script's lines. */
#ifndef LIVE_KEY_INPUT_H
#define LIVE_KEY_INPUT_H

#include "tools/sim/ports/cable.h"
#include "tools/system/terminal.h"

typedef struct {
    Keyboard *keyboard; /* NULL unless a person is typing */
    bool reads_script;
    Buffer line;
} Fingers;

void fingers_start(Fingers *fingers, bool reads_script);
void fingers_stop(Fingers *fingers);

/* Passes on whatever has arrived, without waiting. */
void fingers_press(Fingers *fingers, Line *line);

#endif
