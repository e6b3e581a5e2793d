/* Filling a bundle from the host's files. */
#include "libcfa/card/bundle.h"

#include "formats/system/file.h"

bool bundle_add_path(cfa_bundle *bundle, const char *name, const char *path, cfa_error *error)
{
    size_t offset = bundle->contents.size;
    if (file_read(path, &bundle->contents, error))
        return bundle_add_appended(bundle, name, offset, error);
    buffer_truncate(&bundle->contents, offset);
    return false;
}

static bool add_entry(void *bundle, const char *name, const char *path, cfa_error *error)
{
    /* Reserved names are skipped, because a folder copied from a card holds that card's index. */
    if (name_is_desktop_file(name) || bundle_reserves_name(name))
        return true;
    if (path_is_folder(path))
        return fail_data(
            error, "%s is a folder, and the module cannot make folders; move its files up", path);
    if (disk_stat(path).kind > DISK_FOLDER)
        return fail_data(error, "%s is not an ordinary file; move it away", path);
    return card_name_check(name, error) && bundle_add_path(bundle, name, path, error);
}

bool cfa_bundle_add_folder(cfa_bundle *bundle, const char *folder, cfa_error *error)
{
    return folder_visit(folder, add_entry, bundle, error);
}
