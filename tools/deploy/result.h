/* What happened to one module in a deploy or a verify. */
#ifndef DEPLOY_RESULT_H
#define DEPLOY_RESULT_H

#include "formats/protocol/card_name.h"
#include "tools/base/array.h"
#include "tools/ports/module_facts.h"

typedef struct {
    char name[CARD_NAME_MAX + 1];
    uint32_t size, crc32, written_bytes;
    Digest digest;
    cfa_outcome outcome;
} DeployedFile;

typedef struct {
    ModuleFacts module; /* only its port, unless it was opened */
    bool was_opened;
    ARRAY_OF(DeployedFile) files;
    Digest content_digest; /* unknown, like the CRC, unless the module got as far as its files */
    uint32_t content_crc;
    bool was_loaded; /* its files and splash screen are done, even if the log then failed */
    bool splash_stored;
    cfa_release release; /* the one that was deployed or verified, if any */
    double seconds, estimated_seconds;
    bool ok;
    cfa_error error;
} DeployResult;

void deploy_result_free(DeployResult *result);

/* "written", "not reached" and so on. */
const char *deploy_outcome_name(cfa_outcome outcome);

int deploy_result_count(const DeployResult *result, cfa_outcome outcome);
/* The files that were written or resumed, and those that were right already. */
int deploy_result_count_written(const DeployResult *result);
int deploy_result_count_unchanged(const DeployResult *result);

/* A new object. docs/scripting.md lists its fields. */
json_t *deploy_result_to_json(const DeployResult *result);

#endif
