#include "tools/studio/state/scratch.h"

bool scratch_make(Path *folder, cfa_error *error)
{
    if (disk_temporary_folder(folder->text))
        return true;
    folder->text[0] = '\0';
    return fail_errno(error, "cannot make a temporary folder");
}

static bool remove_entry(void *unused, const char *name, const char *path, cfa_error *error)
{
    (void)name;
    if (path_is_folder(path) && !disk_is_link(path)) {
        folder_visit(path, remove_entry, unused, error);
        disk_remove_folder(path);
    } else {
        disk_remove(path);
    }
    return true;
}

void scratch_remove(const char *folder)
{
    cfa_error ignored;
    if (*folder)
        remove_entry(NULL, NULL, folder, &ignored);
}
