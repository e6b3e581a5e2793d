#include "tools/sim/ports/key_script.h"

#include "formats/protocol/keys.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SEPARATORS " \t\r\n,+"
enum { STROKE_US = 30000, WAIT_SECONDS_MAX = 86400 };
enum { PRESSES = 1, RELEASES = 2 };

static bool add_key(KeyScript *script, const Model *model, const char *name, unsigned action,
                    cfa_error *error)
{
    bool has_corners = model->abilities & CAN_KEY_LEGENDS;
    int key = has_corners ? KEY_UPPER_LEFT : KEY_UP, last = has_corners ? KEY_LAST : KEY_EXIT;
    while (key <= last && strcasecmp(key_names[key - KEY_UP], name) != 0)
        key++;
    if (key > last)
        return fail_argument(error, "the %s has no key \"%s\"; it has %s", model->name, name,
                             has_corners ? "upper-left, upper-right, lower-left and lower-right"
                                         : "up, down, left, right, enter and exit");
    for (unsigned edge = PRESSES; edge <= RELEASES; edge++) {
        if (!(action & edge))
            continue;
        array_add(&script->strokes, (KeyStroke){script->end_us, key, edge == PRESSES});
        script->end_us += STROKE_US;
    }
    return array_check(&script->strokes, error);
}

bool key_script_add(KeyScript *script, const Model *model, const char *words, int64_t now_us,
                    cfa_error *error)
{
    unsigned action = PRESSES | RELEASES;
    script->end_us = MAX_OF(script->end_us, now_us);
    for (words += strspn(words, SEPARATORS); *words; words += strspn(words, SEPARATORS)) {
        char word[32], *end;
        size_t length = strcspn(words, SEPARATORS);
        snprintf(word, sizeof word, "%.*s", (int)length, words);
        words += length;
        double seconds = strtod(word, &end);
        if (!*end && seconds >= 0 && seconds <= WAIT_SECONDS_MAX)
            script->end_us += (int64_t)(seconds * 1e6);
        else if (strncasecmp(word, "press", 5) == 0)
            action = PRESSES;
        else if (strncasecmp(word, "release", 7) == 0)
            action = RELEASES;
        else if (add_key(script, model, word, action, error))
            action = PRESSES | RELEASES;
        else
            return false;
    }
    return true;
}

int64_t key_script_next_us(const KeyScript *script)
{
    return script->strokes.count > 0 ? script->strokes.items[0].due_us : INT64_MAX;
}

bool key_script_take(KeyScript *script, int64_t now_us, KeyStroke *stroke)
{
    if (key_script_next_us(script) > now_us)
        return false;
    *stroke = script->strokes.items[0];
    array_remove(&script->strokes, 0, 1);
    return true;
}
