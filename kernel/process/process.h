/*
 * Processes: an address space, descriptors, and some threads. A job is the processes that stem
 * from one command; Ctrl-C and a deadlock each end a whole job.
 */
#pragma once

#include "kernel/files/descriptors.h"
#include "kernel/memory/space.h"
#include "kernel/process/loan.h"
#include "kernel/sched/stepping.h"
#include "kernel/sched/thread_table.h"

#define FIRST_JOB 1 /* the machine powers off when it ends */

/* Why a process was killed, by Linux's numbers. */
enum signal {
    SIGINT = 2,
    SIGILL = 4,
    SIGTRAP = 5,
    SIGABRT = 6,
    SIGFPE = 8,
    SIGKILL = 9,
    SIGSEGV = 11,
    SIGCHLD = 17,
    LAST_SIGNAL = 64
};

/* A process's fate is what waitpid reports: a signal's number, or this. */
#define EXITED_WITH(status) (((status)&0xff) << 8)

struct process {
    /* Guarded by thread_table_lock. */
    struct list_node link;
    uint32_t pid, job;
    struct process *parent; /* NULL once that has ended */
    char name[FILE_NAME_SIZE];
    struct address_space *space;
    struct loan *loan;   /* while that is its parent's */
    struct list threads; /* with none left, it only waits for its parent to learn its fate */
    uint32_t threads_started;
    uint64_t ended_threads_time;
    bool in_background; /* as are all that stem from it: none may take Ctrl-C's attention */
    bool ending;
    int fate;
    struct wait_queue child_ended, thread_ended;

    /* Handlers and masks are the C library's, which a thread enters by calling `diversion`. */
    uintptr_t diversion;
    uint32_t signals_caught, signals_arrived, last_sender;

    struct descriptor_table descriptors;
    struct stepping stepping;
};

/* Guarded by thread_table_lock. */
extern struct list processes;
extern uint32_t foreground_job;

#define process_for_each(each) list_for_each(each, &processes, struct process, link)
#define thread_for_each(each, owner)                                                               \
    list_for_each(each, &(owner)->threads, struct thread, process_link)

static inline struct process *process_current(void)
{
    return thread_current()->process;
}

/* ---- These must be called without thread_table_lock ---- */

/* One that nobody can see yet, with its parent's descriptors if it has one. NULL if no room. */
struct process *process_create(struct process *parent);
/* Undoes that. May sleep. */
void process_discard(struct process *);
/* Gives back its space and its files. May sleep. */
void process_strip(struct process *);

/* Is the caller its process's only thread? If so, only the caller can change that. */
bool process_has_one_thread(void);

/*
 * Kills every thread of the calling process. The caller goes on, until it would leave the kernel.
 * False if it had been killed already.
 */
SELDOM_CALLED bool process_end(int fate);

/*
 * `target` is a pid, or minus a job's id. A fate of -1 ends nothing, and a process that catches
 * `signal` is told of that instead. Returns 0 or -ESRCH.
 */
int process_kill(int target, int fate, int signal);

/* May sleep. Returns the child's pid, 0 if `block` is false and none has ended, or an errno. */
int process_wait(int pid, bool block, int *fate);

/* ---- These need thread_table_lock ---- */

/* Gives it a pid, and its place among the others. */
void process_publish(struct process *);
/* Has its oldest thread collect any signals that have arrived. */
void process_divert(struct process *);
/* Its last thread has gone. */
void process_bury(struct process *);
/* The machine's exit status; -1 while anything is left in the first job. */
int first_job_status(void);
bool job_is_alive(uint32_t job);
int process_count(void);
