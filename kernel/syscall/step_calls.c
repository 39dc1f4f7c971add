/* System calls for stepped mode, on which `baton explore` runs. */
#include "kernel/syscall/calls.h"

#include "kernel/process/process.h"
#include "kernel/sched/scheduler.h"
#include "kernel/sched/stepping.h"
#include "lib/kernel/errors.h"

/* The director takes this as its number, so that the program's own threads keep theirs. */
#define DIRECTOR_NUMBER 1000000

static uint32_t swap_next_number(struct process *process, uint32_t number)
{
    spinlock_acquire(&thread_table_lock);
    uint32_t old = process->threads_started;
    process->threads_started = number;
    spinlock_release(&thread_table_lock);
    return old;
}

/*
 * A thread can be held back just after it was handed a pipe's monitor, and nothing cuts short a
 * wait for that. So a stepped process shares no pipe: it starts with none, and cannot fork.
 */
static bool has_pipe(const struct descriptor_table *table)
{
    for (uint32_t fd = 0; fd < table->ever_used; fd++)
        if (table->files[fd] && table->files[fd]->type == FILE_PIPE)
            return true;
    return false;
}

int sys_step_begin(uintptr_t director)
{
    struct thread *me = thread_current();
    struct process *process = me->process;

    if (!process_has_one_thread() || me->stepping || has_pipe(&process->descriptors))
        return -EINVAL;

    stepping_begin(&process->stepping);
    uint32_t next_number = swap_next_number(process, DIRECTOR_NUMBER);
    int id = sys_thread_create(director);
    swap_next_number(process, next_number);
    if (id < 0)
        stepping_leave();
    return id;
}

int sys_step_to(uint32_t id)
{
    struct stepping *stepping = thread_current()->stepping;

    if (!stepping)
        return -EINVAL;
    spinlock_acquire(&stepping->lock);
    if (!stepping_pass_to(id)) {
        spinlock_release(&stepping->lock);
        return -ESRCH;
    }
    scheduler_park(&stepping->lock);
    return 0;
}

int sys_step_woken(void)
{
    return thread_current()->stepping ? (int)stepping_next_woken() : -EINVAL;
}
