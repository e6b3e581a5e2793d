/* An asset's place on the screen. */
#ifndef PREVIEW_STILL_H
#define PREVIEW_STILL_H

#include "tools/asset/asset.h"

/* The whole screen with a picture, a splash screen or a live screen on it. */
void still_render(const Asset *asset, Bitmap *screen);

/* The same for any asset: of a clip its first frame, and of a font the first page of its sample. */
bool still_render_any(Asset *asset, Bitmap *screen, cfa_error *error);

/* The whole screen with this at its corner. */
void still_from_frame(const Bitmap *frame, Bitmap *screen);

#endif
