#include "tools/deploy/listing.h"

#include "libcfa/card/bundle.h"

#include <stdio.h>

typedef struct {
    bool has_folder;
    CardIndex unseen; /* the folder's files that the card has not shown yet */
    ListedFiles *files;
} Listing;

static void add_file(const Listing *listing, const cfa_card_entry *entry, const char *state,
                     const char *difference)
{
    ListedFile file = {.size = entry->size,
                       .crc32 = entry->crc32,
                       .digest = digest_from_text(entry->sha256),
                       .state = state,
                       .difference = listing->has_folder ? difference : ""};
    snprintf(file.name, sizeof file.name, "%s", entry->name);
    array_add(listing->files, file);
}

static const char *difference_of(const cfa_card_entry *entry, const IndexEntry *ours)
{
    if (!ours)
        return "only on the card";
    if (!entry->verified)
        return "unknown";
    if (ours->size != entry->size || ours->crc != entry->crc32)
        return "differs";
    Digest digest = digest_from_text(entry->sha256);
    if (!digest_is_known(&digest))
        return "unknown";
    return digest_equal(&digest, &ours->digest) ? "same" : "differs";
}

static void on_entry(void *context, const cfa_card_entry *entry)
{
    Listing *listing = context;
    const IndexEntry *ours = card_index_find(&listing->unseen, entry->name);
    add_file(listing, entry, entry->verified ? "verified" : "unsure", difference_of(entry, ours));
    card_index_remove(&listing->unseen, entry->name);
}

bool listing_read(cfa_module *module, const cfa_bundle *folder, ListedFiles *files,
                  cfa_error *error)
{
    Listing listing = {.has_folder = folder != NULL, .files = files};
    if (folder)
        buffer_add(&listing.unseen.entries, folder->names.entries.data, folder->names.entries.size);
    bool ok = buffer_check(&listing.unseen.entries, error) &&
              cfa_list_card(module, on_entry, &listing, error);
    for (size_t i = 0; ok && i < card_index_count(&listing.unseen); i++) {
        const IndexEntry *ours = card_index_at(&listing.unseen, i);
        DigestText sha256 = digest_to_text(&ours->digest);
        add_file(
            &listing,
            &(cfa_card_entry){
                .name = ours->name, .size = ours->size, .crc32 = ours->crc, .sha256 = sha256.text},
            "absent", "only in the folder");
    }
    card_index_free(&listing.unseen);
    return ok && array_check(files, error);
}
