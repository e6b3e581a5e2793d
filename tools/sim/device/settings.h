/* Settings of a virtual module: its model, its link and the faults to inject. */
#ifndef DEVICE_SETTINGS_H
#define DEVICE_SETTINGS_H

#include "tools/base/options.h"

/* Faults that can be injected into a packet exchange. */
typedef enum {
    TROUBLE_LOST_REQUEST,
    TROUBLE_LOST_REPLY,
    TROUBLE_LATE,
    TROUBLE_SPLIT,
    TROUBLE_DAMAGED,
    TROUBLE_NOISE,
    TROUBLE_KEYS,
    TROUBLE_NONE,
} Trouble;

/* Ways in which a real module could differ from our assumptions. */
typedef enum {
    QUIRK_RLE_COUNT_PLUS_ONE,
    QUIRK_RLE_STOPS_AT_ROW,
    QUIRK_FAINT_IS_TRANSPARENT,
    QUIRK_NO_TRANSPARENCY,
    QUIRK_BMP_IS_LIGHT,
    QUIRK_FONT_INK_15,
    QUIRK_FONT_OVERHANG,
    QUIRK_FONT_BYTES,
    QUIRK_SHORT_NAMES,
    QUIRK_TEXT_IS_LATIN1,
    QUIRK_UTF16_BIG_ENDIAN,
    QUIRK_HOLDS_FULL_REPLIES,
    QUIRK_ALWAYS_APPENDS,
    QUIRK_WHOLE_ROWS_ONLY,
} Quirk;

enum { CARD_WORKING, CARD_MISSING, CARD_UNFORMATTED, CARD_FAILING };

typedef struct {
    int model;    /* in models[], or UNSET */
    int hardware; /* 0 for 1.0, 1 for 2.0, or UNSET */
    int link;     /* in link_bauds[], or UNSET for no delays */
    const char *serial;
    const char *keys; /* a script; see ports/key_script.h */
    unsigned quirks;

    double trouble_percent;
    unsigned trouble_kinds;
    int seed;
    int card_state, card_bytes;
    int card_delay_ms, root_entries;
    bool left_open;
    bool no_errors, no_reports, foreign_errors;
    int deaf_ms, latency_ms, ignored_command;
    int bad_byte, bad_pixel;
    int unplug_after, mute_after;
} SimSettings;

extern const OptionTable sim_option_table;

SimSettings sim_default_settings(void);

/* Splits "FOLDER,key=value,flag" in place, leaving the folder's name in `text`. */
bool sim_parse_port(char *text, SimSettings *settings, cfa_error *error);

#endif
