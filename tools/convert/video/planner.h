/*
 * Turning a video's pictures into a clip's frames. A frame is the commands that update the screen
 * from what it shows, within the bytes that the link can carry. Frames also refresh (repaint) the
 * screen bit by bit, so that pixels corrupted in transit do not stay.
 */
#ifndef VIDEO_PLANNER_H
#define VIDEO_PLANNER_H

#include "formats/files/clip.h"
#include "formats/plan/delta.h"
#include "tools/convert/video/settings.h"

typedef struct {
    const MotionSettings *motion;
    DeltaRules rules;
    ClipInfo info;        /* of the frames so far */
    ShadowScreen screen;  /* what the module shows after those frames */
    Delta delta;          /* the current frame's commands */
    uint32_t previous_ms; /* the previous picture's duration */
    Bitmap previous;
    uint8_t ages[PANEL_PIXELS]; /* for how many frames each pixel has kept its value */
    size_t refresh_at;          /* the next pixel to refresh */
    double refresh_pending;     /* how many pixels are due to be refreshed */
} Planner;

/* Borrows `settings`. Fails if the link is too slow for the frame rate. */
bool planner_start(Planner *planner, const VideoSettings *settings, cfa_error *error);

/* Plans the frame that shows the next picture. Its commands are valid until the next call. */
bool planner_plan(Planner *planner, const Bitmap *picture, uint32_t duration_ms, ClipFrame *frame,
                  cfa_error *error);
void planner_free(Planner *planner);

#endif
