/*
 * Key scripts for a virtual module, such as "down+1.5+enter". A key's name presses and releases it;
 * "press" or "release" before the name does only that; a number waits that many seconds. Blanks,
 * commas and + separate the words.
 */
#ifndef PORTS_KEY_SCRIPT_H
#define PORTS_KEY_SCRIPT_H

#include "formats/protocol/model.h"
#include "tools/base/array.h"

typedef struct {
    int64_t due_us;
    int key;
    bool is_pressed;
} KeyStroke;

/* Starts zeroed. */
typedef struct {
    ARRAY_OF(KeyStroke) strokes; /* in order of time */
    int64_t end_us;
} KeyScript;

/* Queues the script's keystrokes after those already queued, and no earlier than `now_us`. */
bool key_script_add(KeyScript *script, const Model *model, const char *words, int64_t now_us,
                    cfa_error *error);

/* Takes the next stroke, if it is due. */
bool key_script_take(KeyScript *script, int64_t now_us, KeyStroke *stroke);

/* Returns when the next keystroke is due, or INT64_MAX if there is none. */
int64_t key_script_next_us(const KeyScript *script);

#endif
