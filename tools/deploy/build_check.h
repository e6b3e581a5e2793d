/* Checking the files of a build's card/ against the build's records. */
#ifndef DEPLOY_BUILD_CHECK_H
#define DEPLOY_BUILD_CHECK_H

#include "tools/project/record_file.h"

#include <cfa/cfa.h>

#define CARD_FOLDER "card/"

/* Returns the name that an output of a build has on the card, or NULL if it stays on the host. */
const char *output_card_name(const char *output);

/*
 * Fails, and names them, if any of the outputs is missing from `bundle` or is not as it was built.
 * An asset that failed and has no file is not counted.
 */
bool build_check_outputs(const RecordFile *records, const cfa_bundle *bundle, const char *folder,
                         cfa_error *error);

/* Fails if the records could not be read. `state` is the result of record_file_load(). */
bool build_check_records(RecordsState state, const char *folder, cfa_error *error);

#endif
