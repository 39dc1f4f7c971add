/* A thread: what the scheduler runs, and all that the kernel knows about it. */
#pragma once

#include "arch/x86/paging.h"
#include "kernel/sync/spinlock.h"
#include "lib/kernel/list.h"

#include <baton/abi.h>

#define MAX_THREADS 2048
#define ANY_CPU     (-1)

/* How a wait ended. */
enum wake_status {
    WOKEN, /* by what it waited for */
    TIMED_OUT,
    CANCELLED,
    DIVERTED, /* to run a signal's handler */
    KILLED
};

/* What else may end a wait. Each gives way to all that the one before does. */
enum patience {
    WAIT_TO_THE_END,
    WAIT_UNLESS_KILLED,
    WAIT_UNLESS_DIVERTED,
    WAIT_UNLESS_CANCELLED
};

struct wait_reason {
    enum wait_kind kind;
    enum patience patience;
    bool overtaken; /* it has been woken in vain before */

    /* For reports, and for telling a deadlock. */
    uintptr_t object;  /* its user address; 0 if it is the kernel's own */
    uintptr_t holder;  /* where to read the id of the thread that holds it, or 0 */
    bool between_jobs; /* a process of another job could end this wait */
};

struct thread {
    /* Set before it first runs. */
    _Alignas(64) struct context *context;
    uint32_t id;
    const char *name;
    void (*start)(void *);
    void *argument;
    int cpu_wanted;    /* or ANY_CPU */
    bool jumps_queues; /* goes to the front of a run queue */

    /* Guarded by `lock`, except that whoever takes it from a run queue marks it running. */
    struct spinlock lock;
    volatile enum thread_state state;
    struct wait_reason waiting_for;
    bool has_deadline;
    enum wake_status wake_status;
    volatile uint32_t times_blocked;
    volatile bool killed, cancelled, diverted;

    /* Guarded by the lock of the run queue that it is on. */
    struct list_node ready_link;

    /* Only in stepped mode, whose lock then guards `held_in` and the link above. */
    struct stepping *stepping;
    struct list *held_in;

    /* The rest is for user threads. Changes to these are made under thread_table_lock. */
    struct process *process;
    struct list_node process_link;
    struct address_space *space;
    const struct page_directory *directory; /* that space's; NULL if it needs none loaded */
    uint32_t number;                        /* within its process */
    uintptr_t routine;
    volatile bool stopped;

    /* Only the thread itself changes these. */
    uint64_t cpu_time;
    uintptr_t exit_word;
    struct list monitors; /* the <sync.h> monitors that it owns */
};

static inline struct thread *thread_current(void)
{
    return context_current()->thread;
}
