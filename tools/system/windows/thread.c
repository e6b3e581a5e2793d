#include "tools/system/thread.h"

#include <process.h>
#include <stdlib.h>
#include <windows.h>

struct Thread {
    HANDLE handle;
    void (*run)(void *argument);
    void *argument;
};

struct Lock {
    SRWLOCK lock;
};

size_t core_count(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwNumberOfProcessors;
}

static unsigned WINAPI enter(void *context)
{
    const Thread *thread = context;
    thread->run(thread->argument);
    return 0;
}

/* The thread's stack is as large as the main thread's, which the build sets. */
Thread *thread_start(void (*run)(void *argument), void *argument)
{
    Thread *thread = malloc(sizeof *thread);
    if (!thread)
        return NULL;
    *thread = (Thread){.run = run, .argument = argument};
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    thread->handle = (HANDLE)_beginthreadex(NULL, 0, enter, thread, 0, NULL);
    if (thread->handle)
        return thread;
    free(thread);
    return NULL;
}

void thread_join(Thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
    free(thread);
}

Lock *lock_new(void)
{
    Lock *lock = malloc(sizeof *lock);
    if (lock)
        InitializeSRWLock(&lock->lock);
    return lock;
}

void lock_take(Lock *lock)
{
    AcquireSRWLockExclusive(&lock->lock);
}

void lock_release(Lock *lock)
{
    ReleaseSRWLockExclusive(&lock->lock);
}

void lock_free(Lock *lock)
{
    free(lock);
}
