#include "tools/studio/state/history.h"

#include "tools/project/starting/source_kind.h"
#include "tools/text/merge.h"

#include <stdlib.h>
#include <string.h>

enum { STEPS_MAX = 1000, HISTORY_BYTES_MAX = 48 << 20 };

FileChange *step_open_file(Step *step, const char *path, cfa_error *error)
{
    FileChange **link = &step->changes;
    for (; *link; link = &(*link)->next)
        if (strcmp(buffer_text(&(*link)->path), path) == 0 ||
            path_same_file(buffer_text(&(*link)->path), path))
            return *link;
    FileChange *change = *link = calloc(1, sizeof *change);
    if (!change)
        return null_memory(error);
    buffer_printf(&change->path, "%s", path);
    change->is_new = !path_exists(path);
    if (!change->is_new && !file_read(path, &change->before, error))
        return NULL;
    buffer_add(&change->after, change->before.data, change->before.size);
    return buffer_check(&change->path, error) ? change : NULL;
}

static void remove_change(FileChange **link)
{
    FileChange *change = *link;
    *link = change->next;
    buffer_free(&change->path);
    buffer_free(&change->before);
    buffer_free(&change->after);
    free(change);
}

void step_free(Step *step)
{
    while (step->changes)
        remove_change(&step->changes);
}

static bool same_bytes(const Buffer *a, const Buffer *b)
{
    return a->size == b->size && memcmp(buffer_text(a), buffer_text(b), a->size) == 0;
}

static void drop_unchanged_files(Step *step)
{
    for (FileChange **link = &step->changes; *link;)
        if (!(*link)->is_new && same_bytes(&(*link)->before, &(*link)->after))
            remove_change(link);
        else
            link = &(*link)->next;
}

/* One file's part in saving, undoing or redoing. NULL contents mean that there is no file. */
typedef struct {
    const char *path;
    const Buffer *from, *to;
    Buffer found, merged; /* what those two point to, if another program has changed the file */
} FileWrite;

static FileWrite plan_write(const FileChange *change, HistoryDirection direction)
{
    const Buffer *before = change->is_new ? NULL : &change->before;
    bool is_undo = direction == HISTORY_UNDO;
    return (FileWrite){.path = buffer_text(&change->path),
                       .from = is_undo ? &change->after : before,
                       .to = is_undo ? before : &change->after};
}

static bool is_text_file(const char *path)
{
    const SourceKind *kind = source_kind_of(path);
    return !kind || kind == &screen_source || kind == &file_source;
}

/* False if the file has changed in a way that the write would lose. */
static bool fit_to_present_file(FileWrite *write)
{
    cfa_error ignored;
    if (!write->from)
        return !path_exists(write->path);
    if (!file_read(write->path, &write->found, &ignored))
        return false;
    if (same_bytes(&write->found, write->from))
        return true;
    if (!write->to || !is_text_file(write->path) ||
        !merge_changes(buffer_span(write->from), buffer_span(write->to), buffer_span(&write->found),
                       &write->merged))
        return false;
    write->from = &write->found;
    write->to = &write->merged;
    return true;
}

static bool write_all_or_none(const FileWrite *writes, size_t count, const Workspace *workspace,
                              cfa_error *error)
{
    size_t written = 0;
    while (written < count && saving_replace(workspace, writes[written].path, writes[written].from,
                                             writes[written].to, error))
        written++;
    if (written == count)
        return true;
    for (cfa_error ignored; written-- > 0;)
        saving_replace(workspace, writes[written].path, writes[written].to, writes[written].from,
                       &ignored);
    return false;
}

/* `collision` is NULL for a new step, which is never merged. Else it gets the file that collides.
 */
