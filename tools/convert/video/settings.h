/* The options of cfa video. */
#ifndef VIDEO_SETTINGS_H
#define VIDEO_SETTINGS_H

#include "tools/convert/picture/settings.h"

typedef struct {
    double fps;             /* 0 follows the source */
    double start, duration; /* in seconds; a duration of 0 takes all the rest */
    bool exact, full_decode;
    int link;       /* an index into link_bauds[], or UNSET */
    double refresh; /* seconds for each full repaint; 0 for never, UNSET for the default */
    bool no_rle, no_transparency;
} MotionSettings;

typedef struct {
    bool flipbook;
    MotionSettings motion;
    PictureSettings picture;
} VideoSettings;

extern const OptionTable motion_option_table;

/* Returns the highest frame rate: --fps, or else a default that suits the panel and the link. */
double motion_max_fps(const MotionSettings *motion);

#endif
