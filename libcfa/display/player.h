/*
 * Playing frames in real time. Each is sent early into the module's buffer, and flushed when it is
 * due. When the link cannot keep up, frames are planned afresh within what it can carry.
 */
#ifndef DISPLAY_PLAYER_H
#define DISPLAY_PLAYER_H

#include "formats/files/clip.h"
#include "libcfa/module/module.h"

typedef struct Player Player;

typedef struct {
    int x, y;
    bool live;          /* the frames are still being made, so the clock waits for a late one */
    const char *folder; /* the card's folder of a flipbook's pictures, ending in a slash; or NULL */
} PlayerOptions;

Player *player_open(cfa_module *module, const ClipInfo *info, PlayerOptions options,
                    cfa_error *error);

/* Returns once the frame is showing. Its commands must have passed clip_check_frame(). */
bool player_add(Player *player, const ClipFrame *frame, cfa_error *error);

/*
 * Restores automatic flush and frees the player. If `ok`, the result so far, is true, it first
 * completes the last frame and waits out its duration.
 */
bool player_close(Player *player, bool ok, cfa_error *error);

/* Plays a clip file `loops` times, or endlessly for 0. It borrows `file`; `name` is for errors. */
bool player_play_file(cfa_module *module, FILE *file, const char *name, PlayerOptions options,
                      unsigned loops, cfa_error *error);

#endif
