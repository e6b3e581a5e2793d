#include "tools/deploy/result.h"

#include "libcfa/card/bundle.h"

static size_t file_count(const DeployResult *result)
{
    return result->files.count;
}

static const DeployedFile *file_at(const DeployResult *result, size_t position)
{
    return &result->files.items[position];
}

void deploy_result_free(DeployResult *result)
{
    array_free(&result->files);
}

const char *deploy_outcome_name(cfa_outcome outcome)
{
    return outcome_name(outcome);
}

int deploy_result_count(const DeployResult *result, cfa_outcome outcome)
{
    int count = 0;
    for (size_t i = 0; i < file_count(result); i++)
        if (file_at(result, i)->outcome == outcome)
            count++;
    return count;
}

int deploy_result_count_written(const DeployResult *result)
{
    return deploy_result_count(result, CFA_FILE_WRITTEN) +
           deploy_result_count(result, CFA_FILE_RESUMED);
}

int deploy_result_count_unchanged(const DeployResult *result)
{
    return deploy_result_count(result, CFA_FILE_UNCHANGED) +
           deploy_result_count(result, CFA_FILE_CHECKED);
}

static json_t *files_to_json(const DeployResult *result)
{
    json_t *files = json_array();
    for (size_t i = 0; i < file_count(result); i++) {
        const DeployedFile *file = file_at(result, i);
        json_array_append_new(
            files, json_pack("{ss sI so so ss sI}", "name", file->name, "size",
                             (json_int_t)file->size, "crc32", json_crc(file->crc32), "sha256",
                             json_digest(&file->digest), "outcome", outcome_name(file->outcome),
                             "written_bytes", (json_int_t)file->written_bytes));
    }
    return files;
}

json_t *deploy_result_to_json(const DeployResult *result)
{
    json_t *json = result->was_opened
                       ? module_facts_to_json(&result->module)
                       : json_pack("{so}", "port", json_safe(result->module.port.text));
    if (digest_is_known(&result->content_digest)) {
        json_object_set_new(json, "content_crc32", json_crc(result->content_crc));
        json_object_set_new(json, "content_sha256", json_digest(&result->content_digest));
    }
    if (result->was_loaded)
        json_object_set_new(json, "splash_stored", json_boolean(result->splash_stored));
    json_object_set_new(json, "release", release_to_json(&result->release));
    json_object_set_new(json, "ok", json_boolean(result->ok));
    json_object_set_new(json, "error", result->ok ? json_null() : json_safe(result->error.message));
    json_object_set_new(json, "seconds", json_rounded(result->seconds));
    json_object_set_new(json, "estimated_seconds", json_rounded(result->estimated_seconds));
    json_object_set_new(json, "files", files_to_json(result));
    return json;
}
