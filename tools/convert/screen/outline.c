#include "tools/convert/screen/outline.h"

static const OutlineKeys defaults = {0, 0};
static const Option options[] = {
    {"border", OPT_INT, offsetof(OutlineKeys, border), "PX",
     "the thickness of an outline, inside the box", BETWEEN(0, PANEL_HEIGHT),
     .flags = OPTION_NEEDS_PIXELS | OPTION_COMMON, LABEL("Border", LOOK)},
    {"radius", OPT_INT, offsetof(OutlineKeys, radius), "PX", "round the corners with this radius",
     BETWEEN(0, PANEL_WIDTH), .flags = OPTION_NEEDS_PIXELS | OPTION_COMMON,
     LABEL("Round corners", LOOK)},
};

const OptionTable outline_option_table = OPTION_TABLE("Outline", options, defaults);
