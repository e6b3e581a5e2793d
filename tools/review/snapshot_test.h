/* cfa test: comparing each snapshot of a finished build with its expected picture. */
#ifndef REVIEW_SNAPSHOT_TEST_H
#define REVIEW_SNAPSHOT_TEST_H

#include "tools/project/build_state.h"
#include "tools/review/difference.h"
#include "tools/review/page.h"

#define TEST_PAGE_NAME "test.html"

typedef enum {
    SNAPSHOT_SAME,
    SNAPSHOT_UPDATED,
    SNAPSHOT_DIFFERS,
    SNAPSHOT_MISSING, /* its expected picture is */
    SNAPSHOT_BROKEN,  /* it could not be drawn, or its picture not be read or written */
} SnapshotOutcome;

typedef struct {
    const char *name;
    SnapshotOutcome outcome;
    Difference difference;
    Buffer problems;     /* each with its NUL; it has passed if there are none */
    size_t notice_count; /* the last so many problems are notices */
} SnapshotResult;

/* Set the first two members, and zero the rest. */
typedef struct {
    const Build *build;
    bool updates;

    ARRAY_OF(SnapshotResult) results;
    size_t failed, updated;
    ReviewPage page;
} SnapshotTest;

/* A snapshot that fails is no error here. Pictures of no snapshot give a warning. */
bool snapshot_test_run(SnapshotTest *test, cfa_error *error);
void snapshot_test_free(SnapshotTest *test);

const char *snapshot_outcome_name(SnapshotOutcome outcome);
/* Such as "3 snapshots: 2 passed, 1 failed". */
Text snapshot_test_summary(const SnapshotTest *test);

/* A new object. docs/scripting.md lists its fields. */
json_t *snapshot_test_to_json(const SnapshotTest *test);
/* `failure` is why no snapshot was drawn, or NULL. */
void snapshot_test_write_junit(const SnapshotTest *test, const char *failure, Buffer *xml);

#endif
