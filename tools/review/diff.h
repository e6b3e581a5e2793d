/* cfa diff: what has changed between two builds, two releases or two assets. */
#ifndef REVIEW_DIFF_H
#define REVIEW_DIFF_H

#include "tools/base/file_guard.h"
#include "tools/base/json.h"
#include "tools/review/page.h"

typedef struct {
    const char *old, *new;
    ReviewPage *page; /* may be NULL */
    FileGuard *guard; /* is told of every input; may be NULL */
} DiffRequest;

/* A new object, or NULL. docs/scripting.md lists its fields. */
json_t *diff_run(const DiffRequest *request, cfa_error *error);

#endif
