/* Putting, getting and removing single files, while keeping the card's index up to date. */
#include "libcfa/card/index_file.h"
#include "libcfa/card/patch.h"
#include "libcfa/card/release.h"

bool cfa_put(cfa_module *module, const char *name, const void *data, size_t size, cfa_error *error)
{
    const cfa_deploy_options options = {.size = sizeof options, .flags = CFA_DEPLOY_CHECK};
    cfa_bundle *bundle = cfa_bundle_new(error);
    bool ok = bundle;
    if (ok)
        ok = cfa_bundle_add(bundle, name, data, size, error);
    if (ok)
        ok = cfa_deploy(module, bundle, &options, error);
    cfa_bundle_free(bundle);
    return ok;
}

bool cfa_get(cfa_module *module, const char *name, void **data, size_t *size, cfa_error *error)
{
    Buffer contents = {0};
    buffer_extend(&contents, 0); /* so that an empty file is not NULL */
    bool ok = card_read(module, name, &contents, error) || fail_in(error, "cannot read %s", name);
    if (!ok)
        buffer_free(&contents);
    *data = contents.data;
    *size = contents.size;
    return module_result(module, ok, error);
}

static bool remove_from_index(cfa_module *module, const char *name, cfa_error *error)
{
    IndexFile index_file;
    bool ok = index_file_load(module, &index_file, error);
    const IndexEntry *entry =
        ok ? card_index_find(&index_file.index, card_path_from_root(name)) : NULL;
    if (entry)
        ok = patch_drop_sums(module, entry, error);
    if (entry && ok) {
        card_index_remove(&index_file.index, card_path_from_root(name));
        ok = index_file_save(module, &index_file, error);
    }
    card_index_free(&index_file.index);
    return ok;
}

bool cfa_remove(cfa_module *module, const char *name, cfa_error *error)
{
    /* Opening it first tells a missing file from a deletion whose reply was lost. */
    uint32_t size;
    bool deleted = card_open(module, name, OPEN_READ, &size, error);
    if (deleted)
        deleted = card_close(module, true, error);
    CardRelease release = {0};
    if (deleted)
        deleted = card_release_before_change(module, &release, name, error);
    card_release_free(&release);
    if (deleted)
        deleted = card_delete(module, name, error);
    return module_result(module,
                         deleted ? remove_from_index(module, name, error)
                                 : fail_in(error, "cannot delete %s", name),
                         error);
}
