#include "tools/base/parallel.h"

#include "formats/support/bytes.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

enum { STACK_BYTES = 8 << 20 }; /* some C libraries give a thread far less by default */

typedef struct {
    size_t count;
    void (*work)(void *context, size_t index);
    void *context;
    atomic_size_t next;
} Queue;

size_t core_count(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 1 ? (size_t)cores : 1;
}

static void *drain(void *argument)
{
    Queue *queue = argument;
    for (size_t index; (index = atomic_fetch_add(&queue->next, 1)) < queue->count;)
        queue->work(queue->context, index);
    return NULL;
}

void parallel_for(size_t count, size_t threads, void (*work)(void *context, size_t index),
                  void *context)
{
    Queue queue = {count, work, context, 0};
    size_t wanted = MIN_OF(threads, count), started = 0;
    pthread_t *helpers = calloc(wanted + 1, sizeof *helpers);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    while (helpers && started + 1 < wanted &&
           pthread_create(&helpers[started], &attributes, drain, &queue) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    drain(&queue);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    free(helpers);
}
