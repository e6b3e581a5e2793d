/* Listing a card's files, and verifying them against a bundle. Neither changes the card. */
#include "libcfa/card/bundle.h"
#include "libcfa/card/card.h"
#include "libcfa/card/index_file.h"

bool cfa_list_card(cfa_module *module, void (*found)(void *user, const cfa_card_entry *entry),
                   void *user, cfa_error *error)
{
    IndexFile index_file;
    bool ok = index_file_load(module, &index_file, error);
    for (size_t i = 0; ok && i < card_index_count(&index_file.index); i++) {
        const IndexEntry *entry = card_index_at(&index_file.index, i);
        DigestText sha256 = digest_to_text(&entry->digest);
        found(user, &(cfa_card_entry){.name = entry->name,
                                      .size = entry->size,
                                      .crc32 = entry->crc,
                                      .verified = entry->state == ENTRY_VERIFIED,
                                      .sha256 = sha256.text});
    }
    card_index_free(&index_file.index);
    return module_result(module, ok, error);
}

typedef struct {
    cfa_deploy_options options;
    const char *name; /* of the current file */
    uint64_t done, total;
} Verifier;

static void on_progress(void *context, size_t bytes)
{
    Verifier *verifier = context;
    verifier->done = MIN_OF(verifier->done + bytes, verifier->total);
    if (verifier->options.progress)
        verifier->options.progress(verifier->options.user, verifier->name, verifier->done,
                                   verifier->total);
}

static cfa_outcome verify_file(cfa_module *module, Verifier *verifier, Span contents,
                               cfa_error *error)
{
    for (int attempt = 1;; attempt++) {
        unsigned stray_replies = module->stray_replies;
        Comparison found;
        if (!card_compare(module, verifier->name, contents, 0,
                          &(CardProgress){on_progress, verifier}, &found, error))
            return CFA_FILE_FAILED;
        if (is_identical(&found, contents))
            return CFA_FILE_CHECKED;
        /* Try again after a stray reply, which may have been matched to the wrong offset. */
        if (module->stray_replies == stray_replies || attempt == ATTEMPTS)
            return found.size == CARD_ABSENT ? CFA_FILE_MISSING : CFA_FILE_DIFFERS;
    }
}

bool cfa_verify(cfa_module *module, const cfa_bundle *bundle, const cfa_deploy_options *options,
                cfa_error *error)
{
    Verifier verifier = {.total = bundle->contents.size};
    read_sized_struct(&verifier.options, sizeof verifier.options, options);
    size_t wrong = 0;
    int64_t ignored_size; /* with no file to read, a missing card must still be noticed */
    bool ok = bundle_count(bundle) > 0 || card_size(module, INDEX_NAME, &ignored_size, error);
    for (size_t i = 0; i < bundle_count(bundle); i++) {
        const BundleFile *file = bundle_file(bundle, i);
        verifier.name = file->entry.name;
        verifier.done = file->offset;
        cfa_outcome outcome =
            ok ? verify_file(module, &verifier, bundle_contents(bundle, file), error)
               : CFA_FILE_NOT_REACHED;
        if (outcome == CFA_FILE_FAILED)
            ok = fail_in(error, "cannot read %s", file->entry.name);
        if (outcome == CFA_FILE_MISSING || outcome == CFA_FILE_DIFFERS)
            wrong++;
        deploy_report(&verifier.options, &file->entry, (cfa_file_result){.outcome = outcome});
    }
    if (ok && wrong > 0)
        ok = fail(error, CFA_ERROR_VERIFY,
                  "%zu of %zu files on the card are missing or differ; to repair them, repeat this "
                  "command with deploy --check in place of verify",
                  wrong, bundle_count(bundle));
    return module_result(module, ok, error);
}
