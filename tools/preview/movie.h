/* A clip as an animated picture. */
#ifndef PREVIEW_MOVIE_H
#define PREVIEW_MOVIE_H

#include "tools/asset/asset.h"
#include "tools/preview/glass.h"

/* Writes an APNG, or a GIF if the name ends so. */
bool movie_save(Asset *asset, const Look *look, const char *path, bool (*cancelled)(void *),
                cfa_error *error);

#endif
