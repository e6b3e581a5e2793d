#include "tools/live/offline.h"

#include "formats/system/clock.h"
#include "libcfa/ui/navigation.h"

bool offline_start(Offline *offline, ScreenSet *screens, const char *name, double after_seconds,
                   cfa_error *error)
{
    *offline = (Offline){.screens = screens,
                         .screen = UI_NONE,
                         .after_us = (int64_t)(after_seconds * 1e6),
                         .heard_us = monotonic_us()};
    return !name || screen_set_find(screens, name, &offline->screen, error) ||
           fail_in(error, "--offline");
}

static void switch_to(Offline *offline, int stand_in)
{
    cfa_ui *ui = offline->screens->ui;
    if (ui->stand_in == stand_in)
        return;
    ui_set_stand_in(ui, stand_in);
    ui_add_event(ui, CFA_UI_SHOWING, ui_screen_at(ui, ui_front(ui))->name, "");
}

bool offline_show(Offline *offline)
{
    switch_to(offline, offline->screen);
    return offline->screen != UI_NONE;
}

void offline_update(Offline *offline)
{
    if (offline->lines_heard != offline->screens->lines_heard) {
        offline->lines_heard = offline->screens->lines_heard;
        offline->heard_us = monotonic_us();
        switch_to(offline, UI_NONE);
    } else if (monotonic_us() - offline->heard_us >= offline->after_us) {
        offline_show(offline);
    }
}
