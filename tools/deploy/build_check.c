#include "tools/deploy/build_check.h"

#include "libcfa/card/bundle.h"
#include "tools/base/path.h"

#include <string.h>

#define HOW_TO_SKIP "or to use the files as they are, name the folder %s itself"

/* The list stops growing here, to leave room in the message for the advice. */
enum { LISTED_BYTES_MAX = 300 };

typedef struct {
    Buffer text;
    size_t unlisted;
} Problems;

const char *output_card_name(const char *output)
{
    return strncmp(output, CARD_FOLDER, strlen(CARD_FOLDER)) == 0 ? output + strlen(CARD_FOLDER)
                                                                  : NULL;
}

/* Version 1 of the records has only the CRC-32, which still finds accidental damage. */
static bool is_as_built(const FileRecord *output, const IndexEntry *file)
{
    if (digest_is_known(&output->digest))
        return digest_equal(&output->digest, &file->digest);
    return output->bytes == file->size && output->crc32 == file->crc;
}

static void check_output(const FileRecord *output, const cfa_bundle *bundle, Problems *problems)
{
    const char *name = output_card_name(output->name);
    const IndexEntry *file = name ? card_index_find(&bundle->names, name) : NULL;
    if (!name || (file && is_as_built(output, file)))
        return;
    if (problems->text.size > LISTED_BYTES_MAX)
        problems->unlisted++;
    else
        buffer_printf(&problems->text, "%s%s %s", problems->text.size > 0 ? ", " : "", output->name,
                      file ? "differs" : "is missing");
}

static bool failed_without_file(const NamedRecord *target, const cfa_bundle *bundle)
{
    const char *name = output_card_name(target->name);
    return target->record.error.size > 0 && name && !card_index_find(&bundle->names, name);
}

bool build_check_outputs(const RecordFile *records, const cfa_bundle *bundle, const char *folder,
                         cfa_error *error)
{
    Problems problems = {0};
    const NamedRecord *target;
    for (size_t i = 0; (target = record_file_at(records, i)) != NULL; i++) {
        if (failed_without_file(target, bundle))
            continue;
        const FileRecord *output;
        for (size_t j = 0; (output = file_record_at(&target->record.outputs, j)) != NULL; j++)
            check_output(output, bundle, &problems);
    }
    if (problems.unlisted > 0)
        buffer_printf(&problems.text, ", and %zu more", problems.unlisted);

    bool ok = array_check(&records->records, error) && buffer_check(&problems.text, error);
    if (ok && problems.text.size > 0)
        ok = fail_data(error, "%s is not as it was built: %s; copy or build it again, " HOW_TO_SKIP,
                       folder, buffer_text(&problems.text), path_join(folder, "card").text);
    buffer_free(&problems.text);
    return ok;
}

bool build_check_records(RecordsState state, const char *folder, cfa_error *error)
{
    Path records = path_join(folder, RECORDS_FILE_NAME), card = path_join(folder, "card");
    if (state == RECORDS_DAMAGED)
        return fail_data(error,
                         "%s is damaged, so the build's files cannot be checked; copy or build the "
                         "folder again, " HOW_TO_SKIP,
                         records.text, card.text);
    if (state == RECORDS_TOO_NEW)
        return fail_data(error,
                         "%s is from a later cfa, so the build's files cannot be checked; upgrade "
                         "cfa, " HOW_TO_SKIP,
                         records.text, card.text);
    return true;
}
