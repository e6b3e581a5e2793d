/* The simulator's input: a model, then packets without their CRCs, and pixels while it wants any.
 */
#include "tests/fuzz/fuzz.h"
#include "tools/sim/device/power.h"
#include "tools/sim/ports/cable.h"

static void send_all(Cable *cable, Span input)
{
    int64_t now_us = 0;
    for (const uint8_t *head; (head = span_take(&input, 2)) != NULL; now_us += 100000) {
        uint8_t wire[4096];
        Packet packet = {.type = head[0]};
        size_t length = MIN_OF((size_t)head[1], input.size);
        packet_add(&packet, span_take(&input, length), length);
        bool is_raw = cable->device->stream.running || head[0] > TYPE_COMMAND_MASK;
        cable_feed(cable,
                   is_raw ? (Span){packet.data, length}
                          : (Span){wire, packet_encode(&packet, wire)},
                   now_us);
        cable_collect(cable, now_us, wire, sizeof wire);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char card[] = "/tmp/cfa-fuzz-XXXXXX";
    if (size < 2 || !mkdtemp(card))
        return 0;
    SimSettings settings = sim_default_settings();
    settings.model = MIN_OF(data[0] % 8, MODEL_INDEX_CFA835);
    settings.quirks = data[1];
    Device device;
    Cable cable;
    device_start(&device, &settings, card, (SimObserver){0});
    cable_start(&cable, &device);
    send_all(&cable, (Span){data + 2, size - 2});
    cable_stop(&cable);
    device_stop(&device);
    path_remove_flat_folder(card);
    return 0;
}
