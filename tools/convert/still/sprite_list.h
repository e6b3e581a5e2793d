/* Where a sheet's sprites are, from the JSON that Aseprite or TexturePacker writes beside it. */
#ifndef STILL_SPRITE_LIST_H
#define STILL_SPRITE_LIST_H

#include "tools/base/json.h"
#include "tools/base/options.h"

enum { SPRITES_MAX = 4096, SPRITE_NAME_BYTES = 64, SPRITE_SIDE_MAX = 4096 };

typedef struct {
    char name[SPRITE_NAME_BYTES];
    Rect area;       /* its place in the sheet, and its size before any rotation */
    bool is_rotated; /* it is stored turned clockwise by 90 degrees */
    Point size;      /* before its transparent edges were trimmed */
    Point offset;    /* of the stored part within that */
    int duration_ms; /* 0 if the sheet does not say */
} Sprite;

typedef ARRAY_OF(Sprite) SpriteList;

/* Appends every frame, or else those of the animation `tag`, in the order in which it plays. */
bool sprite_list_read(const json_t *description, const char *tag, SpriteList *sprites,
                      cfa_error *error);

/* The name of the picture that it describes, or "" if it is not a sheet's JSON. */
const char *sprite_list_picture(const json_t *description);

/* Takes a name that suits a file and a field's value: "hero/run 1.png" becomes "hero-run-1". */
void sprite_set_name(Sprite *sprite, const char *name);

#endif
