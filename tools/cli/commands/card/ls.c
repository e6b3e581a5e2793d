#include "libcfa/card/bundle.h"
#include "tools/cli/command.h"
#include "tools/cli/common.h"
#include "tools/cli/console.h"
#include "tools/deploy/card_files.h"

#include <string.h>

#define LIMITATION                                                                                 \
    "This is the card's index: files put there by others, or into subfolders, cannot be listed."

typedef struct {
    bool json;
    PortSettings port;
} Settings;

typedef struct {
    cfa_bundle *folder; /* or NULL; its names are struck off as the index has them */
    json_t *files;
} Listing;

static void add_row(const Listing *listing, const cfa_card_entry *entry, const char *state,
                    const char *difference)
{
    json_t *row = json_pack("{ss sI so ss}", "name", entry->name, "size", (json_int_t)entry->size,
                            "crc32", json_crc(entry->crc32), "state", state);
    if (listing->folder)
        json_object_set_new(row, "difference", json_string(difference));
    json_array_append_new(listing->files, row);
}

static const char *difference_of(const cfa_card_entry *entry, const IndexEntry *ours)
{
    if (!ours)
        return "only on the card";
    if (!entry->verified)
        return "unknown";
    return ours->size == entry->size && ours->crc == entry->crc32 ? "same" : "differs";
}

static void on_entry(void *context, const cfa_card_entry *entry)
{
    const Listing *listing = context;
    const IndexEntry *ours =
        listing->folder ? card_index_find(&listing->folder->names, entry->name) : NULL;
    add_row(listing, entry, entry->verified ? "verified" : "unsure", difference_of(entry, ours));
    if (ours)
        card_index_remove(&listing->folder->names, entry->name);
}

static void add_those_left(const Listing *listing)
{
    for (size_t i = 0; listing->folder && i < card_index_count(&listing->folder->names); i++) {
        const IndexEntry *ours = card_index_at(&listing->folder->names, i);
        add_row(listing, &(cfa_card_entry){ours->name, ours->size, ours->crc, false}, "absent",
                "only in the folder");
    }
}

static void print_table(const Listing *listing)
{
    int width = (int)strlen("NAME");
    for (size_t i = 0; i < json_array_size(listing->files); i++)
        width = MAX_OF(width, (int)strlen(json_text_of(json_array_get(listing->files, i), "name")));
    console_print("%-*s %10s  %-8s  %s", width, "NAME", "SIZE", "CRC-32",
                  listing->folder ? "STATE     AGAINST THE FOLDER" : "STATE");
    for (size_t i = 0; i < json_array_size(listing->files); i++) {
        const json_t *row = json_array_get(listing->files, i);
        console_print("%-*s %10.0f  %-8s  %-*s%s", width, json_text_of(row, "name"),
                      json_number_of(row, "size"), json_text_of(row, "crc32"),
                      listing->folder ? 10 : 0, json_text_of(row, "state"),
                      json_text_of(row, "difference"));
    }
    console_print(LIMITATION);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    CardFiles folder = {0};
    if (string_list_count(arguments) > 0 &&
        !card_files_read(&folder, string_list_at(arguments, 0), error)) {
        card_files_free(&folder);
        return false;
    }
    Listing listing = {folder.bundle, json_array()};
    cfa_module *module = connect_one(&settings->port, error);
    bool ok = module && cfa_list_card(module, on_entry, &listing, error);
    add_those_left(&listing);
    if (ok && settings->json)
        console_json(json_pack("{ss so sO ss}", "cfa", cfa_version(), "module",
                               module_facts(module), "files", listing.files, "note", LIMITATION));
    else if (ok)
        print_table(&listing);
    cfa_close(module);
    json_decref(listing.files);
    card_files_free(&folder);
    return ok;
}

static const OptionGroup groups[] = {{&json_option_table, offsetof(Settings, json)},
                                     {&port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command ls_command = {
    "ls",
    "[FOLDER]",
    "List the files that cfa has put on the card",
    "The module cannot list its card, so this shows the index that cfa keeps there; cfa verify "
    "reads the files themselves. With a FOLDER, it also shows how the two differ.\n\n"
    "  cfa ls out",
    groups,
    sizeof(Settings),
    0,
    1,
    run,
};
