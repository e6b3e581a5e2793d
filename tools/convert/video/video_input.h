/* A video's input: a file, or a pipe that is decoded as it arrives if its format allows. */
#ifndef VIDEO_VIDEO_INPUT_H
#define VIDEO_VIDEO_INPUT_H

#include "formats/support/bytes.h"

#include <stdio.h>

typedef struct {
    FILE *file;   /* NULL for numbered pictures */
    Buffer head;  /* bytes read from a pipe to detect its format; empty if the file can seek */
    bool is_clip; /* standard input or a pipe holds a finished .clip, not a video */
    bool is_live; /* the caller sets it to keep decoding a pipe after damaged data */
} VideoInput;

/*
 * Opens `path`; "-" is standard input. A pipe that cannot be decoded as it arrives is copied to a
 * temporary file. Close the input even on failure.
 */
bool video_input_open(VideoInput *input, const char *path, cfa_error *error);
void video_input_close(VideoInput *input);

#endif
