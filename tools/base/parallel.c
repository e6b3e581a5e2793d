#include "tools/base/parallel.h"

#include "formats/support/bytes.h"

#include <stdatomic.h>
#include <stdlib.h>

typedef struct {
    size_t count;
    void (*work)(void *context, size_t index);
    void *context;
    atomic_size_t next;
} Queue;

static void run_worker(void *argument)
{
    Queue *queue = argument;
    for (size_t index; (index = atomic_fetch_add(&queue->next, 1)) < queue->count;)
        queue->work(queue->context, index);
}

void parallel_for(size_t count, size_t threads, void (*work)(void *context, size_t index),
                  void *context)
{
    Queue queue = {count, work, context, 0};
    size_t wanted = MIN_OF(threads, count), started = 0;
    Thread **workers = (Thread **)calloc(wanted + 1, sizeof(Thread *));
    for (; workers && started + 1 < wanted; started++) {
        workers[started] = thread_start(run_worker, &queue);
        if (!workers[started])
            break;
    }
    run_worker(&queue);
    while (started > 0)
        thread_join(workers[--started]);
    free((void *)workers);
}
