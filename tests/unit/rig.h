/* A virtual module on a virtual clock, and seeded random numbers. */
#ifndef UNIT_RIG_H
#define UNIT_RIG_H

#include "libcfa/module/module.h"
#include "tools/sim/ports/sim_link.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#undef fail /* cmocka has its own */
#include <cmocka.h>

typedef struct {
    Path card;
    SimSettings settings;
    unsigned baud; /* as the host gives it */
    Device device;
    SimLink link;
    cfa_module *module;
    cfa_error error;
    int notices, reports, warnings;
    int64_t cancel_at_us; /* 0 for never */
} Rig;

/* cmocka fixtures: the state is a Rig with an empty card. */
int rig_setup(void **state);
int rig_teardown(void **state);
#define RIG_TEST(test) cmocka_unit_test_setup_teardown(test, rig_setup, rig_teardown)

/* Powers a module up with rig->settings and the same card, and opens it. */
bool rig_connect(Rig *rig);
void rig_erase_card(Rig *rig);
bool rig_card_holds(const Rig *rig, const char *name, Span contents);

unsigned random_below(uint32_t *seed, unsigned bound);
void random_fill(uint32_t *seed, uint8_t *bytes, size_t size);

/* Runs of random length and ink, some of them blank. */
void random_picture(uint32_t *seed, Bitmap *bitmap, int width, int height, unsigned longest_run);

#endif
