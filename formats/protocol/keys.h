/* The keypad's keys: their names, their codes in key reports, and their bits in key masks. */
#ifndef PROTOCOL_KEYS_H
#define PROTOCOL_KEYS_H

#include <stdbool.h>

/* The values match cfa_key. Most models have the first six keys; a CFA631 has the last four. */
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

/* The name of a key is at index key - KEY_UP. The list ends with NULL. */
extern const char *const key_names[KEY_LAST + 1];

/* These decode and encode the byte of a key report. Decoding fails for an unknown code. */
bool key_from_report(unsigned code, int *key, bool *is_pressed);
unsigned key_report_code(int key, bool is_pressed);

/* Returns the key's bit in the masks of commands 23 and 24. */
unsigned key_mask_bit(int key);

#endif
