/* Loading a picture file of any format, and converting it to pixels for the panel. */
#ifndef STILL_LOAD_H
#define STILL_LOAD_H

#include "formats/files/drawing.h"
#include "tools/convert/job.h"
#include "tools/convert/picture/scaler.h"
#include "tools/convert/picture/settings.h"

/*
 * Decodes, scales and tones a picture. The path "-" is standard input. When the source is an .rle,
 * the drawing keeps its position and flags.
 */
bool picture_load(const Job *job, const char *path, const PictureSettings *settings,
                  Drawing *drawing, cfa_error *error);

/* The same for pixels that are in memory, unless `frame` is NULL. `path` is then only for messages.
 */
bool picture_convert(const Job *job, const char *path, const Frame *frame,
                     const PictureSettings *settings, Drawing *drawing, cfa_error *error);

/* Decodes a picture at its own size, upright, with its key colour transparent. Free it even on
 * failure. */
bool picture_load_whole(const Job *job, const char *path, const PictureSettings *settings,
                        WholePicture *whole, cfa_error *error);

/* After the last picture has gone through the scaler: warns if none had the key colour. */
void picture_check_key_colour(const Job *job, const char *path, const Scaler *scaler);

/* Decodes a picture into `scaler`, and leaves the rest to the caller. Used for video frames. */
bool picture_load_into_scaler(const Job *job, const char *path, Scaler *scaler, cfa_error *error);

/*
 * Calls job_reads() for the picture at `path`, which may be a pattern, and for the files that an
 * SVG links to.
 */
bool picture_declare_files(const Job *job, const char *path, cfa_error *error);
/* The same for the job's source. */
bool picture_declare_source(const Job *job, cfa_error *error);

/* Appends the names of an SVG's elements, each with its NUL. Any other file has none. */
void picture_list_names(const char *path, Buffer *names);

#endif
