/* The three ways that a program comes to run: as the first, by fork, and by exec. */
#include "kernel/process/start.h"

#include "kernel/files/console.h"
#include "kernel/memory/clone.h"
#include "kernel/process/user_thread.h"
#include "kernel/sched/scheduler.h"
#include "kernel/sched/tlb.h"
#include "kernel/sched/trace.h"
#include "kernel/sync/user_monitor.h"
#include "lib/kernel/errors.h"
#include "lib/kernel/string.h"

/* If there can be no thread, the process is discarded. */
static struct thread *create_main_thread(struct process *process, const char *name)
{
    string_copy(process->name, name, sizeof process->name);
    spinlock_acquire(&thread_table_lock);
    struct thread *thread = process->space ? user_thread_create(process, 0) : NULL;
    spinlock_release(&thread_table_lock);

    if (!thread)
        process_discard(process);
    return thread;
}

int start_first(const char *name, struct image *image)
{
    struct process *process = process_create(NULL);

    if (!process)
        return -ENOMEM;
    process->space = image->space;
    process->space->is_vital = true;
    for (int fd = 0; fd < 3; fd++)
        descriptor_replace(&process->descriptors, console_open(fd, OPEN_READ | OPEN_WRITE), fd);

    struct thread *thread = create_main_thread(process, name);
    if (!thread)
        return -ENOMEM;
    context_set_user_start(thread->context, image->entry, image->stack, 0, 0);
    scheduler_add(thread);
    return 0;
}

/* Has the child go on from the calling thread's system call. If it cannot, it is discarded. */
static int start_child(struct process *child)
{
    int error = child->space ? -EAGAIN : -ENOMEM;
    struct thread *thread = create_main_thread(child, process_current()->name);
    if (!thread)
        return error;

    int pid = (int)child->pid; /* once it runs, it may end and be forgotten */
    thread->exit_word = thread_current()->exit_word;
    context_fork(thread->context);
    interrupts_disable();
    context_copy_fpu(thread->context);
    interrupts_enable();
    scheduler_add(thread);
    return pid;
}

int start_fork(void)
{
    struct process *child = process_create(process_current());

    if (!child)
        return -EAGAIN;
    child->space = space_clone(process_current()->space);
    return start_child(child);
}

/* Needs thread_table_lock. The caller is its process's only thread. */
static void move_into(struct address_space *space)
{
    struct thread *me = thread_current();

    me->process->space = me->space = space;
    me->directory = space->directory;
    tlb_switch(me->directory);
}

/* Physical addresses name monitors. So the child would find ours taken, and we might lose them. */
static bool may_lend(void)
{
    return process_has_one_thread() && !thread_current()->monitors.first &&
           !process_current()->loan;
}

int start_fork_and_wait(int *fate)
{
    struct process *child = process_create(process_current());
    struct loan loan;

    if (!child)
        return -EAGAIN;
    bool lent = may_lend() && loan_begin(&loan, &child->loan);
    child->space = lent ? loan.space : space_clone(process_current()->space);
    int pid = start_child(child);
    int result = pid < 0 ? pid : process_wait(pid, true, fate);

    if (lent) {
        struct address_space *space = loan_end(&loan);
        spinlock_acquire(&thread_table_lock);
        move_into(space);
        spinlock_release(&thread_table_lock);
    }
    return result;
}

/* Needs thread_table_lock. False if we are killed first, perhaps by another thread's exec. */
static bool outlive_other_threads(struct process *process)
{
    struct thread *me = thread_current();

    if (me->killed)
        return false;
    thread_for_each(thread, process)
        if (thread != me)
            scheduler_interrupt(thread, KILLED);
    while (process->threads.first != process->threads.last)
        if (wait_queue_wait(&process->thread_ended, &thread_table_lock, 0, NO_DEADLINE) != WOKEN)
            return false;
    return true;
}

/* Needs thread_table_lock. Returns the old space. */
static struct address_space *become(const char *name, const struct image *image)
{
    struct thread *me = thread_current();
    struct process *process = me->process;
    struct address_space *old = process->space;

    string_copy(process->name, name, sizeof process->name);
    image->space->is_vital = old->is_vital;
    move_into(image->space);
    loan_cancel(process->loan);
    process->threads_started = 1;
    me->number = me->routine = me->exit_word = 0;
    me->cancelled = me->diverted = false;
    process->signals_caught = process->signals_arrived = 0;

    context_reset_fpu();
    context_set_user_start(me->context, image->entry, image->stack, 0, 0);
    trace(TRACE_CREATE, me, &(struct wait_reason){.object = process->pid});
    return old;
}

int start_exec(const char *name, struct image *image)
{
    struct process *process = process_current();

    user_monitor_abandon_all();
    spinlock_acquire(&thread_table_lock);
    bool alone = outlive_other_threads(process);
    struct address_space *unwanted = alone ? become(name, image) : image->space;
    spinlock_release(&thread_table_lock);

    space_destroy(unwanted);
    if (!alone)
        return -EINTR;
    descriptor_close_all(&process->descriptors, true);
    return 0;
}
