/* Threads and locks. */
#ifndef SYSTEM_THREAD_H
#define SYSTEM_THREAD_H

#include <stddef.h>

typedef struct Thread Thread;
typedef struct Lock Lock;

size_t core_count(void);

/* Returns NULL if the thread cannot be created. */
Thread *thread_start(void (*run)(void *argument), void *argument);

/* Waits for the thread to end, and frees it. */
void thread_join(Thread *thread);

Lock *lock_new(void);
void lock_take(Lock *lock);
void lock_release(Lock *lock);
void lock_free(Lock *lock);

#endif
