/* Processes: their table, their family ties, and how they are signalled and end. */
#include "kernel/process/process.h"

#include "kernel/memory/pool.h"
#include "kernel/sched/scheduler.h"
#include "lib/kernel/errors.h"

struct list processes;
uint32_t foreground_job;

static struct process process_table[MAX_PROCESSES];
static struct pool process_pool = POOL(process_table);
static uint32_t last_pid;
static int first_process_fate;

struct process *process_create(struct process *parent)
{
    struct process *process = pool_take(&process_pool);

    if (process) {
        process->parent = parent;
        process->diversion = parent ? parent->diversion : 0;
        process->signals_caught = parent ? parent->signals_caught : 0;
        process->child_ended = (struct wait_queue)WAIT_QUEUE(WAIT_CHILD, WAIT_UNLESS_CANCELLED);
        process->thread_ended = (struct wait_queue)WAIT_QUEUE(WAIT_KERNEL, WAIT_UNLESS_KILLED);
        descriptor_table_init(&process->descriptors, parent ? &parent->descriptors : NULL);
    }
    return process;
}

void process_publish(struct process *process)
{
    process->pid = ++last_pid;
    process->job = process->parent ? process->parent->job : FIRST_JOB;
    process->in_background = process->parent && process->parent->in_background;
    list_append(&processes, &process->link);
}

void process_strip(struct process *process)
{
    descriptor_close_all(&process->descriptors, false);
    spinlock_acquire(&thread_table_lock);
    bool borrowed = loan_give_back(process->loan);
    spinlock_release(&thread_table_lock);
    if (process->space && !borrowed)
        space_destroy(process->space);
}

void process_discard(struct process *process)
{
    process_strip(process);
    pool_give_back(&process_pool, process);
}

static bool has_ended(const struct process *process)
{
    return !process->threads.first;
}

static void forget(struct process *process)
{
    list_remove(&processes, &process->link);
    pool_give_back(&process_pool, process);
}

bool job_is_alive(uint32_t job)
{
    process_for_each(process)
        if (process->job == job && !has_ended(process))
            return true;
    return false;
}

void process_divert(struct process *process)
{
    struct thread *oldest = list_item(process->threads.first, struct thread, process_link);

    if (oldest && process->signals_arrived)
        scheduler_interrupt(oldest, DIVERTED);
}

/* Returns whether the process catches it. */
static bool offer_signal(struct process *process, int signal)
{
    uint32_t bit = signal > 0 && signal < 32 && signal != SIGKILL ? 1u << (signal - 1) : 0;

    if (!(process->signals_caught & bit))
        return false;
    process->signals_arrived |= bit;
    process->last_sender = process_current()->pid;
    process_divert(process);
    return true;
}

void process_bury(struct process *process)
{
    for (struct list_node *node = processes.first; node;) {
        struct process *child = list_item(node, struct process, link);
        node = node->next;
        if (child->parent == process)
            child->parent = NULL;
        if (!child->parent && has_ended(child) && child != process)
            forget(child);
    }

    if (process->pid == FIRST_JOB)
        first_process_fate = process->fate;
    if (process->parent) {
        wait_queue_wake_all(&process->parent->child_ended);
        offer_signal(process->parent, SIGCHLD);
    } else {
        forget(process);
    }
}

int first_job_status(void)
{
    if (job_is_alive(FIRST_JOB))
        return -1;
    return first_process_fate & 0xff ? 128 + first_process_fate : first_process_fate >> 8;
}

/* The first reason to end is the one that counts. */
static void doom(struct process *process, int fate)
{
    if (process->ending)
        return;
    process->ending = true;
    process->fate = fate;
    thread_for_each(thread, process)
        scheduler_interrupt(thread, KILLED);
}

bool process_has_one_thread(void)
{
    const struct list *threads = &process_current()->threads;

    spinlock_acquire(&thread_table_lock);
    bool alone = threads->first == threads->last;
    spinlock_release(&thread_table_lock);
    return alone;
}

bool process_end(int fate)
{
    spinlock_acquire(&thread_table_lock);
    bool first = !thread_current()->killed; /* else it is ending already, or exec is removing us */
    if (first)
        doom(process_current(), fate);
    spinlock_release(&thread_table_lock);
    return first;
}

int process_kill(int target, int fate, int signal)
{
    int result = -ESRCH;

    spinlock_acquire(&thread_table_lock);
    process_for_each(process) {
        if (target > 0 ? process->pid != (uint32_t)target : process->job != -(uint32_t)target)
            continue;
        result = 0;
        if (!offer_signal(process, signal) && fate >= 0)
            doom(process, fate);
    }
    spinlock_release(&thread_table_lock);
    return result;
}

/* Returns an ended child's pid, 0 if those that match are all alive, or -ECHILD. */
static int collect_child(int pid, int *fate)
{
    int result = -ECHILD;

    process_for_each(child) {
        if (child->parent != process_current() || (pid > 0 && child->pid != (uint32_t)pid))
            continue;
        if (has_ended(child)) {
            *fate = child->fate;
            result = (int)child->pid;
            forget(child);
            break;
        }
        result = 0;
    }
    return result;
}

int process_wait(int pid, bool block, int *fate)
{
    struct wait_queue *queue = &process_current()->child_ended;

    spinlock_acquire(&thread_table_lock);
    int result = collect_child(pid, fate);
    while (result == 0 && block) {
        enum wake_status status = wait_queue_wait(queue, &thread_table_lock, 0, NO_DEADLINE);
        result = status == WOKEN ? collect_child(pid, fate) : wake_status_error(status);
    }
    spinlock_release(&thread_table_lock);
    return result;
}

int process_count(void)
{
    return (int)process_pool.in_use;
}
