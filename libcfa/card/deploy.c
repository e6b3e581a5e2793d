/*
 * Making a card match a bundle. The index is saved twice, however many files there are: before any
 * is written, to mark them ENTRY_UNSURE, and at the end, to mark those that read back correctly
 * ENTRY_VERIFIED.
 */
#include "formats/protocol/wire.h"
#include "libcfa/card/bundle.h"
#include "libcfa/card/index_file.h"
#include "libcfa/card/patch.h"
#include "libcfa/card/release.h"

#include <stdlib.h>

typedef struct {
    const IndexEntry *file;
    Span contents;
    size_t equal_bytes; /* the length of the prefix that the card already has */
    Patch patch;
    IndexEntry old_entry; /* zeroed if the index had none */
    bool needs_writing;
    /* Another program's file has this name. It stays out of the index until it is replaced. */
    bool is_foreign;
    bool reported;
} FileTask;

typedef struct {
    cfa_module *module;
    const cfa_bundle *bundle;
    cfa_deploy_options options;
    IndexFile index_file;
    bool index_changed;
    CardRelease old_release;
    NewRecord new_record; /* empty unless the bundle is a release that the card must be told of */
    FileTask *tasks;
    size_t count;
    CardProgress meter;
    const char *current_name;
    uint64_t done, total;
} Deploy;

static bool has_flag(const Deploy *deploy, unsigned flag)
{
    return deploy->options.flags & flag;
}

static void on_progress(void *context, size_t bytes)
{
    Deploy *deploy = context;
    deploy->done += bytes;
    deploy->total = MAX_OF(deploy->total, deploy->done);
    if (deploy->options.progress)
        deploy->options.progress(deploy->options.user, deploy->current_name, deploy->done,
                                 deploy->total);
}

static size_t bytes_to_write(const FileTask *task)
{
    if (!task->needs_writing)
        return 0;
    return task->patch.bytes > 0 ? task->patch.bytes : task->file->size - task->equal_bytes;
}

static void report_file(const Deploy *deploy, FileTask *task, cfa_outcome outcome)
{
    cfa_file_result result = {.outcome = outcome};
    if (task->needs_writing && !card_access(deploy->module)->is_fast)
        result.estimated_seconds =
            2 * wire_transfer_seconds(deploy->module->info.baud, bytes_to_write(task));
    if (outcome == CFA_FILE_WRITTEN || outcome == CFA_FILE_RESUMED)
        result.written_bytes = (uint32_t)bytes_to_write(task);
    task->reported = true;
    deploy_report(&deploy->options, task->file, result);
}

static bool set_index_entry(Deploy *deploy, const IndexEntry *file, EntryState state,
                            cfa_error *error)
{
    /* Files in folders are not indexed, because release 1.0 would report the index as damaged. */
    if (card_path_has_folder(file->name))
        return true;
    IndexEntry entry = *file;
    entry.state = state;
    deploy->index_changed = true;
    return card_index_set(&deploy->index_file.index, &entry) || fail_memory(error);
}

/* Whether the index said, before this deploy, that the card has exactly this file. */
static bool matches_index(const FileTask *task)
{
    return task->old_entry.state == ENTRY_VERIFIED &&
           digest_equal(&task->old_entry.digest, &task->file->digest);
}

static bool compare_with_card(Deploy *deploy, FileTask *task, cfa_error *error)
{
    Span contents = task->contents;
    Comparison found;
    deploy->total += contents.size;
    if (!card_compare(deploy->module, task->file->name, contents, 0, &deploy->meter, &found, error))
        return false;
    deploy->total -= contents.size - found.equal_bytes;
    task->equal_bytes = found.equal_bytes;
    task->is_foreign =
        found.size != CARD_ABSENT && !card_index_find(&deploy->index_file.index, task->file->name);
    task->needs_writing = !is_identical(&found, contents);
    if (task->needs_writing && card_access(deploy->module)->is_fast)
        task->equal_bytes = 0;
    if (task->needs_writing)
        return true;
    report_file(deploy, task,
                matches_index(task) && !has_flag(deploy, CFA_DEPLOY_CHECK) ? CFA_FILE_UNCHANGED
                                                                           : CFA_FILE_CHECKED);
    return matches_index(task) || set_index_entry(deploy, task->file, ENTRY_VERIFIED, error);
}

