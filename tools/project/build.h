/* cfa build: making a project's targets, and only those that are out of date. */
#ifndef PROJECT_BUILD_H
#define PROJECT_BUILD_H

#include "tools/base/path.h"
#include "tools/project/project.h"

typedef struct {
    const char *folder;
    const char *depfile, *report, *header, *budget;
    int jobs;
    bool force, watch;
} BuildSettings;

typedef struct {
    const BuildSettings *settings;
    bool (*cancelled)(void *context);
    bool trusts_failures; /* what failed is not tried again until its inputs change */
    Project project;
    FileGuard *guard; /* knows every file that the build reads or writes */
    char edition[24]; /* of the page, under a watch */
    Path root;        /* the manifest's folder, absolute */
    json_t *old_records;
    json_t *removed;  /* the names of outputs that are no longer made */
    json_t *kept;     /* likewise, but not removed, because they were edited or are now inputs */
    bool has_started; /* it got as far as converting */
    size_t rebuilt, failed;
    double bytes;
    bool succeeded;
} Build;

/*
 * Start with the first three fields set, and free it whatever happens. Mistakes in the manifest
 * and targets that failed are left in build->project, for the caller to tell.
 */
bool build_run(Build *build, const char *manifest, cfa_error *error);
void build_free(Build *build);

/* In reports.c: the preview page, and whichever of header, depfile and report were asked for. */
bool build_write_reports(const Build *build, cfa_error *error);
/* Tells build->guard of those files. */
bool build_declare_reports(const Build *build, cfa_error *error);
json_t *build_report(const Build *build);

#endif
