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
    console_print("%-*s %10s  %-8s  %s", width, "NAME", "SIZE", "CRC-32",
                  has_folder ? "STATE     AGAINST THE FOLDER" : "STATE");
    for (const ListedFile *file = files; file < files + count; file++)
        console_print("%-*s %10u  %08x  %-*s%s", width, file->name, (unsigned)file->size,
                      (unsigned)file->crc32, has_folder ? 10 : 0, file->state, file->difference);
    console_print(LIMITATION);
}

static void print_json(const cfa_module *module, const ListedFile *files, size_t count)
{
    json_t *rows = json_array();
    for (const ListedFile *file = files; file < files + count; file++)
        json_array_append_new(
            rows, json_pack("{ss sI so ss ss*}", "name", file->name, "size", (json_int_t)file->size,
                            "crc32", json_crc(file->crc32), "state", file->state, "difference",
                            *file->difference ? file->difference : NULL));
    console_json(json_pack("{ss so so ss}", "cfa", cfa_version(), "module", module_to_json(module),
                           "files", rows, "note", LIMITATION));
}

static bool list_card(const Settings *settings, const cfa_bundle *folder, cfa_error *error)
{
    Buffer listing = {0};
    cfa_module *module = connect_one(&settings->port, error);
    bool ok = module && listing_read(module, folder, &listing, error);
    const ListedFile *files = (const ListedFile *)buffer_text(&listing);
    if (ok && settings->json)
        print_json(module, files, listing.size / sizeof *files);
    else if (ok)
        print_table(files, listing.size / sizeof *files, folder != NULL);
    cfa_close(module);
    buffer_free(&listing);
    return ok;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Observer observer = console_observer();
    CardFiles folder = {0};
    bool ok = string_list_count(arguments) == 0 ||
              card_files_read(&folder, string_list_at(arguments, 0), &observer, error);
    if (ok)
        ok = list_card(context, folder.bundle, error);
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
