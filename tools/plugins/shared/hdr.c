#include "tools/plugins/shared/hdr.h"

#include "formats/support/bytes.h"
#include "tools/convert/decode/source.h"

#include <math.h>

enum { REFERENCE_WHITE_NITS = 203, TOP = HDR_STEPS - 1 };

/* The constants of both curves are those of ITU-R BT.2100. */
static double pq_to_nits(double signal)
{
    double power = pow(signal, 1 / 78.84375);
    return 10000 *
           pow(fmax(power - 0.8359375, 0) / (18.8515625 - 18.6875 * power), 1 / 0.1593017578125);
}

/* Assumes the nominal display, with 1000 cd/m2 and a system gamma of 1.2. */
static double hlg_to_nits(double signal)
{
    double scene = signal <= 0.5 ? signal * signal / 3
                                 : (exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
    return 1000 * pow(scene, 1.2);
}

static double light_to_srgb(double light)
{
    return light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
}

void hdr_prepare(HdrMap *map, int transfer, int primaries)
{
    map->is_wide = primaries != PRIMARIES_BT709;
    if (map->transfer == transfer)
        return;
    map->transfer = transfer;
    for (int step = 0; step < HDR_STEPS; step++) {
        double value = (double)step / TOP;
        double nits = transfer == TRANSFER_PQ ? pq_to_nits(value) : hlg_to_nits(value);
        map->light[step] = (float)(nits / REFERENCE_WHITE_NITS);
        map->encoded[step] = (uint8_t)lround(255 * light_to_srgb(value));
    }
}

static uint8_t encode(const HdrMap *map, float light)
{
    return map->encoded[(int)(CLAMP(light, 0.0F, 1.0F) * 2 * (float)TOP + 1) / 2];
}

static uint8_t to_grey(const HdrMap *map, float red, float green, float blue)
{
    if (!map->is_wide)
        return luma(encode(map, red), encode(map, green), encode(map, blue));
    /* ITU-R BT.2407's matrix, from BT.2020 to BT.709. */
    return luma(encode(map, 1.6605F * red - 0.5876F * green - 0.0729F * blue),
                encode(map, -0.1246F * red + 1.1329F * green - 0.0083F * blue),
                encode(map, -0.0182F * red - 0.1006F * green + 1.1188F * blue));
}

static unsigned to_step(const uint8_t *sample, int depth)
{
    unsigned step = get_u16(sample) << (16 - depth) >> 4;
    return MIN_OF(step, (unsigned)TOP);
}

void hdr_map_row(const HdrMap *map, const uint8_t *rgba, int depth, size_t count, uint8_t *out)
{
    for (size_t x = 0; x < count; x++, rgba += 8) {
        uint8_t grey =
            to_grey(map, map->light[to_step(rgba, depth)], map->light[to_step(rgba + 2, depth)],
                    map->light[to_step(rgba + 4, depth)]);
        uint8_t alpha = (uint8_t)(to_step(rgba + 6, depth) >> 4);
        *out++ = grey;
        *out++ = alpha;
    }
}
