#include "tools/cli/command.h"
#include "tools/cli/common.h"
#include "tools/cli/console.h"
#include "tools/deploy/card_files.h"
#include "tools/deploy/listing.h"

#include <string.h>

#define LIMITATION                                                                                 \
    "This is the card's index: files put there by others, or into subfolders, cannot be listed."

typedef struct {
    bool json;
    PortSettings port;
} Settings;

static void print_table(const ListedFile *files, size_t count, bool has_folder)
{
    int width = (int)strlen("NAME");
    for (size_t i = 0; i < count; i++)
        width = MAX_OF(width, (int)strlen(files[i].name));
    console_print("%-*s %10s  %-12s  %s", width, "NAME", "SIZE", "SHA-256",
                  has_folder ? "STATE     AGAINST THE FOLDER" : "STATE");
    for (size_t i = 0; i < count; i++) {
        const ListedFile *file = &files[i];
        DigestText sha256 = digest_to_text(&file->digest);
        console_print("%-*s %10u  %-12.12s  %-*s%s", width, file->name, (unsigned)file->size,
                      *sha256.text ? sha256.text : "unknown", has_folder ? 10 : 0, file->state,
                      file->difference);
    }
    console_print(LIMITATION);
}

static void print_json(const cfa_module *module, const cfa_release *release,
                       const ListedFile *files, size_t count)
{
    json_t *rows = json_array();
    for (size_t i = 0; i < count; i++) {
        const ListedFile *file = &files[i];
        json_array_append_new(rows,
                              json_pack("{ss sI so so ss ss*}", "name", file->name, "size",
                                        (json_int_t)file->size, "crc32", json_crc(file->crc32),
                                        "sha256", json_digest(&file->digest), "state", file->state,
                                        "difference", *file->difference ? file->difference : NULL));
    }
    console_json(json_pack("{ss so so so ss}", "cfa", cfa_version(), "module",
                           module_to_json(module), "release", release_to_json(release), "files",
                           rows, "note", LIMITATION));
}

static bool list_card(const Settings *settings, const cfa_bundle *folder, cfa_error *error)
{
    ListedFiles listing = {0};
    cfa_module *module = connect_one(&settings->port, error);
    cfa_release release;
    bool ok = module && listing_read(module, folder, &listing, error) &&
              module_read_release(module, &release, error);
    if (ok && settings->json)
        print_json(module, &release, listing.items, listing.count);
    else if (ok)
        print_table(listing.items, listing.count, folder != NULL);
    if (ok && !settings->json && *release.version)
        console_print("Release: %s", release_describe(&release).text);
    cfa_close(module);
    array_free(&listing);
    return ok;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Observer observer = console_observer();
    CardFiles folder = {0};
    bool ok = string_list_count(arguments) == 0 ||
              card_files_read(&folder, string_list_at(arguments, 0), &observer, error);
    if (folder.is_damaged)
        console_warn(folder.damage.message);
    if (ok)
        ok = list_card(context, folder.bundle, error);
    card_files_free(&folder);
    return ok;
}

static const OptionGroup groups[] = {{&json_option_table, offsetof(Settings, json)},
                                     {&port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command ls_command = {
    .name = "ls",
    .usage = "[FOLDER]",
    .summary = "List the files that cfa has put on the card",
    .details =
        "The module cannot list its card, so this shows the index that cfa keeps there; cfa verify "
        "reads the files themselves. With a FOLDER or a release, it also shows how the two "
        "differ.\n\n"
        "  cfa ls out",
    .options = groups,
    .settings_size = sizeof(Settings),
    .most_arguments = 1,
    .run = run,
};
