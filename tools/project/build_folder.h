/* Making a build's folder, and keeping other builds out of it. */
#ifndef PROJECT_BUILD_FOLDER_H
#define PROJECT_BUILD_FOLDER_H

#include "tools/base/observer.h"
#include "tools/base/path.h"

bool path_is_build_folder(const char *folder);

typedef struct {
    const char *path;
    FolderLock *lock;
    Path first_new_folder; /* the outermost that had to be made, or empty */
} BuildFolder;

/* Makes the folder if need be, and waits until no other build is using it. */
bool build_folder_lock(BuildFolder *folder, const char *path, const Observer *observer,
                       cfa_error *error);

/* Makes card/ and host/, and deletes the temporary files of killed builds. */
bool build_folder_prepare(const char *folder, cfa_error *error);

/* Unless `was_used`, the folders that were made only for locking are removed again. */
void build_folder_unlock(BuildFolder *folder, bool was_used);

#endif
