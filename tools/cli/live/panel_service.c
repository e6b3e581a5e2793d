#include "tools/cli/live/panel_service.h"

#include "formats/system/clock.h"
#include "tools/cli/live/events.h"
#include "tools/cli/live/reconnector.h"
#include "tools/live/feed.h"
#include "tools/live/pages.h"
#include "tools/showing/display.h"
#include "tools/system/files.h"
#include "tools/system/interrupt.h"
#include "tools/system/terminal.h"

#include <errno.h>
#include <math.h>

enum {
    TICK_US = 25000,       /* the longest that a key or a video's frame waits */
    READING_US = 10000,    /* the longest time spent reading input between updates */
    LAST_WAIT_US = 5000000 /* how long to wait for a reconnection after the input ends */
};

typedef struct {
    cfa_update_options options;
    ScreenSet *screens;
    Pages pages;
    Feed feed;
    EventOutput events;
    Reconnector reconnector;
    bool input_ended;
    bool is_current;    /* the module shows the latest values */
    cfa_key waking_key; /* it woke a dark display, so its release is no event either */
} PanelService;

static bool read_standard_input(PanelService *service, cfa_error *error)
{
    uint8_t bytes[16384];
    int64_t got = raw_read(stdin, bytes, sizeof bytes);
    if (got < 0)
        return errno == EINTR || errno == EAGAIN || fail_errno(error, "cannot read standard input");
    feed_take(&service->feed, (Span){bytes, (size_t)got});
    service->input_ended = got == 0;
    if (service->input_ended)
        feed_end(&service->feed);
    return true;
}

/* Reads all pending input, so that only the newest values are drawn and no backlog builds up. */
static bool read_input(PanelService *service, int64_t wait_us, cfa_error *error)
{
    Listener *listener = service->events.listener;
    bool may_read = !service->input_ended && !(listener && terminal_is_in_background(stdin));
    if (listener)
        listener_wait(listener, may_read ? stdin : NULL, wait_us);
    else if (!raw_is_ready(stdin, wait_us))
        return true;

    int64_t end_us = monotonic_us() + READING_US;
    for (bool has_more = true; has_more && monotonic_us() < end_us;) {
        has_more = may_read && !service->input_ended && raw_is_ready(stdin, 0);
        if (has_more && !read_standard_input(service, error))
            return false;
        if (listener && listener_serve(listener))
            has_more = true;
    }
    return true;
}

static bool announce_page(PanelService *service, cfa_error *error)
{
    const char *name = pages_take_turn(&service->pages);
    return !name || event_showing(service->events, name, error);
}

static bool take_key(PanelService *service, cfa_key key, bool pressed, cfa_error *error)
{
    if (!pressed && key == service->waking_key) {
        service->waking_key = CFA_KEY_NONE;
        return true;
    }
    if (pressed && lights_wake(&service->screens->lights)) {
        service->waking_key = key;
        return true;
    }
    if (!event_key(service->events, key, pressed, error))
        return false;
    const char *list = pressed ? pages_press(&service->pages, key) : NULL;
    if (list && (key == CFA_KEY_ENTER || key == CFA_KEY_UPPER_RIGHT))
        return event_choice(service->events, list,
                            cfa_screen_get(pages_visible(&service->pages), list), error);
    return announce_page(service, error);
}

static bool take_keys(PanelService *service, cfa_module *module, cfa_error *error)
{
    cfa_key key;
    bool pressed;
    while (cfa_next_key(module, 0, &key, &pressed, error)) {
        if (key == CFA_KEY_NONE)
            return true;
        if (!take_key(service, key, pressed, error))
            break;
    }
    return false;
}

static bool draw(PanelService *service, cfa_module *module, cfa_error *error)
{
    return cfa_update(module, pages_visible(&service->pages), &service->options, error) &&
           screen_set_update_lights(service->screens, module, error);
}

/* Every page is checked as soon as there is a module, and not only when somebody turns to it. */
static bool check_screens_fit(const ScreenSet *screens, const cfa_module *module, cfa_error *error)
{
    for (size_t i = 0; i < screens->count; i++)
        if (!display_check_screen(module, screens->screens[i], error))
            return fail_in(error, "%s", screen_set_name(screens, i));
    return true;
}

