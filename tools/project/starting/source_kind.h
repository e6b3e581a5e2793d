/* Which kind of asset a file is the source of, and what to call that asset. */
#ifndef STARTING_SOURCE_KIND_H
#define STARTING_SOURCE_KIND_H

#include "tools/base/path.h"

typedef struct {
    const char *kind, *extension; /* of the output; NULL keeps the source's */
    const char *sources;          /* the usual extensions, with a space on each side of each */
} SourceKind;

extern const SourceKind font_source, image_source, video_source, screen_source, file_source;

/* By its contents, or by its extension if they do not tell. NULL if neither does. */
const SourceKind *source_kind_of(const char *path);

/* The same, but it also asks the video decoders, which is too slow for a whole folder. */
const SourceKind *source_kind_by_decoding(const char *path);

/* The file's name without its extensions, in the small ASCII letters that a card can take. */
Text source_plain_stem(const char *path, const SourceKind *kind);

#endif
