/* A video's input: a file, or a pipe that is decoded as it arrives if its format allows. */
#ifndef VIDEO_VIDEO_INPUT_H
#define VIDEO_VIDEO_INPUT_H

#include "formats/support/bytes.h"

#include <stdio.h>

typedef struct {
    FILE *file;   /* NULL for numbered pictures */
    Buffer head;  /* taken from a pipe to tell its format; empty if the file can seek */
    bool is_clip; /* no video, but a finished clip */
    bool is_live; /* set by whoever plays it: a pipe then goes on, whatever the damage */
} VideoInput;

/* "-" is standard input. Close it even on failure. */
bool video_input_open(VideoInput *input, const char *path, cfa_error *error);
void video_input_close(VideoInput *input);

#endif
