/* Slow work that is under way, so that other requests can see its progress and cancel it. */
#ifndef STATE_TASKS_H
#define STATE_TASKS_H

#include "tools/base/json.h"
#include "tools/system/thread.h"

enum { TASK_TEXT_BYTES = 256 };

/* The thread that does the work owns it. */
typedef struct Task {
    struct Task *next;
    struct TaskList *list;
    const char *owner; /* the part of the page that waits for it */
    const char *label; /* such as a port's name */
    char activity[TASK_TEXT_BYTES];
    double share_done; /* from 0 to 1, or negative while it is unknown */
    bool is_cancelled;
} Task;

typedef struct TaskList {
    Lock *lock;
    Task *first;
    bool is_closing; /* every task is cancelled, new ones too */
} TaskList;

void task_start(Task *task, TaskList *list, const char *owner, const char *label);
void task_report(Task *task, const char *activity, double done, double total);
bool task_is_cancelled(const Task *task);
void task_end(Task *task);

void tasks_cancel(TaskList *list, const char *owner);
void tasks_close(TaskList *list);
bool tasks_are_closing(const TaskList *list);

/* A new array, with the owner, label, activity and progress of each. */
json_t *tasks_to_json(const TaskList *list);

#endif
