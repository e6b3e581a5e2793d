/* The names and colours of the CFA835's three display variants, for previews. */
#ifndef ASSET_PANEL_H
#define ASSET_PANEL_H

#include "tools/asset/png_file.h"

enum { PANEL_TFK, PANEL_YYK, PANEL_TML, PANEL_KINDS };

typedef struct {
    Colour blank, ink;
} PanelColours;

extern const char *const panel_names[PANEL_KINDS + 1];

/* Chosen by eye from the variants' descriptions, not measured. */
extern const PanelColours panel_colours[PANEL_KINDS];

static inline bool panel_ink_is_light(int panel)
{
    return panel == PANEL_TML;
}

#endif
