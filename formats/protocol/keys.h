/* The keypad, as reports and masks number it. */
#ifndef PROTOCOL_KEYS_H
#define PROTOCOL_KEYS_H

#include <stdbool.h>

/* As cfa_key has them: six keys, or on a CFA631 four others. */
enum {
    KEY_UP = 1,
    KEY_DOWN,
    KEY_LEFT,
    KEY_RIGHT,
    KEY_ENTER,
    KEY_EXIT,
    KEY_UPPER_LEFT,
    KEY_LAST = 10
};

/* From KEY_UP on. Ends with NULL. */
extern const char *const key_names[KEY_LAST + 1];

/* False for a code that is no key's. */
bool key_from_report(unsigned code, int *key, bool *is_pressed);
unsigned key_report_code(int key, bool is_pressed);

/* In the masks of commands 23 and 24. */
unsigned key_mask_bit(int key);

#endif
