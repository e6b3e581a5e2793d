#include "formats/protocol/keys.h"

#include <stddef.h>

const char *const key_names[KEY_LAST + 1] = {
    "up",         "down",        "left",       "right",       "enter", "exit",
    "upper-left", "upper-right", "lower-left", "lower-right", NULL,
};

unsigned key_report_code(int key, bool is_pressed)
{
    if (key >= KEY_UPPER_LEFT)
        return (unsigned)(key - KEY_UPPER_LEFT) + (is_pressed ? 13 : 17);
    return (unsigned)(key - KEY_UP) + (is_pressed ? 1 : 7);
}

bool key_from_report(unsigned code, int *key, bool *is_pressed)
{
    for (*key = KEY_UP; *key <= KEY_LAST; ++*key) {
        *is_pressed = code == key_report_code(*key, true);
        if (*is_pressed || code == key_report_code(*key, false))
            return true;
    }
    return false;
}

unsigned key_mask_bit(int key)
{
    static const unsigned char bits[KEY_LAST] = {0, 5, 3, 4, 1, 2, 0, 1, 2, 3};
    return 1U << bits[key - KEY_UP];
}
