/* Switching a virtual module on and off. */
#ifndef DEVICE_POWER_H
#define DEVICE_POWER_H

#include "tools/sim/device/device.h"

/*
 * Starts a module with factory settings, using the folder `card` as its card. The struct points
 * into itself, so it must not be moved or copied afterwards.
 */
void device_start(Device *device, const SimSettings *settings, const char *card,
                  SimObserver observer);
void device_stop(Device *device);

/* Restores what command 4 stored, as a restart does. */
void load_boot_state(Device *device);

#endif
