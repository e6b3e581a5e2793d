#include "tools/sim/ports/sim_folder.h"

#include "tools/base/output.h"
#include "tools/sim/device/device.h"
#include "tools/sim/device/power.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define MAGIC "CFASIMUL"

/* Version 2 ends with the pins' modes. Version 1, which earlier releases read, has them all 0. */
enum {
    VERSION_WITHOUT_MODES = 1,
    VERSION = 2,
    HEADER_BYTES = 10,
    FILE_BYTES = HEADER_BYTES + sizeof(SavedState) + 2 * (size_t)PANEL_PIXELS
};

_Static_assert(sizeof(SavedState) == 1453,
               "SavedState is a file format: changing it needs a new version");

static void saved_state_write(const Device *device, Buffer *file)
{
    bool has_modes = memcmp(&device->pin_modes, &(PinModes){0}, sizeof(PinModes)) != 0;
    buffer_add(file, MAGIC, strlen(MAGIC));
    buffer_add_u16(file, has_modes ? VERSION : VERSION_WITHOUT_MODES);
    buffer_add(file, &device->memory, sizeof device->memory);
    buffer_add(file, device->buffer.pixels, PANEL_PIXELS);
    buffer_add(file, device->glass.pixels, PANEL_PIXELS);
    if (has_modes)
        buffer_add(file, &device->pin_modes, sizeof device->pin_modes);
    buffer_append_crc(file);
}

/* The settings of this run win over the saved ones. */
static void apply_settings(Device *device, const SavedState *fresh)
{
    SavedState *memory = &device->memory;
    if (device->settings.hardware != UNSET)
        memory->hardware = fresh->hardware;
    if (device->settings.serial)
        memcpy(memory->serial, fresh->serial, sizeof memory->serial);
    if (device->settings.link != UNSET)
        memory->now.baud = memory->boot.baud = fresh->now.baud;
}

/* Loads the state into a device that has just been started. */
static bool saved_state_read(Span file, Device *device, cfa_error *error)
{
    bool ours = span_starts_with(file, MAGIC) && file.size >= HEADER_BYTES;
    unsigned version = ours ? get_u16(file.data + strlen(MAGIC)) : 0;
    if (version > VERSION)
        return fail_newer(error, "virtual module", version);
    size_t mode_bytes = version == VERSION ? sizeof(PinModes) : 0;
    if (!ours || !span_check_and_strip_crc(&file) || file.size != FILE_BYTES + mode_bytes ||
        file.data[HEADER_BYTES] >= MODEL_COUNT)
        return fail_data(
            error, "the virtual module's state is damaged; delete this file to reset the screen");
    const Model *saved = &models[file.data[HEADER_BYTES]];
    if (device->settings.model != UNSET && saved != device->model)
        return fail_argument(error, "this virtual module is a %s; use another folder for a %s",
                             saved->name, device->model->name);

    SavedState fresh = device->memory, *memory = &device->memory;
    span_take(&file, HEADER_BYTES);
    memcpy(memory, span_take(&file, sizeof *memory), sizeof *memory);
    memcpy(device->buffer.pixels, span_take(&file, PANEL_PIXELS), PANEL_PIXELS);
    memcpy(device->glass.pixels, span_take(&file, PANEL_PIXELS), PANEL_PIXELS);
    memcpy(&device->pin_modes, file.data, mode_bytes);
    device->model = saved;
    memory->serial[SERIAL_BYTES - 1] = '\0';
    for (size_t slot = 0; slot < SLOT_COUNT; slot++)
        memory->fonts[slot].name[CARD_NAME_MAX] = memory->videos[slot].name[CARD_NAME_MAX] = '\0';
    apply_settings(device, &fresh);
    return true;
}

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
