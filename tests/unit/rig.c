#include "tests/unit/rig.h"

#include "tools/sim/device/power.h"

#include <stdlib.h>
#include <string.h>

int rig_setup(void **state)
{
    Rig *rig = *state = calloc(1, sizeof *rig);
    if (!rig)
        return -1;
    rig->card = path_format("/tmp/cfa-test-XXXXXX");
    rig->settings = sim_default_settings();
    return mkdtemp(rig->card.text) ? 0 : -1;
}

static void disconnect(Rig *rig)
{
    cfa_close(rig->module);
    rig->module = NULL;
    if (rig->device.model)
        device_stop(&rig->device);
}

int rig_teardown(void **state)
{
    Rig *rig = *state;
    disconnect(rig);
    path_remove_flat_folder(rig->card.text);
    free(rig);
    return 0;
}

static void on_notice(void *rig, const char *message)
{
    ((Rig *)rig)->notices += *message != '\0';
}

static void on_sim_warning(void *rig, const char *message)
{
    ((Rig *)rig)->warnings += *message != '\0';
}

static void on_report(void *rig, unsigned type, const uint8_t *data, size_t size)
{
    ((Rig *)rig)->reports += type == REPORT_KEY && size == 1 && data[0] >= 1;
}

static bool on_poll(void *context)
{
    const Rig *rig = context;
    return rig->cancel_at_us > 0 && rig->link.virtual_us >= rig->cancel_at_us;
}

bool rig_connect(Rig *rig)
{
    const cfa_options options = {.size = sizeof options,
                                 .baud = rig->baud,
                                 .user = rig,
                                 .report = on_report,
                                 .notice = on_notice,
                                 .cancelled = on_poll};
    disconnect(rig);
    device_start(&rig->device, &rig->settings, rig->card.text, (SimObserver){on_sim_warning, rig});
    const cfa_link link = sim_link_start(&rig->link, &rig->device, true);
    rig->module = cfa_open_link(&link, "rig", &options, &rig->error);
    return rig->module != NULL;
}

void rig_erase_card(Rig *rig)
{
    disconnect(rig);
    path_remove_flat_folder(rig->card.text);
    assert_true(path_make_folder(rig->card.text, &rig->error));
}

bool rig_card_holds(const Rig *rig, const char *name, Span contents)
{
    Buffer file = {0};
    cfa_error error;
    bool same = file_read(path_join(rig->card.text, name).text, &file, &error) &&
                file.size == contents.size &&
                memcmp(buffer_text(&file), contents.data, contents.size) == 0;
    buffer_free(&file);
    return same;
}

unsigned random_below(uint32_t *seed, unsigned bound)
{
    *seed = *seed * 1664525U + 1013904223U;
    return (*seed >> 8) % bound;
}

void random_fill(uint32_t *seed, uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)(random_below(seed, 1 << 24) >> 16);
}

void random_picture(uint32_t *seed, Bitmap *bitmap, int width, int height, unsigned longest_run)
{
    bitmap_blank(bitmap, width, height);
    for (size_t at = 0, run; at < bitmap_size(bitmap); at += run) {
        run = 1 + random_below(seed, longest_run);
        run = MIN_OF(run, bitmap_size(bitmap) - at);
        memset(bitmap->pixels + at, random_below(seed, 7) ? (int)random_below(seed, 31) * 8 + 8 : 0,
               run);
    }
}
