/* The settings of a build, and what it has found out so far. */
#ifndef PROJECT_BUILD_STATE_H
#define PROJECT_BUILD_STATE_H

#include "tools/base/path.h"
#include "tools/project/model.h"
#include "tools/project/record_file.h"
#include "tools/system/thread.h"

typedef struct {
    const char *folder;
    const char *depfile, *report, *header, *budget;
    int jobs;
    bool force, watch, strict;
} BuildSettings;

typedef struct {
    const BuildSettings *settings;
    Observer observer;    /* only `diagnostics` and `cancelled` are used */
    bool trusts_failures; /* what failed is not tried again until its inputs change */
    Project project;
    FileGuard *guard; /* knows every file that the build reads or writes */
    char edition[24]; /* of the page, under a watch */
    Path root;        /* the manifest's folder, absolute */
    RecordFile old_records;
    StringMap own_files;     /* a set: the identities of earlier builds' outputs */
    StringMap claimed_names; /* the digest of each of this build's outputs, by its folded name */
    Lock *write_lock;        /* held by a target while it prepares to write an output */
    Buffer removed;          /* the names of outputs that are no longer made, each with its NUL */
    Buffer kept;      /* likewise, but not removed, because they were edited or are now inputs */
    bool has_started; /* it got as far as converting */
    size_t rebuilt, failed;
    double bytes;
    bool succeeded;
} Build;

#endif
