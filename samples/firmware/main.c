/* Shows samples/monitor's status screen from flash. Up and Down change a value, and Exit ends it.
 */
#include "memory_use.h"
#include "status.h"
#include "uart_link.h"

#include <stdio.h>

enum { KEY_WAIT_MS = 50, STEP = 10 };

static cfa_error error; /* it is 1 KB, which is better not on a small stack */

static bool show_level(cfa_screen *screen, int level)
{
    char text[16];
    snprintf(text, sizeof text, "%d%%", level);
    return cfa_screen_set(screen, STATUS_FIELD_MEMORY, text, &error) &&
           cfa_screen_set(screen, STATUS_FIELD_USED, text, &error) &&
           cfa_screen_set(screen, STATUS_FIELD_HISTORY, text, &error);
}

static bool run(cfa_module *module, cfa_screen *screen)
{
    int level = 50;
    cfa_key key;
    bool pressed;
    while (cfa_update(module, screen, NULL, &error) &&
           cfa_next_key(module, KEY_WAIT_MS, &key, &pressed, &error)) {
        if (pressed && key == CFA_KEY_EXIT)
            return true;
        if (!pressed || (key != CFA_KEY_UP && key != CFA_KEY_DOWN))
            continue;
        level += key == CFA_KEY_UP ? STEP : -STEP;
        if (!show_level(screen, level))
            break;
    }
    return false;
}

int main(void)
{
    memory_use_start();
    const cfa_link link = uart_link_start();
    cfa_screen *screen = cfa_screen_load_in_place(status_screen, sizeof status_screen, &error);
    cfa_module *module = screen ? cfa_open_link(&link, "the UART", NULL, &error) : NULL;
    bool ok = module && run(module, screen);
    cfa_close(module);
    cfa_screen_free(screen);
    return memory_use_report(ok ? NULL : error.message);
}
