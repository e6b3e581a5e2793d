#include "tools/sim/device/power.h"

#include "tools/sim/device/cells.h"

#include <string.h>

void load_boot_state(Device *device)
{
    SavedState *memory = &device->memory;
    memory->graphics_options = 0;
    memset(memory->fonts, 0, sizeof memory->fonts);
    memset(memory->videos, 0, sizeof memory->videos);
    clear_screen(device);
    memory->now = memory->boot;
    memcpy(device->pin_modes.now, device->pin_modes.boot, GPIO_PIN_COUNT);
    for (int cell = 0; cell < ROWS_MAX * COLUMNS_MAX; cell++)
        draw_text_cell(device, cell % COLUMNS_MAX, cell / COLUMNS_MAX);
}

static int starting_flags(const SimSettings *settings)
{
    int flags = 0x0F;
    if (settings->no_errors)
        flags &= ~SENDS_OWN_ERRORS;
    if (settings->no_reports)
        flags &= ~SENDS_REPORTS;
    if (settings->foreign_errors)
        flags |= SENDS_ALL_ERRORS;
    return flags;
}

void device_start(Device *device, const SimSettings *settings, const char *card,
                  SimObserver observer)
{
    memset(device, 0, sizeof *device);
    device->settings = *settings;
    device->observer = observer;
    SavedState *memory = &device->memory;
    memory->model = (uint8_t)(settings->model == UNSET ? MODEL_INDEX_CFA835 : settings->model);
    memory->hardware = (uint8_t)MAX_OF(settings->hardware, 0);
    device->model = &models[memory->model];
    if (settings->serial)
        snprintf(memory->serial, sizeof memory->serial, "%s", settings->serial);
    else
        snprintf(memory->serial, sizeof memory->serial, "0000%03dSIM%07u",
                 device->model->number % 1000,
                 (unsigned)span_crc32((Span){(const uint8_t *)card, strlen(card)}) % 10000000);
    memset(memory->flash, 0xFF, sizeof memory->flash);
    memory->boot = factory_state(device);
    memset(device->interface_flags, starting_flags(settings), sizeof device->interface_flags);
    storage_start(&device->storage, card, &device->settings);
    load_boot_state(device);
}

void device_stop(Device *device)
{
    storage_close(&device->storage);
    for (size_t slot = 0; slot < SLOT_COUNT; slot++)
        cff_free(&device->fonts[slot]);
}