static bool must_compare(const Deploy *deploy, const IndexEntry *old_entry)
{
    if (has_flag(deploy, CFA_DEPLOY_CHECK) || card_access(deploy->module)->is_fast)
        return true;
    /* Releases before 1.3 went by the CRC-32, so a file that they verified may still be wrong. */
    if (old_entry->state == ENTRY_VERIFIED)
        return !digest_is_known(&old_entry->digest);
    return !has_flag(deploy, CFA_DEPLOY_DRY_RUN);
}

/* Finds out, as cheaply as it can, whether the file needs writing. */
static bool plan_file(Deploy *deploy, FileTask *task, cfa_error *error)
{
    const IndexEntry *file = task->file;
    const IndexEntry *entry = card_index_find(&deploy->index_file.index, file->name);
    deploy->current_name = file->name;
    if (entry)
        task->old_entry = *entry;
    if (must_compare(deploy, &task->old_entry))
        return compare_with_card(deploy, task, error);
    if (!matches_index(task)) {
        task->needs_writing = true;
        return patch_plan(deploy->module, &task->old_entry, task->contents, &task->patch, error);
    }

    int64_t size;
    if (!card_size(deploy->module, file->name, &size, error))
        return false;
    task->needs_writing = size != file->size;
    if (!task->needs_writing)
        report_file(deploy, task, CFA_FILE_UNCHANGED);
    return true;
}

static bool plan_all_files(Deploy *deploy, cfa_error *error)
{
    for (FileTask *task = deploy->tasks; task < deploy->tasks + deploy->count; task++) {
        if (!module_check_not_cancelled(deploy->module, error))
            return false;
        if (!plan_file(deploy, task, error))
            return fail_in(error, "cannot check %s", task->file->name);
        deploy->total += 2 * bytes_to_write(task);
    }
    return true;
}

static bool before_change(Deploy *deploy, const char *name, cfa_error *error)
{
    return has_flag(deploy, CFA_DEPLOY_DRY_RUN) ||
           card_release_before_change(deploy->module, &deploy->old_release, name, error);
}

static bool has_file_to_write(const Deploy *deploy)
{
    for (size_t i = 0; i < deploy->count; i++)
        if (deploy->tasks[i].needs_writing)
            return true;
    return false;
}

/* Unless the card has the whole of this release already, its old release becomes incomplete. */
static bool begin_release(Deploy *deploy, cfa_error *error)
{
    const cfa_bundle *bundle = deploy->bundle;
    NewRecord *record = &deploy->new_record;
    if (!bundle_is_release(bundle) || has_flag(deploy, CFA_DEPLOY_DRY_RUN))
        return true;
    record->complete_offset = release_record_write(&bundle->release, &bundle->release_files,
                                                   &bundle->names, &record->text);
    if (!buffer_check(&record->text, error))
        return false;
    bool is_there = false;
    if (!has_file_to_write(deploy) &&
        !new_record_is_on_card(deploy->module, record, has_flag(deploy, CFA_DEPLOY_CHECK),
                               &is_there, error))
        return false;
    if (is_there)
        buffer_truncate(&record->text, 0);
    return is_there || before_change(deploy, NULL, error);
}

/* False if the entry would also describe any other file of its size that ends in its CRC-32. */
static bool identifies_file(const IndexEntry *entry)
{
    return digest_is_known(&entry->digest) || entry->crc != CRC32_OF_SEALED_DATA;
}

/* Reads the file, because another program may have replaced it since. */
static bool check_still_ours(Deploy *deploy, const IndexEntry *entry, int64_t size, bool *is_ours,
                             cfa_error *error)
{
    *is_ours = false;
    if (size != entry->size || !identifies_file(entry))
        return true;
    uint32_t crc;
    Digest digest;
    deploy->current_name = entry->name;
    deploy->total += entry->size;
    if (!card_checksum(deploy->module, entry->name, &deploy->meter, &crc, &digest, error))
        return was_refused(error, CODE_READ_FAILED);
    *is_ours =
        digest_is_known(&entry->digest) ? digest_equal(&digest, &entry->digest) : crc == entry->crc;
    return true;
}

