/* Getting the clip back out of a C header that cfa video wrote, to preview or play it. */
#ifndef ASSET_CLIP_IN_HEADER_H
#define ASSET_CLIP_IN_HEADER_H

#include "formats/files/clip.h"

#define C_CLIP_BANNER "/* Made by cfa video."

/* Returns a temporary .clip file, at its start, or NULL. */
FILE *clip_in_header_open(FILE *header, cfa_error *error);

#endif
