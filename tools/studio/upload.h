/* Receiving a file into the project's folder. It goes to the disk as it arrives, and replaces
 * nothing. */
#ifndef STUDIO_UPLOAD_H
#define STUDIO_UPLOAD_H

#include "tools/base/output.h"
#include "tools/studio/state/state.h"

enum { UPLOAD_LIMIT_BYTES = FILE_LIMIT_BYTES };

/* Starts zeroed. */
typedef struct {
    Path name, path;
    Output output;
    bool is_open;
    int64_t bytes;
} IncomingFile;

bool upload_check_size(int64_t bytes, cfa_error *error);

bool upload_begin(IncomingFile *upload, StudioState *state, const char *name, cfa_error *error);
bool upload_receive(IncomingFile *upload, Span part, cfa_error *error);
/* Sets upload->path: a free name, or the file that was there already if it has the same bytes. */
bool upload_finish(IncomingFile *upload, StudioState *state, cfa_error *error);

/* Removes what has arrived, unless the upload was finished. */
void upload_close(IncomingFile *upload);

#endif
