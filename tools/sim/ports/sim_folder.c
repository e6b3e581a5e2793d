#include "tools/sim/ports/sim_folder.h"

#include "tools/base/output.h"
#include "tools/sim/device/power.h"
#include "tools/sim/ports/saved_state.h"

#include <errno.h>
#include <stdlib.h>

typedef struct {
    SimLink sim; /* must be first, so that the link's `user` also points to the FolderLink */
    Device device;
    Path folder; /* the settings' strings point into this buffer, after the folder's name */
    Path state;
    FolderLock *lock;
} FolderLink;

static void release(FolderLink *link)
{
    if (link->device.model)
        device_stop(&link->device);
    folder_unlock(link->lock);
    free(link);
}

static void save_and_close(void *user)
{
    FolderLink *link = user;
    const SimObserver *observer = &link->device.observer;
    Buffer file = {0};
    cfa_error error;
    saved_state_write(&link->device, &file);
    if (!output_update(link->state.text, &file, &error) && observer->warn)
        observer->warn(observer->context, error.message);
    buffer_free(&file);
    cable_stop(&link->sim.cable);
    release(link);
}

static bool load_state(FolderLink *link, cfa_error *error)
{
    if (!path_exists(link->state.text))
        return true;
    Buffer file = {0};
    bool ok = file_read(link->state.text, &file, error);
    if (ok && !saved_state_read(buffer_span(&file), &link->device, error))
        ok = fail_in(error, "%s", link->state.text);
    buffer_free(&file);
    return ok;
}

static bool open_folder(FolderLink *link, SimObserver observer, cfa_error *error)
{
    SimSettings settings;
    if (!sim_parse_port(link->folder.text, &settings, error))
        return false;
    Path card = path_join(link->folder.text, SIM_CARD_NAME);
    link->state = path_join(link->folder.text, SIM_STATE_NAME);
    if (!path_make_folder(card.text, error))
        return false;
    link->lock = folder_lock(link->folder.text);
    if (!link->lock)
        return fail(error, CFA_ERROR_PORT, "the port is busy; close the program that is using it");
    device_start(&link->device, &settings, card.text, observer);
    return load_state(link, error) && cable_check_keys(&link->device, error);
}

bool sim_folder_open(const char *port, SimObserver observer, cfa_link *link, cfa_error *error)
{
    FolderLink *folder = calloc(1, sizeof *folder);
    if (!folder)
        return fail_memory(error);
    folder->folder = path_format("%s", port);
    if (!open_folder(folder, observer, error)) {
        release(folder);
        return false;
    }
    *link = sim_link_start(&folder->sim, &folder->device, false);
    link->close = save_and_close;
    return true;
}
