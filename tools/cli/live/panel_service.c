#include "tools/cli/live/panel_service.h"

#include "formats/system/clock.h"
#include "tools/cli/live/events.h"
#include "tools/cli/live/reconnector.h"
#include "tools/live/feed.h"
#include "tools/live/offline.h"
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
    Offline offline;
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

static bool may_read_standard_input(const PanelService *service)
{
    return !service->input_ended && !(service->events.listener && terminal_is_in_background(stdin));
}

static void wait_for_input(const PanelService *service, int64_t wait_us)
{
    if (service->events.listener)
        listener_wait(service->events.listener, may_read_standard_input(service) ? stdin : NULL,
                      wait_us);
    else
        raw_is_ready(stdin, wait_us);
}

/* Reads all pending input, so that only the newest values are drawn and no backlog builds up. */
static bool read_input(PanelService *service, cfa_error *error)
{
    Listener *listener = service->events.listener;
    int64_t end_us = monotonic_us() + READING_US;
    for (bool has_more = true; has_more && monotonic_us() < end_us;) {
        has_more = may_read_standard_input(service) && raw_is_ready(stdin, 0);
        if (has_more && !read_standard_input(service, error))
            return false;
        if (listener && listener_serve(listener))
            has_more = true;
    }
    return true;
}

static bool print_events(PanelService *service, cfa_error *error)
{
    for (const cfa_ui_event *event; (event = cfa_ui_next_event(service->screens->ui)) != NULL;)
        if (!event_from_ui(service->events, event, error))
            return false;
    return true;
}

static bool give_to_ui(PanelService *service, cfa_key key, bool pressed, cfa_error *error)
{
    if (!print_events(service, error))
        return false;
    cfa_ui_key(service->screens->ui, key, pressed, (uint32_t)(monotonic_us() / 1000));
    return print_events(service, error);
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
    return event_key(service->events, key, pressed, error) &&
           give_to_ui(service, key, pressed, error);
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
    return cfa_ui_update(module, service->screens->ui, &service->options, error) &&
           screen_set_update_lights(service->screens, module, error);
}

/* Call it after a failure. A disconnected module is not an error, but leaves `is_current` false. */
static bool recover(PanelService *service, cfa_error *error)
{
    service->is_current = false;
    screen_set_forget_held_key(service->screens);
    if (interrupted(NULL))
        return fail_cancelled(error);
    lights_forget_module(&service->screens->lights);
    return reconnector_recover(&service->reconnector, error);
}

/* A key that came before a line was meant for what showed then, such as a popup that the line
 * closes. */
static bool take_earlier_keys(PanelService *service, cfa_error *error)
{
    return !service->is_current || take_keys(service, service->reconnector.module, error) ||
           recover(service, error);
}

static bool update_module(PanelService *service, cfa_error *error)
{
    offline_update(&service->offline);
    if (!print_events(service, error))
        return false;
    cfa_module *module = reconnector_module(&service->reconnector);
    if (module && !service->is_current && !display_check_ui(module, service->screens->ui, error))
        return false;
    if (module && !take_keys(service, module, error))
        return recover(service, error);
    if (!give_to_ui(service, CFA_KEY_NONE, false, error))
        return false;
    if (module && !draw(service, module, error))
        return recover(service, error);
    service->is_current = module != NULL;
    return !interrupted(NULL) || fail_cancelled(error);
}

static bool serve(PanelService *service, cfa_error *error)
{
    for (int64_t wait_us = 0; service->events.listener || !service->input_ended;) {
        wait_for_input(service, wait_us);
        if (!take_earlier_keys(service, error) || !read_input(service, error))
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

/* Leaves the offline screen, with steady lights and no setting half edited. A signal must not
 * cancel that, though a second one may. */
static bool leave_module(PanelService *service, cfa_error *error)
{
    cfa_module *module = reconnector_module(&service->reconnector);
    if (!module)
        return true;
    int signal_number = interrupt_take();
    cfa_error ignored; /* whoever read the events may be why the run ends */
    screen_set_cancel_edits(service->screens);
    lights_hold_steady(&service->screens->lights);
    bool ok = offline_show(&service->offline)
                  ? draw(service, module, error)
                  : screen_set_send_levels(service->screens, module, error);
    if (ok)
        print_events(service, &ignored);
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
    screen_set_drop_bad_readings(screens);
    screens->lights.dim_after_us = (int64_t)(settings->dim_after * 1e6);
    screens->lights.dim_to = settings->dim_to;
    screens->lights.refresh_us = (int64_t)(settings->refresh * 1e6);
    lights_wake(&screens->lights);
    if (!screen_set_check_links(screens, error) ||
        !offline_start(&service.offline, screens, settings->offline, settings->offline_after,
                       error))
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
