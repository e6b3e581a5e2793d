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

static void drain(void *argument)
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
    Thread **helpers = (Thread **)calloc(wanted + 1, sizeof(Thread *));
    for (; helpers && started + 1 < wanted; started++) {
        helpers[started] = thread_start(drain, &queue);
        if (!helpers[started])
            break;
    }
    drain(&queue);
    while (started > 0)
        thread_join(helpers[--started]);
    free((void *)helpers);
}
