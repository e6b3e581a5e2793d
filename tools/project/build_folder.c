#include "tools/project/build_folder.h"

#include "tools/base/output.h"
#include "tools/preview/page.h"
#include "tools/project/record_file.h"

#include <string.h>

/* Returns the outermost folder of the path that does not exist, or "" if they all do. */
static Path first_missing_folder(const char *path)
{
    Path missing = {""}, folder = path_format("%s", path);
    while (*folder.text && !path_exists(folder.text) && strcmp(folder.text, missing.text) != 0) {
        missing = folder;
        folder = path_folder(folder.text);
    }
    return missing;
}

bool build_folder_lock(BuildFolder *folder, const char *path, const Observer *observer,
                       cfa_error *error)
{
    *folder = (BuildFolder){.path = path, .first_new_folder = first_missing_folder(path)};
    if (!path_make_folder(path, error))
        return false;
    /* Two builds into one folder would record each other's files as their own. */
    folder->lock = folder_wait_for_lock(path, observer, error);
    return folder->lock != NULL;
}

bool build_folder_prepare(const char *folder, cfa_error *error)
{
    static const char *const subfolders[] = {"card", "host"};
    output_remove_abandoned(folder);
    for (size_t i = 0; i < COUNT_OF(subfolders); i++) {
        Path subfolder = path_join(folder, subfolders[i]);
        if (!path_make_folder(subfolder.text, error))
            return false;
        output_remove_abandoned(subfolder.text);
    }
    return true;
}

/* Only empty folders are removed. */
static void remove_new_folders(const char *path, const char *outermost)
{
    Path folder = path_format("%s", path);
    while (*outermost && strlen(folder.text) > strlen(outermost)) {
        disk_remove_folder(folder.text);
        folder = path_folder(folder.text);
    }
    disk_remove_folder(outermost);
}

void build_folder_unlock(BuildFolder *folder, bool was_used)
{
    if (!was_used)
        remove_new_folders(folder->path, folder->first_new_folder.text);
    folder_unlock(folder->lock);
}

bool path_is_build_folder(const char *folder)
{
    if (path_exists(path_join(folder, RECORDS_FILE_NAME).text))
        return true;
    return path_is_folder(path_join(folder, "card").text) &&
           path_exists(path_join(folder, PAGE_NAME).text);
}
