#include "tools/studio/state/history.h"

#include "tools/base/output.h"

#include <string.h>

enum { STEPS_MAX = 1000, HISTORY_BYTES_MAX = 48 << 20 };

typedef enum { FORWARDS, BACKWARDS } StepDirection;

FileChange *step_open_file(Step *step, const char *path, cfa_error *error)
{
    for (size_t i = 0; i < step->count; i++)
        if (strcmp(buffer_text(&step->changes[i].path), path) == 0)
            return &step->changes[i];
    if (step->count == STEP_FILES_MAX) {
        error_set(error, CFA_ERROR_ARGUMENT, "one edit can change at most %d files",
                  STEP_FILES_MAX);
        return NULL;
    }
    FileChange *change = &step->changes[step->count++];
    buffer_printf(&change->path, "%s", path);
    change->is_new = !path_exists(path);
    if (!change->is_new && !file_read(path, &change->before, error))
        return NULL;
    buffer_add(&change->after, change->before.data, change->before.size);
    return buffer_check(&change->path, error) ? change : NULL;
}

void step_free(Step *step)
{
    for (size_t i = 0; i < step->count; i++) {
        buffer_free(&step->changes[i].path);
        buffer_free(&step->changes[i].before);
        buffer_free(&step->changes[i].after);
    }
    step->count = 0;
}

static bool same_bytes(const Buffer *a, const Buffer *b)
{
    return a->size == b->size && memcmp(buffer_text(a), buffer_text(b), a->size) == 0;
}

/* What the file holds after going that way. NULL means that there is no file. */
static const Buffer *contents_after(const FileChange *change, StepDirection direction)
{
    if (direction == FORWARDS)
        return &change->after;
    return change->is_new ? NULL : &change->before;
}

static bool check_is_as_expected(const char *path, const Buffer *expected, cfa_error *error)
{
    Buffer found = {0};
    bool exists = path_exists(path);
    bool is_readable = !exists || file_read(path, &found, error);
    bool is_same = expected ? exists && same_bytes(&found, expected) : !exists;
    buffer_free(&found);
    return is_readable && (is_same || fail_data(error,
                                                "%s was changed outside the studio, and that "
                                                "change would be lost, so nothing was done",
                                                path));
}

static bool put_contents(const char *path, const Buffer *contents, cfa_error *error)
{
    if (contents)
        return output_update(path, contents, error);
    return disk_remove(path) || fail_errno(error, "cannot remove %s", path);
}

/* Files are opened before the manifest that names them, so they come first and go last. */
static const FileChange *change_in_order(const Step *step, StepDirection direction, size_t position)
{
    return &step->changes[direction == FORWARDS ? position : step->count - 1 - position];
}

static bool apply(const Step *step, StepDirection direction, const Workspace *workspace,
                  cfa_error *error)
{
    StepDirection opposite = direction == FORWARDS ? BACKWARDS : FORWARDS;
    for (size_t i = 0; i < step->count; i++) {
        const char *path = buffer_text(&step->changes[i].path);
        if (!workspace_prepare_write(workspace, path, error) ||
            !check_is_as_expected(path, contents_after(&step->changes[i], opposite), error))
            return false;
    }
    size_t written = 0;
    for (; written < step->count; written++) {
        const FileChange *change = change_in_order(step, direction, written);
        if (!put_contents(buffer_text(&change->path), contents_after(change, direction), error))
            break;
    }
    if (written == step->count)
        return true;
    for (cfa_error ignored; written-- > 0;) {
        const FileChange *change = change_in_order(step, direction, written);
        put_contents(buffer_text(&change->path), contents_after(change, opposite), &ignored);
    }
    return false;
}

static size_t step_count(const History *history)
{
    return history->steps.size / sizeof(Step);
}

static Step *step_at(const History *history, size_t position)
{
    return (Step *)history->steps.data + position;
}

static void keep_first_steps(History *history, size_t count)
{
    for (size_t i = count; i < step_count(history); i++)
        step_free(step_at(history, i));
    buffer_truncate(&history->steps, count * sizeof(Step));
}

static bool is_too_long(const History *history)
{
    size_t bytes = 0;
    for (size_t i = 0; i < step_count(history); i++)
        for (size_t j = 0; j < step_at(history, i)->count; j++)
            bytes += step_at(history, i)->changes[j].before.size +
                     step_at(history, i)->changes[j].after.size;
    return step_count(history) > STEPS_MAX || bytes > HISTORY_BYTES_MAX;
}

static void forget_oldest_steps(History *history)
{
    while (step_count(history) > 1 && is_too_long(history)) {
        step_free(step_at(history, 0));
        memmove(step_at(history, 0), step_at(history, 1), history->steps.size - sizeof(Step));
        buffer_truncate(&history->steps, history->steps.size - sizeof(Step));
    }
}

static bool continues(const Step *last, const Step *step)
{
    return *step->gesture && strcmp(last->gesture, step->gesture) == 0 && last->count == 1 &&
           step->count == 1 && same_bytes(&last->changes[0].path, &step->changes[0].path) &&
           same_bytes(&last->changes[0].after, &step->changes[0].before);
}

static bool changes_anything(const Step *step)
{
    for (size_t i = 0; i < step->count; i++)
        if (step->changes[i].is_new ||
            !same_bytes(&step->changes[i].before, &step->changes[i].after))
            return true;
    return false;
}

bool history_save(History *history, const Workspace *workspace, Step *step, cfa_error *error)
{
    if (!changes_anything(step))
        return true;
    if (!apply(step, FORWARDS, workspace, error))
        return false;
    keep_first_steps(history, history->done);
    Step *last = history->done > 0 ? step_at(history, history->done - 1) : NULL;
    if (last && continues(last, step)) {
        buffer_free(&last->changes[0].after);
        last->changes[0].after = step->changes[0].after;
        step->changes[0].after = (Buffer){0};
        return true;
    }
    buffer_add(&history->steps, step, sizeof *step);
    if (!history->steps.failed)
        step->count = 0;
    forget_oldest_steps(history);
    history->done = step_count(history);
    return true;
}

bool history_undo(History *history, const Workspace *workspace, cfa_error *error)
{
    if (history->done == 0)
        return fail_argument(error, "there is nothing to undo");
    if (!apply(step_at(history, history->done - 1), BACKWARDS, workspace, error))
        return false;
    history->done--;
    return true;
}

bool history_redo(History *history, const Workspace *workspace, cfa_error *error)
{
    if (history->done == step_count(history))
        return fail_argument(error, "there is nothing to redo");
    if (!apply(step_at(history, history->done), FORWARDS, workspace, error))
        return false;
    history->done++;
    return true;
}

const char *history_undo_label(const History *history)
{
    return history->done > 0 ? step_at(history, history->done - 1)->label : NULL;
}

const char *history_redo_label(const History *history)
{
    return history->done < step_count(history) ? step_at(history, history->done)->label : NULL;
}

void history_free(History *history)
{
    keep_first_steps(history, 0);
    buffer_free(&history->steps);
}
