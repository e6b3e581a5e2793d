/* The virtual CFA835's pixel buffer. */
#ifndef DEVICE_PIXELS_H
#define DEVICE_PIXELS_H

#include "tools/sim/device/device.h"

/* Stores a pixel as the hardware would, unless it is off the panel. */
void plot(Device *device, int x, int y, unsigned ink);
/* Like plot(), but applies the DRAW_TRANSPARENT and DRAW_INVERT flags. */
void plot_flagged(Device *device, int x, int y, unsigned ink, unsigned flags);
void flush_if_automatic(Device *device);

#endif
