/* Keys for cfa sim from standard input: a person's arrow keys, or a script's lines. */
#ifndef LIVE_KEY_INPUT_H
#define LIVE_KEY_INPUT_H

#include "tools/sim/ports/cable.h"
#include "tools/system/terminal.h"

typedef struct {
    Keyboard *keyboard; /* NULL unless a person is typing */
    bool reads_script;
    Buffer script_line;
} KeyInput;

void key_input_start(KeyInput *input, bool reads_script);
void key_input_stop(KeyInput *input);

/* Forwards any pending input to the virtual module, without blocking. */
void key_input_poll(KeyInput *input, Cable *cable);

#endif
