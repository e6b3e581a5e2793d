#include "tools/convert/video/settings.h"

#include "formats/protocol/wire.h"

enum {
    GLASS_FPS = 10,    /* the liquid crystal takes about 200 ms to switch fully */
    SLOW_LINK_FPS = 5, /* any more, and headers and replies would eat the budget */
};

static const MotionSettings defaults = {.link = UNSET, .refresh = UNSET};

#define AT(field) offsetof(MotionSettings, field)
static const Option options[] = {
    {"fps", OPT_REAL, AT(fps), "N", "frames a second (default: the source's, up to 10)",
     BETWEEN(0.01, 120), .flags = OPTION_COMMON, LABEL("Frames a second", TIME)},
    {"start", OPT_REAL, AT(start), "SECONDS", "skip this much of the source", BETWEEN(0, 1e6),
     .flags = OPTION_COMMON, LABEL("Start", TIME)},
    {"duration", OPT_REAL, AT(duration), "SECONDS", "take only this much", BETWEEN(0.001, 1e6),
     .flags = OPTION_COMMON, LABEL("Length", TIME)},
    {"link", OPT_CHOICE, AT(link), "LINK",
     "give up detail where needed, so that it plays at full speed over USB or at this baud rate",
     ONE_OF(link_names), .flags = OPTION_COMMON, LABEL("Cable", TIME)},
    {"exact", OPT_FLAG, AT(exact), NULL, "reproduce every frame, even changes too small to see",
     NO_LIMITS, LABEL("Keep all detail", TIME)},
    {"full-decode", OPT_FLAG, AT(full_decode), NULL,
     "take no shortcuts in decoding a large source (exact implies this)", NO_LIMITS,
     LABEL("Decode fully", TECHNICAL)},
    {"refresh", OPT_REAL, AT(refresh), "SECONDS",
     "repaint everything this often, to repair pixels that were damaged on the way (default 5, or "
     "10 for a cable; 0 never)",
     BETWEEN(0, 1e6), LABEL("Repaint every", TECHNICAL)},
    {"no-rle", OPT_FLAG, AT(no_rle), NULL,
     "send pixels uncompressed (use this if cfa doctor advises it)", NO_LIMITS,
     LABEL("No compression", TECHNICAL)},
    {"no-transparency", OPT_FLAG, AT(no_transparency), NULL,
     "never send unchanged pixels as transparent (use this if cfa doctor advises it)", NO_LIMITS,
     LABEL("Resend all pixels", TECHNICAL)},
};

const OptionTable motion_option_table = OPTION_TABLE("Motion", options, defaults);

double motion_max_fps(const MotionSettings *motion)
{
    bool slow_link =
        motion->link != UNSET && wire_bytes_per_second(link_bauds[motion->link]) < 5000;
    if (motion->fps > 0)
        return motion->fps;
    if (slow_link)
        return SLOW_LINK_FPS;
    return GLASS_FPS;
}
