#include "libcfa/card/release.h"

#include "libcfa/card/index_file.h"

#include <stdio.h>
#include <string.h>

#define fail_to_write(error)                                                                       \
    fail_in(error, "cannot write " RELEASE_RECORD_NAME ", the record of the card's release")

static bool load(cfa_module *module, CardRelease *found, cfa_error *error)
{
    if (found->is_loaded)
        return true;
    if (!card_read(module, RELEASE_RECORD_NAME, &found->text, error) &&
        !was_refused(error, CODE_NOT_FOUND))
        return fail_in(error, "cannot read " RELEASE_RECORD_NAME);
    found->is_loaded = true;
    release_record_read(buffer_span(&found->text), &found->record);
    return buffer_check(&found->record.files, error);
}

void card_release_free(CardRelease *found)
{
    buffer_free(&found->text);
    buffer_free(&found->record.files);
}

/* One byte changes, so a power cut leaves the record either as it was or as it should be. */
static bool set_complete(cfa_module *module, Buffer *text, size_t offset, bool is_complete,
                         cfa_error *error)
{
    text->data[offset] = is_complete ? '1' : '0';
    bool is_right = false;
    bool was_sent = card_patch(module, RELEASE_RECORD_NAME, buffer_span(text),
                               (ByteRange){offset, offset + 1}, text->size, NULL, &is_right, error);
    if (was_sent && is_right)
        return true;
    if (!was_sent && error->status != CFA_ERROR_MODULE)
        return fail_to_write(error);
    /* The module's firmware may only be able to append. */
    return card_write(module, RELEASE_RECORD_NAME, buffer_span(text), 0, NULL, error) ||
           fail_to_write(error);
}

static bool may_list(const ReleaseRecord *record, const char *name)
{
    if (record->format != RELEASE_RECORD_VERSION)
        return true;
    for (const char *each = NULL; (each = buffer_next_string(&record->files, each)) != NULL;)
        if (card_name_compare(each, card_path_from_root(name)) == 0)
            return true;
    return false;
}

bool card_release_before_change(cfa_module *module, CardRelease *found, const char *name,
                                cfa_error *error)
{
    /* A record that the card cannot read claims nothing. */
    if (!load(module, found, error))
        return was_refused(error, CODE_READ_FAILED);
    ReleaseRecord *record = &found->record;
    if (!record->is_complete || (name && !may_list(record, name)))
        return true;
    record->is_complete = false;
    return set_complete(module, &found->text, record->complete_offset, false, error);
}

bool new_record_is_on_card(cfa_module *module, const NewRecord *record, bool is_thorough,
                           bool *is_there, cfa_error *error)
{
    uint32_t size;
    *is_there = false;
    if (!card_open(module, RELEASE_RECORD_NAME, OPEN_READ, &size, error))
        return was_refused(error, CODE_NOT_FOUND);
    Buffer found = {0};
    bool ok = true;
    if (size == record->text.size) {
        size_t length = is_thorough ? size : record->complete_offset + 1;
        ok = buffer_extend(&found, length) ? card_read_at(module, 0, found.data, length, error)
                                           : fail_memory(error);
    }
    if (ok && found.size > 0 && found.data[record->complete_offset] == '1') {
        found.data[record->complete_offset] = record->text.data[record->complete_offset];
        *is_there = memcmp(found.data, record->text.data, found.size) == 0;
    }
    buffer_free(&found);
    return card_close(module, ok, error) || was_refused(error, CODE_READ_FAILED);
}

bool new_record_write(cfa_module *module, const NewRecord *record, cfa_error *error)
{
    return card_write(module, RELEASE_RECORD_NAME, buffer_span(&record->text), 0, NULL, error) ||
           fail_to_write(error);
}

bool new_record_complete(cfa_module *module, NewRecord *record, cfa_error *error)
{
    return set_complete(module, &record->text, record->complete_offset, true, error);
}

/* Leaves the digest unknown if the file is missing or cannot be read. */
static bool find_digest(cfa_module *module, const CardIndex *index, const char *name,
                        Digest *digest, cfa_error *error)
{
    int64_t size;
    *digest = (Digest){0};
    if (!card_size(module, name, &size, error))
        return error->status == CFA_ERROR_DATA;
    if (size == CARD_ABSENT)
        return true;
    const IndexEntry *entry = card_index_find(index, name);
    if (entry && entry->state == ENTRY_VERIFIED && entry->size == size &&
        digest_is_known(&entry->digest) && !card_access(module)->is_fast) {
        *digest = entry->digest;
        return true;
    }
    uint32_t crc;
    return card_checksum(module, name, NULL, &crc, digest, error) ||
           was_refused(error, CODE_READ_FAILED);
}

/*
 * Releases of cfa before 1.3 change files without marking the record. They do drop the index's
 * digests, so after them the files themselves are read.
 */
static bool check_files(cfa_module *module, const ReleaseRecord *record, bool *are_right,
                        cfa_error *error)
{
    IndexFile index_file;
    Hasher hasher = hasher_start();
    bool ok = index_file_load(module, &index_file, error);
    for (const char *name = NULL;
         ok && (name = buffer_next_string(&record->files, name)) != NULL;) {
        Digest digest;
        ok = find_digest(module, &index_file.index, name, &digest, error);
        release_content_add(&hasher, name, &digest);
    }
    card_index_free(&index_file.index);
    Digest content = hasher_finish(&hasher);
    *are_right = ok && digest_equal(&content, &record->content);
    return ok;
}

static bool describe(cfa_module *module, const ReleaseRecord *record, cfa_release *release,
                     cfa_error *error)
{
    if (record->format > RELEASE_RECORD_VERSION)
        return fail_newer(error, "card's " RELEASE_RECORD_NAME, record->format);
    if (record->format == 0 || !*record->identity.version)
        return true;
    const ReleaseIdentity *identity = &record->identity;
    memcpy(release->name, identity->name, sizeof identity->name);
    memcpy(release->version, identity->version, sizeof identity->version);
    snprintf(release->digest, sizeof release->digest, "%s", digest_to_text(&identity->digest).text);
    return !record->is_complete || check_files(module, record, &release->complete, error);
}

bool cfa_read_release(cfa_module *module, cfa_release *release, cfa_error *error)
{
    cfa_release ours = {.size = release->size};
    CardRelease found = {0};
    bool ok = true;
    if (module->model->abilities & CAN_GRAPHICS)
        ok = load(module, &found, error)
                 ? describe(module, &found.record, &ours, error)
                 : was_refused(error, CODE_NO_CARD) || was_refused(error, CODE_UNFORMATTED);
    card_release_free(&found);
    memcpy(release, &ours, MIN_OF(ours.size, sizeof ours));
    return module_result(module, ok, error);
}