static bool apply(const Step *step, HistoryDirection direction, const Workspace *workspace,
                  const char **collision, cfa_error *error)
{
    size_t count = 0, position = 0;
    for (const FileChange *change = step->changes; change; change = change->next)
        count++;
    FileWrite *writes = calloc(count + 1, sizeof *writes);
    if (!writes)
        return fail_memory(error);
    /* Files are opened before the manifest that names them, so they come first and go last. */
    for (const FileChange *change = step->changes; change; change = change->next, position++) {
        FileWrite *write = &writes[direction == HISTORY_UNDO ? count - 1 - position : position];
        *write = plan_write(change, direction);
        if (collision && !fit_to_present_file(write))
            *collision = write->path;
    }
    bool ok = !(collision && *collision) && write_all_or_none(writes, count, workspace, error);
    for (size_t i = 0; i < count; i++) {
        buffer_free(&writes[i].found);
        buffer_free(&writes[i].merged);
    }
    free(writes);
    return ok;
}

static size_t step_count(const History *history)
{
    return history->steps.count;
}

static Step *step_at(const History *history, size_t position)
{
    return &history->steps.items[position];
}

static void remove_step(History *history, size_t position)
{
    step_free(step_at(history, position));
    array_remove(&history->steps, position, 1);
    if (position < history->done)
        history->done--;
}

static void keep_first_steps(History *history, size_t count)
{
    while (step_count(history) > count)
        remove_step(history, step_count(history) - 1);
}

static bool is_too_long(const History *history)
{
    size_t bytes = 0;
    for (size_t i = 0; i < step_count(history); i++)
        for (const FileChange *change = step_at(history, i)->changes; change; change = change->next)
            bytes += change->before.size + change->after.size;
    return step_count(history) > STEPS_MAX || bytes > HISTORY_BYTES_MAX;
}

static bool continues(const Step *last, const Step *step)
{
    const FileChange *earlier = last->changes, *later = step->changes;
    return *step->gesture && strcmp(last->gesture, step->gesture) == 0 && !earlier->next &&
           !later->next && same_bytes(&earlier->path, &later->path) &&
           same_bytes(&earlier->after, &later->before);
}

bool history_save(History *history, const Workspace *workspace, Step *step, cfa_error *error)
{
    drop_unchanged_files(step);
    if (!step->changes)
        return true;
    if (!apply(step, HISTORY_REDO, workspace, NULL, error))
        return false;
    keep_first_steps(history, history->done);
    Step *last = history->done > 0 ? step_at(history, history->done - 1) : NULL;
    if (last && continues(last, step)) {
        buffer_free(&last->changes->after);
        last->changes->after = step->changes->after;
        step->changes->after = (Buffer){0};
        return true;
    }
    array_add(&history->steps, *step);
    if (!history->steps.failed)
        step->changes = NULL;
    history->done = step_count(history);
    while (step_count(history) > 1 && is_too_long(history))
        remove_step(history, 0);
    return true;
}

static Step *next_step(const History *history, HistoryDirection direction)
{
    if (direction == HISTORY_UNDO)
        return history->done > 0 ? step_at(history, history->done - 1) : NULL;
    return history->done < step_count(history) ? step_at(history, history->done) : NULL;
}

bool history_move(History *history, HistoryDirection direction, const Workspace *workspace,
                  cfa_error *error)
{
    const char *verb = direction == HISTORY_UNDO ? "undo" : "redo", *collision = NULL;
    const Step *step = next_step(history, direction);
    if (!step)
        return fail_argument(error, "there is nothing to %s", verb);
    if (apply(step, direction, workspace, &collision, error)) {
        history->done = direction == HISTORY_UNDO ? history->done - 1 : history->done + 1;
        return true;
    }
    if (collision) {
        error_set(
            error, CFA_ERROR_DATA,
            "cannot %s \"%s\", since %s was changed outside the studio, and that change would "
            "be lost; %s again to go on past it",
            verb, step->label, collision, verb);
        remove_step(history, (size_t)(step - step_at(history, 0)));
    }
    return false;
}

const char *history_label(const History *history, HistoryDirection direction)
{
    const Step *step = next_step(history, direction);
    return step ? step->label : "";
}

void history_free(History *history)
{
    keep_first_steps(history, 0);
    array_free(&history->steps);
}
