/* System calls about processes, jobs and signals. */
#include "kernel/syscall/calls.h"

#include "kernel/base/report.h"
#include "kernel/files/names.h"
#include "kernel/memory/user_copy.h"
#include "kernel/process/process.h"
#include "kernel/process/shutdown.h"
#include "kernel/process/start.h"
#include "kernel/reports/cycle.h"
#include "lib/kernel/errors.h"

int sys_fork(void)
{
    return thread_current()->stepping ? -ENOSYS : start_fork(); /* see step_calls.c */
}

static void add_user_string(struct image *image, uintptr_t string)
{
    char piece[128];
    int length = sizeof piece;

    image_begin_string(image);
    for (; !image->error && length == sizeof piece; string += length) {
        length = copy_string_from_user(piece, string, sizeof piece);
        if (length < 0)
            image->error = length;
        else
            image_add_text(image, piece, MIN((size_t)length + 1, sizeof piece));
    }
}

static void add_user_list(struct image *image, uintptr_t list)
{
    for (uint32_t string; list && !image->error; list += sizeof string) {
        image->error = copy_from_user(&string, list, sizeof string);
        if (image->error || !string)
            break;
        add_user_string(image, string);
    }
    image_end_list(image);
}

int sys_exec(uintptr_t name_address, uintptr_t argv, uintptr_t envp)
{
    char name[FILE_NAME_SIZE];
    struct image image;

    int error = name_from_user(name, name_address);
    if (error)
        return error;
    image_load(&image, name);
    add_user_list(&image, argv);
    add_user_list(&image, envp);
    if (image.problem)
        report_warning("%s %s", name, image.problem);
    return image_finish(&image) ? image.error : start_exec(name, &image);
}

int sys_exit(int status)
{
    /* The last chance to tell of threads that main has left in a cycle. It takes two sightings. */
    if (process_current()->threads.first != process_current()->threads.last) {
        cycle_check();
        cycle_check();
    }
    process_end(EXITED_WITH(status));
    return 0;
}

/* What a wait returns, once it has told the user of the child's fate. */
static int tell_fate(int child, int fate, uintptr_t status)
{
    int error = child > 0 && status ? copy_to_user(status, &fate, sizeof fate) : 0;

    return error ? error : child;
}

int sys_waitpid(int pid, uintptr_t status, uint32_t flags)
{
    int fate = 0;

    if (flags & ~WAITPID_NO_HANG)
        return -EINVAL;
    int child = process_wait(pid, !(flags & WAITPID_NO_HANG), &fate);
    return tell_fate(child, fate, status);
}

int sys_fork_and_wait(uintptr_t status)
{
    int fate = 0;
    int child = thread_current()->stepping ? -ENOSYS : start_fork_and_wait(&fate);

    return tell_fate(child, fate, status);
}

int sys_kill(int target, uint32_t signal, bool harmless)
{
    if (signal > LAST_SIGNAL)
        return -EINVAL;
    return process_kill(target ? target : -(int)process_current()->job,
                        signal && !harmless ? (int)signal : -1, (int)signal);
}

int sys_catch(uint32_t start, uint32_t stop, uintptr_t last_sender)
{
    struct process *process = process_current();
    uint32_t taken = 0;

    spinlock_acquire(&thread_table_lock);
    process->signals_caught = (process->signals_caught | start) & ~stop;
    if (last_sender && copy_to_user(last_sender, &process->last_sender, sizeof(uint32_t)) == 0)
        taken = process->signals_arrived;
    process->signals_arrived &= ~taken;
    spinlock_release(&thread_table_lock);
    return (int)taken;
}

int sys_getppid(void)
{
    spinlock_acquire(&thread_table_lock);
    const struct process *parent = process_current()->parent;
    uint32_t pid = parent ? parent->pid : 1; /* an orphan's, on Linux too */
    spinlock_release(&thread_table_lock);
    return (int)pid;
}

int sys_job_begin(bool foreground)
{
    struct process *process = process_current();

    descriptor_pass_all_to_new_job(&process->descriptors);
    spinlock_acquire(&thread_table_lock);
    process->job = process->pid;
    process->space->is_vital = process->job == FIRST_JOB;
    process->in_background |= !foreground;
    if (!process->in_background)
        foreground_job = process->job;
    int machine_status = first_job_status(); /* we may have been the last in it */
    spinlock_release(&thread_table_lock);

    if (machine_status >= 0)
        shutdown(machine_status);
    return 0;
}
