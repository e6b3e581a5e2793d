/* Options and steps that several commands share. */
#ifndef CLI_COMMON_H
#define CLI_COMMON_H

#include "formats/system/clock.h"
#include "tools/base/path.h"
#include "tools/base/units.h"
#include "tools/cli/command.h"
#include "tools/cli/console.h"
#include "tools/live/screen_set.h"
#include "tools/ports/module_facts.h"
#include "tools/ports/ports.h"
#include "tools/system/interrupt.h"

/* Each sets one field: a const char *, a bool and a Point. */
extern const OptionTable output_option_table, json_option_table, raw_size_option_table;
extern const OptionTable look_option_table; /* a Look */

typedef struct {
    StringList values;
    const char *keys;
} TrialSettings;

extern const OptionTable trial_option_table;  /* a TrialSettings */
extern const OptionTable value_option_table;  /* a StringList, from --set */
extern const OptionTable layout_option_table; /* a const char *: --strings */

/* Unlike a line of cfa run's input, a bad --set is an error. */
bool apply_values(ScreenSet *screens, const StringList *values, cfa_error *error);

/* Moves the asset's screen into a new set, which must be freed even on failure. */
bool take_screen_with_values(Asset *asset, const TrialSettings *trial, ScreenSet *screens,
                             cfa_error *error);
/* Fails if values or keys were given for something that is no screen. */
bool check_takes_trial(const TrialSettings *trial, bool is_screen, const char *path,
                       cfa_error *error);

#define CARD_PREFIX "card:"

/* The name after "card:", or NULL. */
const char *card_name_in(const char *argument);

/* Opens the one module that the options choose. Its notices go to standard error. */
cfa_module *connect_one(const PortSettings *settings, cfa_error *error);

bool require_output(const char *output, cfa_error *error);

/* Reads and validates a splash screen, so that a bad file is reported before a port is opened. */
bool read_splash(const char *path, Buffer *file, cfa_error *error);

/* Runs a converter from the command line. */
bool convert_one(const Converter *converter, const char *source, const char *output,
                 const void *settings, cfa_error *error);

/* `argument` is card:NAME, a name on the card, or the path of a file that was put there. */
bool load_card_font(cfa_module *module, int slot, const char *argument, unsigned flags,
                    cfa_error *error);

/* Deploys to one module, with a progress bar on a terminal. */
bool deploy_with_progress_bar(cfa_module *module, const cfa_bundle *bundle, unsigned flags,
                              void (*result)(void *, const cfa_file_result *), cfa_error *error);

void progress_bar(const char *label, const char *detail, uint64_t done, uint64_t total,
                  Buffer *out);

/* `times` has the seconds for each link's name. */
Text describe_times(const json_t *times);

/* Fails if --strings was given for something that is no layout. */
bool check_takes_strings(const char *strings, const char *path, cfa_error *error);

#endif
