/* The ways in which cfa play gets frames to the player. */
#ifndef COMPANION_PLAYBACK_H
#define COMPANION_PLAYBACK_H

#include "libcfa/module/module.h"
#include "tools/asset/asset.h"
#include "tools/convert/video/settings.h"
#include "tools/convert/video/video_input.h"

typedef struct {
    int loops, slot;
    Point at;
    bool clear, pause, stop;
} PlaySettings;

/* A clip, or a flipbook, whose pictures go to the card first. */
bool play_asset(cfa_module *module, Asset *asset, const PlaySettings *play, cfa_error *error);
bool play_card_playlist(cfa_module *module, const char *name, const PlaySettings *play,
                        cfa_error *error);

/* Encodes on the way, for the link that the module turns out to be on. */
bool play_source(cfa_module *module, const char *path, const VideoInput *input,
                 VideoSettings *video, const PlaySettings *play, cfa_error *error);

#endif
