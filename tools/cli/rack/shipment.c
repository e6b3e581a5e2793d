#include "tools/cli/rack/shipment.h"

#include "formats/system/file.h"
#include "libcfa/card/bundle.h"
#include "tools/base/path.h"
#include "tools/base/wildcard.h"
#include "tools/cli/console.h"
#include "tools/cli/rack/log.h"
#include "tools/project/record.h"

#include <string.h>

#define SERIAL_MARK "{serial}"

static const RackSettings defaults = {.all = false};
static const Option options[] = {
    {"all", OPT_FLAG, offsetof(RackSettings, all), NULL, "every Crystalfontz module on USB",
     NO_LIMITS},
    {"overlay", OPT_PATH, offsetof(RackSettings, overlay), "FOLDER",
     "each module's own files, over the common ones, as in 'units/" SERIAL_MARK "'", NO_LIMITS},
    {"log", OPT_PATH, offsetof(RackSettings, log), "FILE",
     "append a line of JSON for each module as it ends", NO_LIMITS},
    {"json", OPT_FLAG, offsetof(RackSettings, json), NULL,
     "print a record of each module and each file", NO_LIMITS},
};
const OptionTable rack_option_table = OPTION_TABLE("Modules", options, defaults);

/* Each is deployed all the same, as it always has been. */
static void warn_of_wrong_folder(const char *folder, bool is_build)
{
    if (!is_build && path_exists(path_join(folder, "cfa.ini").text))
        console_note("cfa: warning: %s has a cfa.ini; to load its assets and not their sources, "
                     "give the folder that cfa build writes",
                     folder);
    json_t *records = is_build ? records_load(folder) : NULL;
    for (void *at = json_object_iter(records); at; at = json_object_iter_next(records, at))
        if (*json_text_of(json_object_iter_value(at), "error"))
            console_note("cfa: warning: %s failed in the last build of %s, so it is missing or "
                         "old; build again",
                         json_object_iter_key(at), folder);
    json_decref(records);
}

cfa_bundle *read_card_folder(const char *folder, cfa_error *error)
{
    Path card = path_join(folder, "card");
    bool is_build =
        path_is_folder(card.text) && path_exists(path_join(folder, "preview.html").text);
    warn_of_wrong_folder(folder, is_build);
    cfa_bundle *bundle = cfa_bundle_new(error);
    if (bundle && cfa_bundle_add_folder(bundle, is_build ? card.text : folder, error))
        return bundle;
    cfa_bundle_free(bundle);
    return NULL;
}

/* A comma may be part of a name, or join several patterns. Keeping too much is the safe mistake. */
static bool matches(const char *pattern, const char *name)
{
    if (wildcard_matches_any_case(pattern, name))
        return true;
    for (const char *part = pattern; *part; part += strspn(part, ", ")) {
        size_t length = strcspn(part, ",");
        if (wildcard_matches_any_case(path_format("%.*s", (int)length, part).text, name))
            return true;
        part += length;
    }
    return false;
}

static bool matches_any(const void *patterns, const char *name)
{
    for (size_t i = 0; patterns && i < string_list_count(patterns); i++)
        if (matches(string_list_at(patterns, i), name))
            return true;
    return false;
}

static cfa_bundle *read_with_keeps(const Shipment *shipment, const char *folder, cfa_error *error)
{
    cfa_bundle *bundle = read_card_folder(folder, error);
    if (bundle) {
        bundle->keeps = matches_any;
        bundle->keeper = shipment->keep;
    }
    return bundle;
}

bool shipment_open(Shipment *shipment, const char *folder, cfa_error *error)
{
    if (folder) {
        shipment->common = read_with_keeps(shipment, folder, error);
        if (!shipment->common)
            return false;
    }
    if (!shipment->rack->log)
        return true;
    shipment->log = log_open(shipment->rack->log, error);
    return shipment->log != NULL;
}

void shipment_close(Shipment *shipment)
{
    cfa_bundle_free(shipment->common);
    if (shipment->log)
        fclose(shipment->log);
}

/* The number comes from the device. As a name that FAT could hold, it has no slash and is no "..".
 */
static bool find_overlay(const char *pattern, const char *serial, Path *folder, cfa_error *error)
{
    cfa_error ignored;
    if (strstr(pattern, SERIAL_MARK) && !*serial)
        return fail_argument(
            error,
            "it has no serial number, so it is left untouched; give --overlay its folder in full");
    if (strstr(pattern, SERIAL_MARK) && !card_name_check(serial, &ignored))
        return fail_data(error,
                         "its serial number \"%s\" cannot name a folder, so it is left untouched; "
                         "give --overlay its folder in full",
                         serial);

    if (!strstr(pattern, SERIAL_MARK) &&
        (strchr(pattern, '{') || (*serial && path_is_folder(path_join(pattern, serial).text))))
        return fail_argument(error,
                             "--overlay %s is the same for every module; put " SERIAL_MARK
                             " where each one's number goes, as in 'units/" SERIAL_MARK "'",
                             pattern);

    *folder = (Path){""};
    for (const char *mark; (mark = strstr(pattern, SERIAL_MARK)) != NULL;
         pattern = mark + strlen(SERIAL_MARK))
        *folder = path_format("%s%.*s%s", folder->text, (int)(mark - pattern), pattern, serial);
    *folder = path_format("%s%s", folder->text, pattern);
    return path_is_folder(folder->text) ||
           fail_data(
               error,
               "there is no folder %s, so the module is left untouched; make one, even if empty",
               folder->text);
}

cfa_bundle *shipment_for_unit(const Shipment *shipment, const char *serial, cfa_error *error)
{
    Path folder;
    if (!find_overlay(shipment->rack->overlay, serial, &folder, error))
        return NULL;
    cfa_bundle *bundle = read_with_keeps(shipment, folder.text, error);
    if (!bundle || !shipment->common || bundle_add_below(bundle, shipment->common, error))
        return bundle;
    cfa_bundle_free(bundle);
    return NULL;
}
