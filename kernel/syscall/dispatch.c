/* From a system call's number to its function. */
#include "kernel/syscall/dispatch.h"

#include "kernel/base/mischief.h"
#include "kernel/process/shutdown.h"
#include "kernel/process/user_thread.h"
#include "kernel/reports/failure.h"
#include "kernel/sched/scheduler.h"
#include "kernel/sync/word.h"
#include "kernel/syscall/calls.h"
#include "lib/kernel/errors.h"

/* These may take a while, so they run with interrupts on and can be preempted. */
static __attribute__((noinline)) int32_t long_call(uint32_t number, uint32_t a, uint32_t b,
                                                   uint32_t c)
{
    /* clang-format off */
    switch (number) {
    case SYS_THREAD_EXIT: return sys_thread_exit();
    case SYS_FORK:        return sys_fork();
    case SYS_EXEC:        return sys_exec(a, b, c);
    case SYS_EXIT:        return sys_exit((int)a);
    case SYS_ABORT:       fail_with_fault(SIGABRT, "abort", NULL); return 0;
    case SYS_WAITPID:     return sys_waitpid((int)a, b, c);
    case SYS_KILL:        return sys_kill((int)a, b, c);
    case SYS_CATCH:       return sys_catch(a, b, c);
    case SYS_GETPPID:     return sys_getppid();
    case SYS_JOB_BEGIN:   return sys_job_begin(a);
    case SYS_POWEROFF:    shutdown((uint8_t)a);
    case SYS_MAP:         return sys_map(a);
    case SYS_UNMAP:       return sys_unmap(a, b);
    case SYS_PROTECT:     return sys_protect(a, b, c);
    case SYS_OPEN:        return sys_open(a, b);
    case SYS_CLOSE:       return sys_close(a);
    case SYS_SEEK:        return sys_seek(a, (int32_t)b, c);
    case SYS_DUP:         return sys_dup(a, b, c);
    case SYS_PIPE:        return sys_pipe(a);
    case SYS_STAT:        return sys_stat(a, b);
    case SYS_TRUNCATE:    return sys_truncate(a, (int32_t)b);
    case SYS_CONTROL:     return sys_control(a, b, c);
    case SYS_UNLINK:      return sys_unlink(a);
    case SYS_RENAME:      return sys_rename(a, b);
    case SYS_LIST:        return sys_list(a, b);
    case SYS_STATISTICS:  return sys_statistics(a);
    case SYS_THREADS:     return sys_threads(a, b);
    case SYS_FORK_AND_WAIT:   return sys_fork_and_wait(a);
    case SYS_FAIL_ALLOCATION: return TESTING ? mischief_fail_allocation((int)a) : -ENOSYS;
    default:              return -ENOSYS;
    }
    /* clang-format on */
}

/* These do a few steps and then block or return, so it is not worth turning interrupts on. */
static int32_t any_call(uint32_t number, uint32_t a, uint32_t b, uint32_t c)
{
    /* clang-format off */
    switch (number) {
    case SYS_GETPID:              return (int32_t)process_current()->pid;
    case SYS_P:                   return sys_P(a);
    case SYS_V:                   return sys_V(a);
    case SYS_SEMAPHORE_VALUE:     return sys_semaphore_value(a);
    case SYS_MONITOR_ENTER:       return sys_monitor_enter(a);
    case SYS_MONITOR_LEAVE:       return sys_monitor_leave(a);
    case SYS_CONDITION_WAIT:      return sys_condition_wait(a, b, (int)c);
    case SYS_CONDITION_SIGNAL:    return sys_condition_signal(a, b);
    case SYS_CONDITION_BROADCAST: return sys_condition_broadcast(a, b);
    case SYS_CONDITION_QUEUE:     return sys_condition_queue(a, b);
    case SYS_WORD_WAIT:           return sys_word_wait(a, b, c);
    case SYS_WORD_WAKE:           return word_wake(a, b);
    case SYS_YIELD:               scheduler_yield(); return 0;
    case SYS_CLOCK:               return sys_clock(a, b);
    case SYS_SLEEP:               return sys_sleep(a);
    case SYS_THREAD_CREATE:       return sys_thread_create(a);
    case SYS_THREAD_SETUP:        return sys_thread_setup(a, b, c);
    case SYS_THREAD_INTERRUPT:    return sys_thread_interrupt(a, b);
    case SYS_STEP_BEGIN:          return sys_step_begin(a);
    case SYS_STEP_TO:             return sys_step_to(a);
    case SYS_STEP_WOKEN:          return sys_step_woken();
    case SYS_READ:                return sys_transfer(OPEN_READ, a, b, c);
    case SYS_WRITE:               return sys_transfer(OPEN_WRITE, a, b, c);
    case SYS_READ_AT:             return sys_transfer_at(OPEN_READ, a, b);
    case SYS_WRITE_AT:            return sys_transfer_at(OPEN_WRITE, a, b);
    default:                      break;
    }
    /* clang-format on */

    interrupts_enable();
    int32_t result = long_call(number, a, b, c);
    interrupts_disable();
    return result;
}

int32_t system_call(uint32_t number, uint32_t a, uint32_t b, uint32_t c)
{
    int32_t result = any_call(number, a, b, c);

    user_thread_before_return();
    return result;
}
