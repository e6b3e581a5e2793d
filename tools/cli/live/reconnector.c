#include "tools/cli/live/reconnector.h"

#include "tools/cli/console.h"
#include "tools/system/interrupt.h"

#include <string.h>

enum { SEEK_INTERVAL_MS = 100 };

bool tether_start(Tether *tether, const PortSettings *settings, cfa_error *error)
{
    *tether = (Tether){.search.settings = settings};
    tether->module = connect_one(settings, error);
    if (tether->module)
        module_search_remember(&tether->search, tether->module);
    return tether->module != NULL;
}

static void seek(void *context)
{
    Tether *tether = context;
    module_search_begin(&tether->search);
    while (!tether->found && !tether->must_stop && !interrupted(NULL)) {
        interruptible_sleep(SEEK_INTERVAL_MS);
        tether->found = module_search_try(&tether->search);
    }
    if (tether->found)
        module_search_remember(&tether->search, tether->found);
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
    module_search_free(&tether->search);
}
