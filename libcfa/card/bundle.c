#include "libcfa/card/bundle.h"

#include "formats/system/file.h"
#include "libcfa/card/index_file.h"
#include "libcfa/card/patch.h"

#include <stdlib.h>
#include <string.h>

cfa_bundle *cfa_bundle_new(cfa_error *error)
{
    cfa_bundle *bundle = calloc(1, sizeof *bundle);
    return bundle ? bundle : null_memory(error);
}

bool bundle_reserves_name(const char *name)
{
    return card_name_compare(name, INDEX_NAME) == 0 ||
           card_name_compare(name, INDEX_SPARE_NAME) == 0 ||
           card_name_compare(name, RELEASE_RECORD_NAME) == 0 ||
           card_name_compare(name, SCREENSHOT_NAME) == 0 || patch_is_sums_name(name);
}

static bool check_name(const cfa_bundle *bundle, const char *name, cfa_error *error)
{
    if (!card_path_check(name, error))
        return false;
    name = card_path_from_root(name);
    if (bundle_reserves_name(name))
        return fail_data(
            error, "cfa needs the name \"%s\" for its own records on the card; rename the file",
            name);
    const IndexEntry *duplicate = card_index_find(&bundle->names, name);
    if (duplicate)
        return fail_data(
            error,
            "\"%s\" and \"%s\" would be the same file on the card, which ignores case; rename one",
            duplicate->name, name);
    return true;
}

static bool check_file(const cfa_bundle *bundle, const char *name, size_t size, cfa_error *error)
{
    if (!check_name(bundle, name, error))
        return false;
    if (size > FILE_LIMIT_BYTES)
        return fail_data(error, "%s is over the limit of %d MB for a file",
                         card_path_from_root(name), FILE_LIMIT_MB);
    return true;
}

bool bundle_add_appended(cfa_bundle *bundle, const char *name, size_t offset, cfa_error *error)
{
    Span contents = {buffer_span(&bundle->contents).data + offset, bundle->contents.size - offset};
    if (!buffer_check(&bundle->contents, error) ||
        !check_file(bundle, name, contents.size, error)) {
        buffer_truncate(&bundle->contents, offset);
        return false;
    }
    BundleFile file = {index_entry_of(card_path_from_root(name), contents), offset};
    buffer_add(&bundle->files, &file, sizeof file);
    if (!bundle->files.failed && card_index_set(&bundle->names, &file.entry))
        return true;
    return fail_memory(error);
}

bool cfa_bundle_add(cfa_bundle *bundle, const char *name, const void *data, size_t size,
                    cfa_error *error)
{
    if (!check_file(bundle, name, size, error))
        return false;
    size_t offset = bundle->contents.size;
    buffer_add(&bundle->contents, data, size);
    return bundle_add_appended(bundle, name, offset, error);
}

static bool set_release(cfa_bundle *bundle, const ReleaseIdentity *identity, const CardIndex *files,
                        cfa_error *error)
{
    Buffer *copy = &bundle->release_files.entries;
    bundle->release = *identity;
    buffer_truncate(copy, 0);
    buffer_add(copy, files->entries.data, files->entries.size);
    return buffer_check(copy, error);
}

bool cfa_bundle_set_release(cfa_bundle *bundle, const cfa_release *release, cfa_error *error)
{
    cfa_release given = {0};
    read_sized_struct(&given, sizeof given, release);
    Digest digest = digest_from_text(given.digest);
    if (!digest_is_known(&digest))
        return fail_argument(error, "a release's digest is 64 lower-case hexadecimal digits");
    ReleaseIdentity identity = {0};
    return release_identity_make(given.name, given.version, &digest, &identity, error) &&
           set_release(bundle, &identity, &bundle->names, error);
}

bool bundle_add_missing(cfa_bundle *bundle, const cfa_bundle *below, cfa_error *error)
{
    for (size_t i = 0; i < bundle_count(below); i++) {
        const BundleFile *file = bundle_file(below, i);
        if (card_index_find(&bundle->names, file->entry.name))
            continue;
        if (!cfa_bundle_add(bundle, file->entry.name, bundle_contents(below, file).data,
                            file->entry.size, error))
            return false;
    }
    return set_release(bundle, &below->release, &below->release_files, error);
}

uint32_t bundle_crc(const cfa_bundle *bundle)
{
    Buffer lines = {0};
    for (size_t i = 0; i < card_index_count(&bundle->names); i++) {
        const IndexEntry *entry = card_index_at(&bundle->names, i);
        buffer_printf(&lines, "%08x %u %s\n", (unsigned)entry->crc, (unsigned)entry->size,
                      entry->name);
    }
    uint32_t crc = span_crc32(buffer_span(&lines));
    buffer_free(&lines);
    return crc;
}

Digest bundle_digest(const cfa_bundle *bundle)
{
    Hasher hasher = hasher_start();
    for (size_t i = 0; i < card_index_count(&bundle->names); i++) {
        const IndexEntry *entry = card_index_at(&bundle->names, i);
        char line[sizeof(DigestText) + sizeof " 4294967295 \n" + CARD_NAME_MAX];
        snprintf(line, sizeof line, "%s %u %s\n", digest_to_text(&entry->digest).text,
                 (unsigned)entry->size, entry->name);
        hasher_add(&hasher, (Span){(const uint8_t *)line, strlen(line)});
    }
    return hasher_finish(&hasher);
}

void deploy_report(const cfa_deploy_options *options, const IndexEntry *file,
                   cfa_file_result result)
{
    DigestText sha256 = digest_to_text(&file->digest);
    result.name = file->name;
    result.size = file->size;
    result.crc32 = file->crc;
    result.sha256 = sha256.text;
    if (options->result)
        options->result(options->user, &result);
}

void cfa_bundle_free(cfa_bundle *bundle)
{
    if (!bundle)
        return;
    buffer_free(&bundle->files);
    buffer_free(&bundle->contents);
    card_index_free(&bundle->names);
    card_index_free(&bundle->release_files);
    free(bundle);
}

const char *outcome_name(cfa_outcome outcome)
{
    static const char *const names[] = {"unchanged", "checked",     "written", "resumed", "pruned",
                                        "failed",    "not reached", "missing", "differs"};
    return names[outcome];
}
