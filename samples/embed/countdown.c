/* countdown PORT [SECONDS]: a timer whose screen is built in. Up adds ten seconds; Exit stops it.
 */
#include "timer.h" /* made from timer.ini by cfa_add_assets() */

#include <cfa/cfa.h>

#include <stdio.h>
#include <stdlib.h>

static bool show(cfa_module *module, cfa_screen *screen, long left, long total, cfa_error *error)
{
    char time[48], percent[24];
    snprintf(time, sizeof time, "%02ld:%02ld", left / 60, left % 60);
    snprintf(percent, sizeof percent, "%ld", total > 0 ? 100 * left / total : 0);
    if (!cfa_screen_set(screen, TIMER_FIELD_TIME, time, error))
        return false;
    if (!cfa_screen_set(screen, TIMER_FIELD_LEFT, percent, error))
        return false;
    return cfa_update(module, screen, NULL, error);
}

static bool count_down(cfa_module *module, cfa_screen *screen, long total, cfa_error *error)
{
    for (long left = total; show(module, screen, left, total, error);) {
        cfa_key key;
        bool pressed;
        if (left <= 0)
            return true;
        if (!cfa_next_key(module, 1000, &key, &pressed, error))
            return false;
        if (key == CFA_KEY_EXIT)
            return true;
        if (key == CFA_KEY_UP && pressed) {
            left += 10;
            total += 10;
        } else if (key == CFA_KEY_NONE) {
            left--;
        }
    }
    return false;
}

int main(int argc, char **argv)
{
    cfa_error error;
    long seconds = argc > 2 ? strtol(argv[2], NULL, 10) : 180;
    cfa_screen *screen = cfa_screen_load(timer_screen, sizeof timer_screen, &error);
    cfa_module *module =
        screen ? cfa_open(argc > 1 ? argv[1] : "/dev/ttyACM0", NULL, &error) : NULL;
    bool ok = module && count_down(module, screen, seconds, &error);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    cfa_close(module);
    cfa_screen_free(screen);
    return ok ? 0 : 1;
}
