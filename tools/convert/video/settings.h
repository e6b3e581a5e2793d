/* The options of cfa video. */
#ifndef VIDEO_SETTINGS_H
#define VIDEO_SETTINGS_H

#include "tools/convert/picture/settings.h"

typedef struct {
    double fps; /* 0 follows the source */
    double start, duration;
    bool exact, full_decode;
    int link;       /* in link_bauds[], or UNSET */
    double refresh; /* or UNSET */
    bool no_rle, no_transparency;
} MotionSettings;

typedef struct {
    bool flipbook;
    MotionSettings motion;
    PictureSettings picture;
} VideoSettings;

extern const OptionTable motion_option_table;

/* The most frames a second: --fps, or else what suits the glass and the link. */
double motion_top_rate(const MotionSettings *motion);

#endif
