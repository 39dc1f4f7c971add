/* Every system call that the program's libc makes comes here on its way to the kernel. */
#include "base/arena.h"
#include "base/record.h"
#include "libc/core/thread.h"
#include "run/director.h"
#include "run/files.h"
#include "run/library.h"
#include "run/loops.h"
#include "run/narrate.h"
#include "run/shadow.h"
#include "run/stacks.h"

#define VIRTUAL_PID   2
#define VIRTUAL_DATE  (1700000000 * SECOND) /* when every run begins */
#define THREAD_EFFORT 40
#define STACK_EFFORT  110  /* to map one that is not in stock */
#define FEW_PAGES     1024 /* more than the tables of any one mapping */

static int32_t call_kernel(enum syscall_number number, uint32_t a, uint32_t b, uint32_t c)
{
    director_expect_wakes();
    return call3(number, a, b, c);
}

/* ---- Virtual time ---- */

/* Time passes only in sleeps, and as it is read: ever faster, so that watching a clock ends. */
static int32_t read_clock(enum clock_kind kind, uint64_t *nanoseconds)
{
    running->time += MICROSECOND << MIN(running->clock_readings / 32, 20);
    running->clock_readings++;
    loops_note_effect(running);
    *nanoseconds = running->time + (kind == CLOCK_SINCE_1970 ? VIRTUAL_DATE : 0);
    return 0;
}

static int32_t sleep_until(uint64_t deadline)
{
    if (deadline == NO_DEADLINE) {
        /* Only a cancellation ends this, so it is a loop that goes round for ever. */
        while (!cancellation_due())
            operation_announce(&(struct operation){.kind = OP_SLEEP});
    } else {
        operation_announce(
            &(struct operation){OP_SLEEP, .duration = deadline - MIN(deadline, running->time)});
    }
    return cancellation_due() ? -EINTR : 0;
}

/* The kernel is given no deadline. If the search chooses to time out, it interrupts the wait. */
static int32_t wait_on_word(uint32_t word, uint32_t expected, const struct word_wait *how)
{
    struct agent *self = running;
    struct word_wait untimed = *how;

    if (how->deadline == 0)
        return -ETIMEDOUT; /* a try */
    self->timed = how->deadline != NO_DEADLINE;
    self->wake_at = how->deadline;
    untimed.deadline = NO_DEADLINE;
    untimed.cancellable |= self->timed;
    int32_t outcome = call_kernel(SYS_WORD_WAIT, word, expected, (uint32_t)&untimed);

    if (outcome == -EINTR && (self->timed_out || !how->cancellable))
        outcome = self->timed_out ? -ETIMEDOUT : 0;
    self->timed = self->timed_out = false;
    return outcome;
}

/* ---- Threads ---- */

static uint64_t add_thread(const struct caller *caller)
{
    const struct thread_start *start = (const struct thread_start *)caller->first;
    struct agent *thread = agent_add_thread(caller->second, start->stack);

    thread->handle = start->tls;
    narrate_note("created", running, agent_thread_number(thread));
    narrate_note("routine", thread, start->routine);
    result->summary.threads++;
    result->summary.effort +=
        THREAD_EFFORT + (result->summary.threads > STOCKED_THREADS ? STACK_EFFORT : 0);
    return 0;
}

static int32_t create_thread(const struct thread_start *start)
{
    operation_announce(&(struct operation){.kind = OP_CREATE});
    int32_t id = call_kernel(SYS_THREAD_CREATE, (uint32_t)start, 0, 0);

    if (call_failed(id))
        run_cut(BOUND_MEMORY);
    hook_call(add_thread, (uint32_t)start, id);
    return id;
}

/* Its stack and its __thread variables will be another's. */
static uint64_t forget_thread(const struct caller *caller)
{
    uint32_t variables = __thread_block_size();

    (void)caller;
    if (running->number == 0)
        return 0;
    shadow_forget((struct span){running->stack_lowest, running->stack_top - running->stack_lowest});
    shadow_forget((struct span){(uint32_t)(thread_self() + 1) - variables, variables});
    return 0;
}

static int32_t map(const struct mapping *mapping)
{
    int32_t address = call1(SYS_MAP, mapping);

    if (!call_failed(address) && !mapping->address && arena_is_reached_by(address))
        run_cut(BOUND_MEMORY);
    /* A replay has a little more memory than a search, so it would not fail in the same place. */
    if (address == -ENOMEM && free_pages() < FEW_PAGES)
        run_cut(BOUND_MEMORY);
    return address;
}

static uint64_t forget_mapping(const struct caller *caller)
{
    shadow_forget((struct span){caller->first, caller->second});
    return 0;
}

static int32_t send_signal(uint32_t pid, uint32_t signal)
{
    if (pid != VIRTUAL_PID)
        record_refusal("kill");
    return call2(SYS_KILL, call0(SYS_GETPID), signal);
}

int32_t __baton_rerouted_syscall(enum syscall_number number, uint32_t a, uint32_t b, uint32_t c)
{
    struct operation call;

    if (!running)
        return call3(number, a, b, c);
    if (operation_of_syscall(&call, number, a, b)) {
        operation_announce(&call);
        return operation_conclude(&call, call_kernel(number, a, b, c));
    }
    if (files_handle(number))
        return files_call(number, a, b, c);

    switch (number) {
    case SYS_WORD_WAIT:
        return wait_on_word(a, b, (const struct word_wait *)c);
    case SYS_CLOCK:
        return read_clock(a, (uint64_t *)b);
    case SYS_SLEEP:
        return sleep_until(*(const uint64_t *)a);
    case SYS_YIELD:
        operation_announce(&(struct operation){.kind = OP_YIELD});
        return 0;
    case SYS_THREAD_CREATE:
        return create_thread((const struct thread_start *)a);
    case SYS_THREAD_EXIT:
        operation_announce(&(struct operation){.kind = OP_END});
        hook_call(forget_thread, 0, 0);
        break;
    case SYS_THREADS:
        operation_announce(&(struct operation){.kind = OP_INSPECT});
        break;
    case SYS_THREAD_INTERRUPT:
        if (b)
            record_refusal("divert");
        break;
    case SYS_MAP:
        return map((const struct mapping *)a);
    case SYS_UNMAP:
        hook_call(forget_mapping, a, b);
        break;
    case SYS_GETPID:
        return VIRTUAL_PID;
    case SYS_GETPPID:
        return VIRTUAL_PID - 1;
    case SYS_KILL:
        return send_signal(a, b);
    case SYS_EXIT:
        library_exit((int)a);
        run_end(a & 0xff ? ENDED_BY_BAD_STATUS : ENDED_WELL, a & 0xff);
    case SYS_FORK:
    case SYS_FORK_AND_WAIT:
        record_refusal("fork");
    case SYS_EXEC:
        record_refusal("exec");
    case SYS_JOB_BEGIN:
    case SYS_POWEROFF:
        record_refusal("machine");
    default:
        break;
    }
    return call_kernel(number, a, b, c);
}
