/* Threads and locks. */
#ifndef SYSTEM_THREAD_H
#define SYSTEM_THREAD_H

#include <stddef.h>

typedef struct Thread Thread;
typedef struct Lock Lock;

size_t core_count(void);

/* NULL when the system has no more to give. */
Thread *thread_start(void (*run)(void *argument), void *argument);

/* Waits for its end, and frees it. */
void thread_join(Thread *thread);

Lock *lock_new(void);
void lock_take(Lock *lock);
void lock_release(Lock *lock);
void lock_free(Lock *lock);

#endif