static void notice_not_pruned(const Deploy *deploy, const IndexEntry *entry)
{
    const char *reason = "is no longer the file that cfa put there";
    if (entry->state != ENTRY_VERIFIED)
        reason = "is either left from an interrupted deploy, or another program's";
    else if (!identifies_file(entry))
        reason = "was indexed by an older cfa, whose checksum cannot show whether it has changed";
    module_notice(deploy->module, "%s %s, so it stays; cfa rm deletes it", entry->name, reason);
}

static bool prune(Deploy *deploy, const IndexEntry *entry, cfa_error *error)
{
    int64_t size;
    if (!module_check_not_cancelled(deploy->module, error))
        return false;
    if (!has_flag(deploy, CFA_DEPLOY_DRY_RUN) && !patch_drop_sums(deploy->module, entry, error))
        return false;
    if (!card_size(deploy->module, entry->name, &size, error))
        return false;
    if (size == CARD_ABSENT)
        return true;

    bool is_ours;
    if (!check_still_ours(deploy, entry, size, &is_ours, error))
        return false;
    if (!is_ours) {
        notice_not_pruned(deploy, entry);
        return true;
    }
    if (!before_change(deploy, entry->name, error))
        return false;
    if (!has_flag(deploy, CFA_DEPLOY_DRY_RUN) && !card_delete(deploy->module, entry->name, error))
        return false;
    deploy_report(&deploy->options, entry, (cfa_file_result){.outcome = CFA_FILE_PRUNED});
    return true;
}

/*
 * Runs before any writing, to make room. It is harmless if an interruption leaves a deleted file in
 * the index, because an entry is never taken as proof that its file exists.
 */
static bool prune_all(Deploy *deploy, cfa_error *error)
{
    CardIndex *index = &deploy->index_file.index;
    for (size_t i = card_index_count(index); has_flag(deploy, CFA_DEPLOY_PRUNE) && i-- > 0;) {
        IndexEntry entry = *card_index_at(index, i);
        const cfa_bundle *bundle = deploy->bundle;
        if (card_index_find(&bundle->names, entry.name) ||
            (bundle->should_keep && bundle->should_keep(bundle->keep_context, entry.name)))
            continue;
        if (!prune(deploy, &entry, error))
            return fail_in(error, "cannot delete %s", entry.name);
        card_index_remove(index, entry.name);
        deploy->index_changed = true;
    }
    return true;
}

static bool save_index(Deploy *deploy, cfa_error *error)
{
    bool needed = deploy->index_changed && !has_flag(deploy, CFA_DEPLOY_DRY_RUN);
    deploy->index_changed = false;
    return !needed || index_file_save(deploy->module, &deploy->index_file, error);
}

static bool mark_files_unsure(Deploy *deploy, cfa_error *error)
{
    for (const FileTask *task = deploy->tasks; task < deploy->tasks + deploy->count; task++) {
        if (!task->needs_writing)
            continue;
        if (!before_change(deploy, task->file->name, error))
            return false;
        if (!task->is_foreign && !set_index_entry(deploy, task->file, ENTRY_UNSURE, error))
            return false;
    }
    return save_index(deploy, error);
}

static bool send_file(Deploy *deploy, FileTask *task, cfa_error *error)
{
    Span contents = task->contents;
    if (task->patch.bytes > 0)
        return patch_apply(deploy->module, task->file->name, contents, &task->patch, &deploy->meter,
                           error);
    /* The old checksums are deleted first, to make room. */
    if (!patch_drop_sums(deploy->module, &task->old_entry, error))
        return false;
    return card_write(deploy->module, task->file->name, contents, task->equal_bytes, &deploy->meter,
                      error);
}

