#include "libcfa/card/index_file.h"

typedef enum { COPY_ABSENT, COPY_DAMAGED, COPY_INTACT } CopyState;

static bool load_copy(cfa_module *module, const char *name, CardIndex *index, CopyState *state,
                      size_t *size, cfa_error *error)
{
    Buffer file = {0};
    bool ok = card_read(module, name, &file, error);
    *state = COPY_DAMAGED;
    *size = file.size;
    if (!ok && was_refused(error, CODE_NOT_FOUND))
        *state = COPY_ABSENT;
    else if (ok && card_index_read(buffer_span(&file), index, error))
        *state = COPY_INTACT;
    buffer_free(&file);
    if (*state != COPY_DAMAGED || error->status == CFA_ERROR_DATA)
        return true;
    return was_refused(error, CODE_READ_FAILED);
}

bool index_file_load(cfa_module *module, IndexFile *index_file, cfa_error *error)
{
    CopyState first, spare = COPY_ABSENT;
    size_t size;
    *index_file = (IndexFile){0};
    if (!load_copy(module, INDEX_NAME, &index_file->index, &first, &size, error))
        return false;
    if (first != COPY_INTACT &&
        !load_copy(module, INDEX_SPARE_NAME, &index_file->index, &spare, &size, error))
        return false;
    if (first == COPY_DAMAGED && spare != COPY_INTACT)
        module_notice(module, "the card's index is damaged, so files are compared in full");
    index_file->main_size = first == COPY_INTACT ? size : 0;
    index_file->spare_exists = spare != COPY_ABSENT;
    for (size_t i = 0; i < card_index_count(&index_file->index); i++)
        if (!digest_is_known(&card_index_at(&index_file->index, i)->digest))
            index_file->lacked_digests = true;
    return true;
}

/*
 * If the card is too full for the spare, it is skipped, provided that the new index is no larger
 * than the old one.
 */
static bool write_spare(cfa_module *module, IndexFile *index_file, Span file, cfa_error *error)
{
    index_file->spare_exists = true;
    if (card_write(module, INDEX_SPARE_NAME, file, 0, NULL, error))
        return true;
    if (card_was_not_created(error))
        return true;
    if (!was_refused(error, CODE_WRITE_FAILED))
        return false;
    card_discard(module, INDEX_SPARE_NAME);
    return file.size <= index_file->main_size;
}

static bool write_copies(cfa_module *module, IndexFile *index_file, Span file, cfa_error *error)
{
    if (index_file->main_size > 0 && !write_spare(module, index_file, file, error))
        return false;
    index_file->main_size = card_write(module, INDEX_NAME, file, 0, NULL, error) ? file.size : 0;
    if (index_file->main_size == 0)
        return false;
    if (index_file->spare_exists && !card_delete(module, INDEX_SPARE_NAME, error))
        return false;
    index_file->spare_exists = false;
    return true;
}

static bool write_index(cfa_module *module, IndexFile *index_file, cfa_error *error)
{
    Buffer file = {0};
    card_index_write(&index_file->index, &file);
    bool ok =
        buffer_check(&file, error) && write_copies(module, index_file, buffer_span(&file), error);
    buffer_free(&file);
    return ok;
}

static void drop_digests(CardIndex *index)
{
    for (size_t i = 0; i < card_index_count(index); i++)
        card_index_at(index, i)->digest = (Digest){0};
}

bool index_file_save(cfa_module *module, IndexFile *index_file, cfa_error *error)
{
    bool ok = write_index(module, index_file, error);
    /* A card that an earlier release has filled may have no room for the digests. */
    if (!ok && was_refused(error, CODE_WRITE_FAILED) && index_file->lacked_digests) {
        drop_digests(&index_file->index);
        ok = write_index(module, index_file, error);
        if (ok)
            module_notice(module, "the card is too full for the whole index, so the next deploy "
                                  "compares every file; make room on it");
    }
    return ok || fail_in(error, "cannot write the card's index");
}
