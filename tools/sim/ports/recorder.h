/* Records a virtual module's display as a clip. */
#ifndef PORTS_RECORDER_H
#define PORTS_RECORDER_H

#include "formats/files/clip.h"
#include "formats/plan/delta.h"
#include "tools/base/output.h"

typedef struct {
    Output output;
    ClipWriter *writer;
    ShadowScreen written;
    Bitmap showing;
    int64_t since_ms; /* when `showing` appeared; negative until the screen first changes */
} Recorder;

bool recorder_start(Recorder *recorder, const char *path, const Bitmap *picture, cfa_error *error);
bool recorder_see(Recorder *recorder, const Bitmap *picture, int64_t now_us, cfa_error *error);

/* Saves the clip if `ok`. Otherwise discards it, and leaves `error` unchanged. */
bool recorder_finish(Recorder *recorder, bool ok, int64_t now_us, cfa_error *error);

#endif
