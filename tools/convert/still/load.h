/* A picture of any kind, from its file to the panel's ink. */
#ifndef STILL_LOAD_H
#define STILL_LOAD_H

#include "formats/files/drawing.h"
#include "tools/convert/job.h"
#include "tools/convert/picture/scaler.h"
#include "tools/convert/picture/settings.h"

/* "-" is standard input. When the source is an .rle, the drawing keeps its place and flags. */
bool picture_load(const Job *job, const char *path, const PictureSettings *settings,
                  Drawing *drawing, cfa_error *error);

/* Only as far as the scaler, for a frame of a video. */
bool picture_load_into_scaler(const Job *job, const char *path, Scaler *scaler, cfa_error *error);

/* Calls job_reads() for a picture, or each that a pattern matches, and for the files they link to.
 */
bool picture_declare_files(const Job *job, const char *path, cfa_error *error);

#endif
