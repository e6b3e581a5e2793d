/*
 * Keys for a virtual module, as words: a key's name taps it, "press" or "release" before the name
 * does only that, and a number waits so many seconds. Blanks, commas and + part the words.
 */
#ifndef PORTS_KEY_SCRIPT_H
#define PORTS_KEY_SCRIPT_H

#include "formats/protocol/model.h"
#include "formats/support/bytes.h"

typedef struct {
    int64_t due_us;
    int key;
    bool is_pressed;
} KeyStroke;

/* Starts zeroed. */
typedef struct {
    Buffer strokes; /* in order of time */
    int64_t end_us;
} KeyScript;

/* They follow what is already waiting, and start no sooner than `now_us`. */
bool key_script_add(KeyScript *script, const Model *model, const char *words, int64_t now_us,
                    cfa_error *error);

/* Takes the next stroke, if it is due. */
bool key_script_take(KeyScript *script, int64_t now_us, KeyStroke *stroke);

/* INT64_MAX when there is none. */
int64_t key_script_next_us(const KeyScript *script);

#endif