/* A disconnected module is not an error, but leaves `is_current` false. */
static bool update_module(PanelService *service, cfa_error *error)
{
    pages_update(&service->pages);
    if (!announce_page(service, error))
        return false;
    cfa_module *module = reconnector_module(&service->reconnector);
    if (module && !service->is_current && !check_screens_fit(service->screens, module, error))
        return false;
    service->is_current =
        module && take_keys(service, module, error) && draw(service, module, error);
    if (interrupted(NULL))
        return fail_cancelled(error);
    if (!module || service->is_current)
        return true;
    lights_forget_module(&service->screens->lights);
    return reconnector_recover(&service->reconnector, error);
}

static bool serve(PanelService *service, cfa_error *error)
{
    for (int64_t wait_us = 0; service->events.listener || !service->input_ended;) {
        if (!read_input(service, wait_us, error))
            return false;
        /* An update that took long had motion to send, and the next may have more. */
        int64_t start_us = monotonic_us();
        if (!update_module(service, error))
            return false;
        wait_us = monotonic_us() - start_us > TICK_US / 2 ? 0 : TICK_US;
    }

    int64_t end_us = monotonic_us() + LAST_WAIT_US;
    while (!service->is_current &&
           (monotonic_us() < end_us || !service->reconnector.has_connected)) {
        sleep_us(TICK_US);
        if (!update_module(service, error))
            return false;
    }
    if (service->is_current)
        return true;
    *error = service->reconnector.loss;
    return fail_in(error, "the last values were not drawn");
}

/* Leaves the offline screen, with steady lights. A signal must not cancel that, though a second one
 * may. */
static bool leave_module(PanelService *service, cfa_error *error)
{
    cfa_module *module = reconnector_module(&service->reconnector);
    if (!module)
        return true;
    int signal_number = interrupt_take();
    cfa_error ignored; /* whoever read the events may be why the run ends */
    pages_go_offline(&service->pages);
    lights_hold_steady(&service->screens->lights);
    bool ok = service->pages.is_offline ? draw(service, module, error)
                                        : screen_set_update_lights(service->screens, module, error);
    if (ok)
        announce_page(service, &ignored);
    interrupt_put_back(signal_number);
    return ok;
}

static cfa_update_options choose_options(const ServiceSettings *settings)
{
    cfa_update_options options = {.size = sizeof options,
                                  .refresh_ms = (unsigned)ceil(settings->refresh * 1000)};
    if (settings->refresh == 0)
        options.flags |= CFA_UPDATE_NO_REFRESH;
    if (settings->no_rle)
        options.flags |= CFA_UPDATE_NO_RLE;
    if (settings->no_transparency)
        options.flags |= CFA_UPDATE_NO_TRANSPARENCY;
    return options;
}

bool panel_service_run(const ServiceSettings *settings, const PortSettings *port,
                       ScreenSet *screens, cfa_error *error)
{
    PanelService service = {.options = choose_options(settings),
                            .screens = screens,
                            .feed = {.screens = screens},
                            .events = {.as_json = settings->json}};
    screens->is_live = true;
    screens->lights.dim_after_us = (int64_t)(settings->dim_after * 1e6);
    screens->lights.dim_to = settings->dim_to;
    screens->lights.refresh_us = (int64_t)(settings->refresh * 1e6);
    lights_wake(&screens->lights);
    if (!pages_start(&service.pages, screens, settings->offline, settings->offline_after, error))
        return false;
    if (settings->listen &&
        (service.events.listener = listener_open(settings->listen, screens, error)) == NULL)
        return false;

    cfa_error later_error;
    bool ok = reconnector_start(&service.reconnector, port, settings->wait, error) &&
              serve(&service, error);
    if (!leave_module(&service, ok ? error : &later_error))
        ok = false;
    reconnector_stop(&service.reconnector);
    listener_close(service.events.listener);
    feed_free(&service.feed);
    return ok;
}
