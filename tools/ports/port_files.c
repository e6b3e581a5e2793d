#include "tools/ports/port_files.h"

#include "libcfa/card/bundle.h"
#include "libcfa/card/index_file.h"
#include "tools/convert/job.h"
#include "tools/ports/reader.h"
#include "tools/sim/ports/sim_folder.h"

#include <string.h>

#define CARD_FILE "a file of the card"
#define SIM_FILE "a file of the virtual module"

/* Gives the folder that stands for the port's card, which is empty for a real module. */
static bool declare_port(const char *port, FileGuard *guard, Path *card, cfa_error *error)
{
    *card = (Path){""};
    if (strncmp(port, READER_PORT_PREFIX, strlen(READER_PORT_PREFIX)) == 0)
        *card = path_format("%s", port + strlen(READER_PORT_PREFIX));
    if (strncmp(port, SIM_PORT_PREFIX, strlen(SIM_PORT_PREFIX)) != 0)
        return true;

    SimSettings settings;
    cfa_error ignored; /* opening the port will report it */
    Path folder = path_format("%s", port + strlen(SIM_PORT_PREFIX));
    if (!sim_parse_port(folder.text, &settings, &ignored))
        return true;
    *card = path_join(folder.text, SIM_CARD_NAME);
    return file_guard_add_output(guard, folder.text, SIM_FILE, error) &&
           file_guard_add_output(guard, path_join(folder.text, SIM_STATE_NAME).text, SIM_FILE,
                                 error);
}

bool port_declare_reading(const PortSettings *settings, FileGuard *guard, const char *name,
                          cfa_error *error)
{
    cfa_error ignored; /* reading the file will report a bad name */
    const char *port;
    for (size_t i = 0; (port = port_named_at(settings, i)) != NULL; i++) {
        Path card;
        if (!declare_port(port, guard, &card, error))
            return false;
        if (*card.text &&
            !file_guard_add_input(guard, path_on_card(card.text, INDEX_NAME).text, error))
            return false;
        if (*card.text && name && card_path_check(name, &ignored) &&
            !file_guard_add_input(guard, path_on_card(card.text, name).text, error))
            return false;
    }
    return true;
}

static bool declare_card_outputs(const char *card, FileGuard *guard, const cfa_bundle *bundle,
                                 cfa_error *error)
{
    if (!file_guard_add_output(guard, card, "the card", error) ||
        !file_guard_add_output(guard, path_on_card(card, INDEX_NAME).text, CARD_FILE, error))
        return false;
    if (!file_guard_add_output(guard, path_on_card(card, RELEASE_RECORD_NAME).text, CARD_FILE,
                               error))
        return false;
    if (bundle)
        for (size_t i = 0; i < bundle_count(bundle); i++)
            if (!file_guard_add_output(guard,
                                       path_on_card(card, bundle_file(bundle, i)->entry.name).text,
                                       CARD_FILE, error))
                return false;
    return true;
}

bool port_declare_writing(const PortSettings *settings, FileGuard *guard, const cfa_bundle *bundle,
                          cfa_error *error)
{
    const char *port;
    for (size_t i = 0; (port = port_named_at(settings, i)) != NULL; i++) {
        Path card;
        if (!declare_port(port, guard, &card, error))
            return false;
        if (*card.text && !declare_card_outputs(card.text, guard, bundle, error))
            return false;
    }
    return true;
}

bool port_check_output(const PortSettings *settings, const char *name, const char *output,
                       cfa_error *error)
{
    FileGuard *guard = file_guard_new(error);
    bool ok = guard && port_declare_reading(settings, guard, name, error) &&
              file_guard_add_output(guard, output, JOB_OUTPUT, error);
    file_guard_free(guard);
    return ok;
}
