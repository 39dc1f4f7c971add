/*
 * The system calls of a lock under judgement. The kernel's queues cannot be put back in an earlier
 * state, so these keep the same rules in the contestants' own. libc's mutexes, conditions and
 * semaphores run on top unchanged.
 */
#include "base/record.h"
#include "base/settings.h"
#include "judge/contestant.h"
#include "libc/core/call.h"

/* A queue goes by its object's address. A monitor has a second. */
#define URGENT_QUEUE(monitor) ((uint32_t)(monitor) + 1)
#define OCCUPIED              0x100 /* kept beside a monitor's signalling */

#define FOR_EACH_WAITER(waiter, in)                                                                \
    for (struct contestant *waiter = contestants; waiter < &contestants[settings.threads];         \
         waiter++)                                                                                 \
        if (waiter->status.queue == (in))

static uint32_t queue_length(uint32_t queue)
{
    uint32_t length = 0;

    FOR_EACH_WAITER(waiter, queue)
        length++;
    return length;
}

static void enqueue(struct contestant *contestant, uint32_t queue, int32_t rank)
{
    contestant->status.ahead = 0;
    FOR_EACH_WAITER(waiter, queue) {
        (waiter->status.rank > rank ? waiter : contestant)->status.ahead++;
        waiter->changed = true;
    }
    contestant->status.queue = queue;
    contestant->status.rank = rank;
}

/* Returns who was first, or NULL. */
static struct contestant *wake(uint32_t queue)
{
    struct contestant *first = NULL;

    FOR_EACH_WAITER(waiter, queue) {
        waiter->changed = true;
        if (waiter->status.ahead) {
            waiter->status.ahead--;
        } else {
            waiter->status.queue = waiter->status.rank = 0;
            first = waiter;
        }
    }
    return first;
}

static void block(uint32_t queue, int32_t rank)
{
    enqueue(contender, queue, rank);
    operation_announce(&(struct operation){.kind = OP_RESUME});
}

/* ---- <sync.h> ---- */

static void pass_on(struct user_monitor *monitor)
{
    if (!wake(URGENT_QUEUE(monitor)) && !wake((uint32_t)monitor))
        monitor->signalling &= ~OCCUPIED;
}

static void signal_some(struct user_monitor *monitor, uint32_t condition, uint32_t count)
{
    for (struct contestant *waiter; count-- > 0 && (waiter = wake(condition)) != NULL;) {
        if (monitor->signalling == (OCCUPIED | HOARE))
            block(URGENT_QUEUE(monitor), 0);
        else
            enqueue(waiter, (uint32_t)monitor, 0);
    }
}

static int32_t synchronize(enum syscall_number number, uint32_t object, uint32_t condition,
                           int32_t rank)
{
    struct user_semaphore *semaphore = (struct user_semaphore *)object;
    struct user_monitor *monitor = (struct user_monitor *)object;

    switch (number) {
    case SYS_P:
        if (semaphore->value > 0)
            semaphore->value--;
        else
            block(object, 0);
        return 0;
    case SYS_V:
        semaphore->value += !wake(object);
        return 0;
    case SYS_SEMAPHORE_VALUE:
        return semaphore->value - (int32_t)queue_length(object);
    case SYS_MONITOR_ENTER:
        if (monitor->signalling & OCCUPIED)
            block(object, 0);
        monitor->signalling |= OCCUPIED;
        return 0;
    case SYS_MONITOR_LEAVE:
        pass_on(monitor);
        return 0;
    case SYS_CONDITION_WAIT:
        pass_on(monitor);
        block(condition, rank);
        return 0;
    case SYS_CONDITION_QUEUE:
        return queue_length(condition) > 0;
    default:
        signal_some(monitor, condition,
                    number == SYS_CONDITION_SIGNAL ? 1 : queue_length(condition));
        return 0;
    }
}

/* ---- The rest ---- */

static int32_t wait_on_word(const uint32_t *word, uint32_t expected, const struct word_wait *how)
{
    if (how->deadline != NO_DEADLINE)
        record_refusal("threads");
    if (*word != expected)
        return -EAGAIN;
    block((uint32_t)word, 0);
    return 0;
}

static int32_t wake_from_word(uint32_t word, uint32_t most)
{
    uint32_t woken = 0;

    while (woken < most && wake(word))
        woken++;
    return (int32_t)woken;
}

int32_t __baton_rerouted_syscall(enum syscall_number number, uint32_t a, uint32_t b, uint32_t c)
{
    struct operation call;

    if (contender && operation_of_syscall(&call, number, a, b)) {
        operation_announce(&call);
        return synchronize(number, a, b, (int32_t)c);
    }
    switch (number) {
    case SYS_WORD_WAIT:
        return contender ? wait_on_word((uint32_t *)a, b, (struct word_wait *)c) : -EAGAIN;
    case SYS_WORD_WAKE:
        return wake_from_word(a, b);
    case SYS_CLOCK:
        *(uint64_t *)b = SECOND;
        return 0;
    case SYS_SLEEP:
    case SYS_YIELD:
        return 0;
    case SYS_WRITE:
        return a == 1 ? (int32_t)c : call3(number, a, b, c);
    case SYS_READ:
        record_refusal("input");
    case SYS_THREAD_CREATE:
        record_refusal("threads");
    case SYS_FORK:
    case SYS_FORK_AND_WAIT:
        record_refusal("fork");
    default:
        return call3(number, a, b, c);
    }
}
