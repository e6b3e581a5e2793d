/* Playing clips from open files, from the card, and while they are being encoded. */
#ifndef SHOWING_PLAYBACK_H
#define SHOWING_PLAYBACK_H

#include "tools/asset/asset.h"
#include "tools/convert/job.h"
#include "tools/convert/video/video_input.h"

typedef struct {
    Point at;
    unsigned loops; /* 0 is until cancelled */
} PlaybackPlace;

/* Adds a flipbook's pictures, which must be on the card before it plays, and counts them. */
bool playback_list_pictures(Asset *asset, cfa_bundle *bundle, size_t *count, cfa_error *error);

/* `name` is for messages. */
bool playback_play_file(cfa_module *module, FILE *file, const char *name, PlaybackPlace place,
                        cfa_error *error);
bool playback_play_from_card(cfa_module *module, const char *name, PlaybackPlace place,
                             cfa_error *error);

/* Sets `*link` to the module's position in link_bauds[], if its link is really that slow. */
bool playback_measure_link(cfa_module *module, int *link, cfa_error *error);

/* Plays a video once, encoding each frame just before it is due. */
bool playback_play_live(cfa_module *module, const Job *job, const VideoInput *input, Point at,
                        cfa_error *error);

#endif
