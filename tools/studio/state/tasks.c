#include "tools/studio/state/tasks.h"

#include <string.h>

void task_start(Task *task, TaskList *list, const char *owner, const char *label)
{
    lock_take(list->lock);
    *task =
        (Task){.next = list->first, .list = list, .owner = owner, .label = label, .share_done = -1};
    list->first = task;
    lock_release(list->lock);
}

void task_report(Task *task, const char *activity, double done, double total)
{
    lock_take(task->list->lock);
    snprintf(task->activity, sizeof task->activity, "%s", activity);
    task->share_done = total > 0 ? done / total : -1;
    lock_release(task->list->lock);
}

bool task_is_cancelled(const Task *task)
{
    lock_take(task->list->lock);
    bool is_cancelled = task->is_cancelled || task->list->is_closing;
    lock_release(task->list->lock);
    return is_cancelled;
}

void task_end(Task *task)
{
    lock_take(task->list->lock);
    Task **link = &task->list->first;
    while (*link != task)
        link = &(*link)->next;
    *link = task->next;
    lock_release(task->list->lock);
}

void tasks_cancel(TaskList *list, const char *owner)
{
    lock_take(list->lock);
    for (Task *task = list->first; task; task = task->next)
        if (strcmp(task->owner, owner) == 0)
            task->is_cancelled = true;
    lock_release(list->lock);
}

void tasks_close(TaskList *list)
{
    lock_take(list->lock);
    list->is_closing = true;
    lock_release(list->lock);
}

bool tasks_are_closing(const TaskList *list)
{
    lock_take(list->lock);
    bool is_closing = list->is_closing;
    lock_release(list->lock);
    return is_closing;
}

json_t *tasks_to_json(const TaskList *list)
{
    json_t *tasks = json_array();
    lock_take(list->lock);
    for (const Task *task = list->first; task; task = task->next)
        json_array_append_new(tasks, json_pack("{so so so so}", "owner", json_safe(task->owner),
                                               "label", json_safe(task->label), "activity",
                                               json_safe(task->activity), "done",
                                               json_rounded(task->share_done)));
    lock_release(list->lock);
    return tasks;
}
