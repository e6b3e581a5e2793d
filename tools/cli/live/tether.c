#include "tools/cli/live/tether.h"

#include "tools/cli/console.h"
#include "tools/system/interrupt.h"

#include <string.h>

enum { SEEK_INTERVAL_MS = 100 };

bool tether_start(Tether *tether, const PortSettings *settings, cfa_error *error)
{
    *tether = (Tether){.settings = settings};
    tether->module = connect_one(settings, error);
    if (tether->module)
        snprintf(tether->serial, sizeof tether->serial, "%s", cfa_get_info(tether->module)->serial);
    return tether->module != NULL;
}

static cfa_module *connect_by_serial(const Tether *tether)
{
    cfa_error ignored;
    PortSettings settings = *tether->settings;
    settings.ports = settings.serials = (StringList){0};
    string_list_add(&settings.serials, tether->serial);
    cfa_module *module = connect_one(&settings, &ignored);
    buffer_free(&settings.serials.items);
    return module;
}

/* The same module under any name, or else whichever has taken its place. */
static cfa_module *connect_again(const Tether *tether)
{
    cfa_error ignored;
    cfa_module *module = connect_one(tether->settings, &ignored);
    if (!*tether->serial || (module && strcmp(cfa_get_info(module)->serial, tether->serial) == 0))
        return module;
    bool has_stranger = module != NULL;
    cfa_close(module);
    module = connect_by_serial(tether);
    return module || !has_stranger ? module : connect_one(tether->settings, &ignored);
}

static void seek(void *context)
{
    Tether *tether = context;
    while (!tether->must_stop && !interrupted(NULL)) {
        interruptible_sleep(SEEK_INTERVAL_MS);
        tether->found = connect_again(tether);
        if (tether->found && cfa_get_info(tether->found)->width > 0)
            break;
        cfa_close(tether->found);
        tether->found = NULL;
    }
    tether->has_found = tether->found != NULL;
}

cfa_module *tether_module(Tether *tether)
{
    if (tether->seeker && tether->has_found) {
        thread_join(tether->seeker);
        tether->seeker = NULL;
        tether->module = tether->found;
        tether->found = NULL;
        tether->has_found = false;
        console_note("cfa: the module is back, at %s", cfa_get_info(tether->module)->port);
    }
    return tether->module;
}

bool tether_recover(Tether *tether, const cfa_error *error)
{
    if (error->status != CFA_ERROR_PORT && error->status != CFA_ERROR_TIMEOUT)
        return false;
    console_note("cfa: waiting for the module, because %s", error->message);
    tether->loss = *error;
    cfa_close(tether->module);
    tether->module = NULL;
    tether->seeker = thread_start(seek, tether);
    return tether->seeker != NULL;
}

void tether_stop(Tether *tether)
{
    tether->must_stop = true;
    if (tether->seeker)
        thread_join(tether->seeker);
    cfa_close(tether->found);
    cfa_close(tether->module);
}