static bool write_file(Deploy *deploy, FileTask *task, cfa_error *error)
{
    const IndexEntry *file = task->file;
    deploy->current_name = file->name;
    if (has_flag(deploy, CFA_DEPLOY_DRY_RUN) || send_file(deploy, task, error)) {
        bool was_interrupted = task->equal_bytes > 0 && task->old_entry.state != ENTRY_VERIFIED;
        report_file(deploy, task, was_interrupted ? CFA_FILE_RESUMED : CFA_FILE_WRITTEN);
        return set_index_entry(deploy, file, ENTRY_VERIFIED, error);
    }
    report_file(deploy, task, CFA_FILE_FAILED);
    /* Delete the partial file if the card is full or bad. Otherwise keep it, to resume from. */
    if (was_refused(error, CODE_WRITE_FAILED) || error->status == CFA_ERROR_VERIFY)
        card_discard(deploy->module, file->name);
    return fail_in(error, "cannot write %s", file->name);
}

static bool write_all(Deploy *deploy, cfa_error *error)
{
    for (FileTask *task = deploy->tasks; task < deploy->tasks + deploy->count; task++) {
        if (task->needs_writing && !write_file(deploy, task, error)) {
            cfa_error ignored;
            if (module_is_reachable(error) && error->status != CFA_ERROR_CANCELLED)
                save_index(deploy, &ignored);
            return false;
        }
    }
    return save_index(deploy, error);
}

/* The checksums are saved last, so that they take no room that a file needs. */
static bool save_sums(Deploy *deploy, cfa_error *error)
{
    for (const FileTask *task = deploy->tasks; task < deploy->tasks + deploy->count; task++) {
        const IndexEntry *file = task->file;
        bool is_new = task->needs_writing || !matches_index(task);
        if (!is_new || card_path_has_folder(file->name))
            continue;
        if (!patch_save_sums(deploy->module, file->name, task->contents, error))
            return fail_in(error, "cannot write the checksums of %s", file->name);
    }
    return true;
}

static bool update_files(Deploy *deploy, cfa_error *error)
{
    if (!index_file_load(deploy->module, &deploy->index_file, error))
        return false;
    if (!plan_all_files(deploy, error))
        return false;
    if (!begin_release(deploy, error))
        return false;
    if (!prune_all(deploy, error))
        return false;
    return mark_files_unsure(deploy, error) && write_all(deploy, error);
}

static bool finish(Deploy *deploy, DeployLastStep last_step, cfa_error *error)
{
    bool has_new_record = deploy->new_record.text.size > 0;
    if (has_new_record && !new_record_write(deploy->module, &deploy->new_record, error))
        return false;
    if (!save_sums(deploy, error))
        return false;
    if (last_step.run && !last_step.run(last_step.context, deploy->module, error))
        return false;
    return !has_new_record || new_record_complete(deploy->module, &deploy->new_record, error);
}

bool deploy_with_last_step(cfa_module *module, const cfa_bundle *bundle,
                           const cfa_deploy_options *options, DeployLastStep last_step,
                           cfa_error *error)
{
    Deploy deploy = {.module = module,
                     .bundle = bundle,
                     .count = bundle_count(bundle),
                     .meter = {on_progress, &deploy}};
    read_sized_struct(&deploy.options, sizeof deploy.options, options);
    deploy.tasks = calloc(deploy.count + 1, sizeof *deploy.tasks);
    if (!deploy.tasks)
        return fail_memory(error);
    for (size_t i = 0; i < deploy.count; i++) {
        deploy.tasks[i].file = &bundle_file(bundle, i)->entry;
        deploy.tasks[i].contents = bundle_contents(bundle, bundle_file(bundle, i));
    }

    bool ok = update_files(&deploy, error);
    if (ok && !has_flag(&deploy, CFA_DEPLOY_DRY_RUN))
        ok = finish(&deploy, last_step, error);

    for (size_t i = 0; i < deploy.count; i++) {
        if (!deploy.tasks[i].reported)
            report_file(&deploy, &deploy.tasks[i], CFA_FILE_NOT_REACHED);
        buffer_free(&deploy.tasks[i].patch.ranges);
    }
    card_index_free(&deploy.index_file.index);
    card_release_free(&deploy.old_release);
    buffer_free(&deploy.new_record.text);
    free(deploy.tasks);
    return module_result(module, ok, error);
}

bool cfa_deploy(cfa_module *module, const cfa_bundle *bundle, const cfa_deploy_options *options,
                cfa_error *error)
{
    return deploy_with_last_step(module, bundle, options, (DeployLastStep){0}, error);
}
