/* Cutting a sprite sheet into pictures, by a grid or by the JSON beside it. */
#ifndef STILL_SPRITE_SHEET_H
#define STILL_SPRITE_SHEET_H

#include "tools/convert/decode/frame_source.h"
#include "tools/convert/job.h"
#include "tools/convert/still/load.h"
#include "tools/convert/still/sprite_list.h"

/* Starts zeroed. */
typedef struct {
    WholePicture picture;
    SpriteList sprites;
    Buffer pixels; /* of the sprite that was last cut out */
} SpriteSheet;

/* Whether the options, or a source that is a .json, ask for a sheet to be cut. */
bool sprite_sheet_is_wanted(const char *source, const PictureSettings *settings);

/* Whether the JSON beside a picture says that the picture is a sheet. */
bool sprite_sheet_is_described(const Job *job, const char *picture);

/* `source` is the picture or its JSON. Close the sheet even on failure. */
bool sprite_sheet_open(SpriteSheet *sheet, const Job *job, const char *source,
                       const PictureSettings *settings, cfa_error *error);
/* For pictures that go by their names: an animation's repeats are dropped, and a clash is an error.
 */
bool sprite_sheet_make_names_unique(SpriteSheet *sheet, const char *source, cfa_error *error);
/* The frame lasts until the next call. */
bool sprite_sheet_cut(SpriteSheet *sheet, size_t position, Frame *frame, cfa_error *error);
void sprite_sheet_close(SpriteSheet *sheet);

/* The sprites as a video. One without a duration of its own lasts `frame_us`. NULL on failure. */
FrameSource *sprite_sheet_play(const Job *job, const PictureSettings *settings, double frame_us,
                               cfa_error *error);

#endif
