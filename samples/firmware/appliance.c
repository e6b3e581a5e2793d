/* Runs samples/panel's interface from flash. It prints each change, and Restart ends it. */
#include "front.h"
#include "memory_use.h"
#include "uart_link.h"

#include <stdio.h>
#include <string.h>

enum { KEY_WAIT_MS = 20 };

static cfa_error error; /* it is 1 KB, which is better not on a small stack */

/* Returns whether the operator has confirmed a restart. */
static bool act_on_events(cfa_ui *ui)
{
    bool restarts = false;
    for (const cfa_ui_event *event; (event = cfa_ui_next_event(ui)) != NULL;) {
        if (event->kind == CFA_UI_CHANGED)
            printf("storing %s = %s\n", event->name, event->value);
        if (event->kind == CFA_UI_CHOSE && strcmp(event->name, FRONT_FIELD_CONFIRM) == 0)
            restarts = strcmp(event->value, "1") == 0;
    }
    return restarts;
}

static bool run(cfa_module *module, cfa_ui *ui, const cfa_link *link)
{
    cfa_key key;
    bool pressed;
    while (cfa_ui_update(module, ui, NULL, &error) &&
           cfa_next_key(module, KEY_WAIT_MS, &key, &pressed, &error)) {
        cfa_ui_key(ui, key, pressed, (uint32_t)(link->now_us(link->user) / 1000));
        if (act_on_events(ui))
            return cfa_ui_update(module, ui, NULL, &error);
    }
    return false;
}

int main(void)
{
    memory_use_start();
    const cfa_link link = uart_link_start();
    cfa_ui *ui = cfa_ui_load_in_place(front_ui, sizeof front_ui, &error);
    cfa_module *module = ui ? cfa_open_link(&link, "the UART", NULL, &error) : NULL;
    bool ok = module && cfa_ui_set(ui, FRONT_FIELD_STATE, "Stopped", &error) &&
              cfa_ui_set(ui, FRONT_FIELD_TANK, "70", &error) && run(module, ui, &link);
    cfa_close(module);
    cfa_ui_free(ui);
    return memory_use_report(ok ? NULL : error.message);
}
