/* Running independent pieces of work on several threads. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <stddef.h>

#include "tools/system/thread.h"

/* Calls `work` once for each index below `count`, on up to `threads` threads, this one included. */
void parallel_for(size_t count, size_t threads, void (*work)(void *context, size_t index),
                  void *context);

#endif
