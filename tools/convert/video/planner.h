/* Turning pictures into a clip's frames, against a model of what the screen shows. */
#ifndef VIDEO_PLANNER_H
#define VIDEO_PLANNER_H

#include "formats/files/clip.h"
#include "formats/plan/delta.h"
#include "tools/convert/video/settings.h"

typedef struct {
    const MotionSettings *motion;
    DeltaRules rules;
    ClipInfo info; /* of the frames so far */
    Mirror screen;
    Delta delta;
    uint32_t previous_ms;
    Bitmap previous;
    uint8_t ages[PANEL_PIXELS]; /* for how many frames each pixel has kept its value */
    size_t refresh_at;          /* the next pixel to repaint */
    double refresh_owed;        /* in pixels */
} Planner;

bool planner_start(Planner *planner, const VideoSettings *settings, cfa_error *error);

/* The frame's commands last until the next call. */
bool planner_plan(Planner *planner, const Bitmap *picture, uint32_t duration_ms, ClipFrame *frame,
                  cfa_error *error);
void planner_free(Planner *planner);

#endif
