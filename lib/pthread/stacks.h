/* Thread records and their stacks, which are kept for the next thread when one ends. */
#pragma once

#include "libc/core/thread.h"

#include <pthread.h>

#define DEFAULT_STACK_SIZE (8u << 20)

/* A fresh record with a stack such as the attributes ask for, or NULL. */
struct __pthread *__thread_allocate(const pthread_attr_t *);

/* Makes idle records with their stacks ahead of need. For a process's only thread. */
void __thread_stock(unsigned count, const pthread_attr_t *);

/* The thread may still be on its stack: nothing is touched until the kernel says that it is off. */
void __thread_recycle(struct __pthread *);
