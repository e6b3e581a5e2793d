#include "tools/asset/panel.h"

const char *const panel_names[PANEL_KINDS + 1] = {"tfk", "yyk", "tml", NULL};

const PanelColours panel_colours[PANEL_KINDS] = {
    [PANEL_TFK] = {{226, 233, 238}, {18, 22, 34}},
    [PANEL_YYK] = {{190, 214, 48}, {20, 34, 12}},
    [PANEL_TML] = {{28, 52, 204}, {232, 240, 255}},
};
