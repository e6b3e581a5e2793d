#include "tools/sim/ports/saved_state.h"

#include <string.h>

#define MAGIC "CFASIMUL"

enum {
    VERSION = 1,
    HEADER_BYTES = 10,
    FILE_BYTES = HEADER_BYTES + sizeof(SavedState) + 2 * (size_t)PANEL_PIXELS
};

_Static_assert(sizeof(SavedState) == 1453,
               "SavedState is a file format: changing it needs a new version");

void saved_state_write(const Device *device, Buffer *file)
{
    buffer_add(file, MAGIC, strlen(MAGIC));
    buffer_add_u16(file, VERSION);
    buffer_add(file, &device->memory, sizeof device->memory);
    buffer_add(file, device->buffer.pixels, PANEL_PIXELS);
    buffer_add(file, device->glass.pixels, PANEL_PIXELS);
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

bool saved_state_read(Span file, Device *device, cfa_error *error)
{
    bool ours = span_starts_with(file, MAGIC) && file.size >= HEADER_BYTES;
    if (ours && get_u16(file.data + strlen(MAGIC)) != VERSION)
        return fail_newer(error, "virtual module", get_u16(file.data + strlen(MAGIC)));
    if (!ours || !span_check_and_strip_crc(&file) || file.size != FILE_BYTES ||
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
    device->model = saved;
    memory->serial[SERIAL_BYTES - 1] = '\0';
    for (size_t slot = 0; slot < SLOT_COUNT; slot++)
        memory->fonts[slot].name[CARD_NAME_MAX] = memory->videos[slot].name[CARD_NAME_MAX] = '\0';
    apply_settings(device, &fresh);
    return true;
}
