/* Choosing a system call and its arguments. */
#include "tests/fuzz/guest/calls.h"

#include "tests/fuzz/guest/entry.h"

#define RARELY               1500 /* the odds against something that will end the process */
#define CONDITION_OF_MONITOR 4    /* a condition is only an address: this far past its monitor */
#define LAST_GENERATION      2
#define CALLS_OF_A_CHILD     60
#define LARGEST_RESULT       (-4096u) /* above it are the errors */

/* Where the structures that a call points to are built. */
union payload {
    struct word_wait wait;
    struct thread_start start;
    struct mapping mapping;
    struct transfer transfer;
    uint64_t deadline;
    uint32_t words[8];
    char bytes[2 * PAGE];
};

/* Ids that have been seen lately, and may or may not still be in use. */
static volatile uint32_t thread_ids[CALLERS], process_ids[4];

bool call_is_spared(uint32_t number)
{
    return number == SYS_POWEROFF || number == SYS_FAIL_ALLOCATION;
}

static uint32_t draw_thread(uint32_t *random)
{
    return ONE_OF(random, thread_ids) + draw_below(random, 1);
}

static uint32_t draw_process(uint32_t *random)
{
    uint32_t id = one_in(random, 4) ? draw_number(random) : ONE_OF(random, process_ids);
    return one_in(random, 8) ? -id : id;
}

static uint64_t draw_deadline(uint32_t *random)
{
    if (one_in(random, 50))
        return (uint64_t)draw_number(random) << 32 | draw_number(random);
    return nanoseconds_now() + random_below(random, 50000);
}

static uint32_t draw_pages(uint32_t *random)
{
    return one_in(random, 300) ? draw_number(random) : random_below(random, 5) * PAGE;
}

/* Misuse ends the process, so most of these keep the rules. */
static struct call draw_sync(struct caller *me, uint32_t number)
{
    uint32_t *random = &me->random;
    if (one_in(random, RARELY / 4)) {
        uint32_t first = one_in(random, 2) ? draw_address(random) : me->monitor;
        return (struct call){number, first, draw_address(random), draw_number(random)};
    }
    if (number <= SYS_SEMAPHORE_VALUE)
        return (struct call){number, draw_object(random, OBJECT_SEMAPHORE), 0, 0};
    if (me->monitor == 0) {
        me->monitor = draw_object(random, OBJECT_MONITOR);
        return (struct call){SYS_MONITOR_ENTER, me->monitor, 0, 0};
    }
    struct call call = {number, me->monitor, me->monitor + CONDITION_OF_MONITOR,
                        draw_number(random)};
    if (number <= SYS_MONITOR_LEAVE || (number == SYS_CONDITION_WAIT && !one_in(random, 4))) {
        call.number = SYS_MONITOR_LEAVE;
        me->monitor = 0;
    }
    return call;
}

static struct call draw_thread_call(struct caller *me, uint32_t number, union payload *payload)
{
    uint32_t *random = &me->random;
    uint32_t pointer = draw_pointer(random, payload);
    uint32_t word = draw_pointer(random, (void *)draw_object(random, OBJECT_WORD));

    switch (number) {
    case SYS_WORD_WAIT:
        payload->wait = (struct word_wait){draw_deadline(random),
                                           draw_below(random, WAIT_PIPE),
                                           !one_in(random, 16),
                                           one_in(random, 2),
                                           word,
                                           draw_address(random)};
        return (struct call){number, word, draw_below(random, 2), pointer};
    case SYS_WORD_WAKE:
        return (struct call){number, word, draw_number(random), 0};
    case SYS_CLOCK:
        return (struct call){number, draw_below(random, 5), pointer, 0};
    case SYS_SLEEP:
        payload->deadline = draw_deadline(random);
        return (struct call){number, pointer, 0, 0};
    case SYS_THREAD_CREATE:
        payload->start = (struct thread_start){(uint32_t)thread_exit_at_once,
                                               draw_number(random),
                                               draw_address(random),
                                               draw_number(random),
                                               word,
                                               draw_number(random)};
        return (struct call){number, one_in(random, 40) ? pointer : (uint32_t)payload, 0, 0};
    case SYS_THREAD_SETUP:
        return (struct call){number, draw_address(random), word,
                             one_in(random, RARELY) ? draw_address(random) : 0};
    case SYS_THREAD_INTERRUPT:
        return (struct call){number, draw_thread(random), one_in(random, 2), 0};
    default:
        return (struct call){number, draw_number(random), draw_number(random), 0};
    }
}

static struct call draw_process_call(struct caller *me, uint32_t number, union payload *payload)
{
    uint32_t *random = &me->random;
    uint32_t pointer = draw_pointer(random, payload);
    uint32_t target = draw_process(random);

    switch (number) {
    case SYS_EXEC:
        for (size_t i = 0; i < COUNT_OF(payload->words); i++)
            payload->words[i] = one_in(random, 3) ? 0 : draw_name(random);
        return (struct call){number, draw_name(random), pointer, draw_pointer(random, payload)};
    case SYS_WAITPID:
        return (struct call){number, one_in(random, 2) ? ~0u : target, pointer,
                             one_in(random, 4) ? draw_below(random, 2) : WAITPID_NO_HANG};
    case SYS_FORK_AND_WAIT:
        return (struct call){number, pointer, 0, 0};
    case SYS_KILL:
        if (target == scoreboard->supervisor || -target == scoreboard->supervisor)
            return (struct call){number, target, 0, 0};
        return (struct call){number, target,
                             one_in(random, target == 0 ? 100 : 2) ? draw_below(random, 32) : 0, 0};
    case SYS_CATCH:
        return (struct call){number, draw_number(random), draw_number(random), pointer};
    case SYS_JOB_BEGIN:
        return (struct call){number, draw_below(random, 2), 0, 0};
    case SYS_MAP:
        payload->mapping = (struct mapping){
            one_in(random, 8) ? 0 : draw_page(random), draw_pages(random), draw_below(random, 8),
            one_in(random, 2) ? -1 : (int32_t)draw_descriptor(random), draw_pages(random)};
        return (struct call){number, pointer, 0, 0};
    case SYS_UNMAP:
    case SYS_PROTECT:
        return (struct call){number, draw_page(random), draw_pages(random), draw_below(random, 4)};
    default:
        return (struct call){number, draw_number(random), draw_number(random), 0};
    }
}

static struct call draw_file_call(struct caller *me, uint32_t number, union payload *payload)
{
    uint32_t *random = &me->random;
    uint32_t fd = draw_descriptor(random);
    uint32_t pointer = draw_pointer(random, payload);
    uint32_t length = draw_length(random);
    uint32_t buffer = length <= sizeof *payload ? pointer : draw_address(random);

    switch (number) {
    case SYS_OPEN:
        return (struct call){number, draw_name(random), draw_below(random, 2 * OPEN_APPEND), 0};
    case SYS_READ:
    case SYS_WRITE:
        return (struct call){number, fd, buffer, length};
    case SYS_READ_AT:
    case SYS_WRITE_AT:
        payload->transfer = (struct transfer){buffer, length, draw_length(random)};
        return (struct call){number, fd, pointer, 0};
    case SYS_SEEK:
    case SYS_TRUNCATE:
        return (struct call){number, fd, length, draw_below(random, 3)};
    case SYS_DUP:
        return (struct call){number, fd, draw_descriptor(random), draw_below(random, 2)};
    case SYS_CONTROL:
        return (struct call){number, fd, draw_below(random, 5), one_in(random, 2) * pointer};
    case SYS_UNLINK:
    case SYS_RENAME:
        return (struct call){number, draw_name(random), draw_name(random), 0};
    case SYS_LIST:
        return (struct call){number, draw_below(random, 40), pointer, 0};
    case SYS_PIPE:
    case SYS_STATISTICS:
    case SYS_THREADS:
        return (struct call){number, pointer, draw_below(random, 8), 0};
    default:
        return (struct call){number, fd, pointer, draw_number(random)};
    }
}

/* The second thread of a stepped process. It never forks, so one stack will do. */
static __attribute__((regparm(1))) void director_run(uint32_t random)
{
    struct caller me = {random, 0, LAST_GENERATION, CALLS_OF_A_CHILD, .stepped = true};
    caller_run(&me);
    thread_exit_at_once();
}

static struct call draw_step_call(struct caller *me, uint32_t number, union payload *payload)
{
    static char stack[sizeof *payload + 2 * PAGE];
    uint32_t *random = &me->random;

    if (number != SYS_STEP_BEGIN)
        return (struct call){number, draw_thread(random), 0, 0};
    if (me->generation > 0 && one_in(random, 2)) /* with a pipe open, it is refused */
        for (int fd = 0; fd < MAX_DESCRIPTORS; fd++)
            CALL(SYS_CLOSE, fd, 0, 0);
    payload->start = (struct thread_start){.entry = (uint32_t)director_run,
                                           .argument = random_next(random),
                                           .stack = (uint32_t)stack + sizeof stack};
    return (struct call){number, draw_pointer(random, payload), 0, 0};
}

static bool forks(uint32_t number)
{
    return number == SYS_FORK || number == SYS_FORK_AND_WAIT;
}

/* Those that end the caller, or cost as much as hundreds of others, come up less often. */
static uint32_t draw_call_number(struct caller *me)
{
    static const uint16_t odds[SYSCALL_COUNT] = {
        [SYS_THREAD_EXIT] = 100,
        [SYS_EXIT] = 100,
        [SYS_ABORT] = 100,
        [SYS_JOB_BEGIN] = 10,
        [SYS_FORK] = 10,
        [SYS_EXEC] = 4,
        [SYS_P] = 3,
        [SYS_STATISTICS] = 4,
        [SYS_THREADS] = 4,
        [SYS_PIPE] = 4,
        [SYS_FORK_AND_WAIT] = 10,
    };
    if (me->stepped && one_in(&me->random, 3))
        return one_in(&me->random, 4) ? SYS_STEP_WOKEN : SYS_STEP_TO;
    for (;;) {
        uint32_t number = random_below(&me->random, SYSCALL_COUNT + 1);
        if (number == SYSCALL_COUNT)
            number = draw_number(&me->random);
        if (call_is_spared(number) || (forks(number) && me->generation == LAST_GENERATION))
            continue;
        if (number >= SYSCALL_COUNT || odds[number] == 0 || one_in(&me->random, odds[number]))
            return number;
    }
}

static struct call draw_call(struct caller *me, union payload *payload)
{
    uint32_t number = draw_call_number(me);
    if (number >= SYS_P && number <= SYS_CONDITION_QUEUE)
        return draw_sync(me, number);
    if (number >= SYS_STEP_BEGIN && number <= SYS_STEP_WOKEN)
        return draw_step_call(me, number, payload);
    if (number < SYS_FORK)
        return draw_thread_call(me, number, payload);
    if (number < SYS_OPEN || number == SYS_FORK_AND_WAIT)
        return draw_process_call(me, number, payload);
    return draw_file_call(me, number, payload);
}

static void result_note(struct caller *me, uint32_t number, uint32_t result)
{
    if (number >= SYSCALL_COUNT || result > LARGEST_RESULT)
        return;
    scoreboard->succeeded[number]++;
    if (number == SYS_FORK && result != 0)
        ONE_OF(&me->random, process_ids) = result;
    if (forks(number) && result == 0)
        *me = (struct caller){~me->random, 0, me->generation + 1, CALLS_OF_A_CHILD, false};
    if (number == SYS_STEP_BEGIN)
        me->stepped = true;
    if ((number == SYS_STEP_BEGIN || number == SYS_STEP_WOKEN) && result != 0)
        ONE_OF(&me->random, thread_ids) = result;
}

/* The C library's diversion would follow our wild %gs. */
static __attribute__((naked)) void return_at_once(void)
{
    __asm__("ret");
}

void caller_run(struct caller *me)
{
    union payload payload = {0};
    static atomic_uint started;
    thread_ids[started++ % CALLERS] = CALL(SYS_THREAD_SETUP, 0, 0, return_at_once);

    while (me->calls_left-- > 0) {
        if (one_in(&me->random, 8 * RARELY))
            misbehave(&me->random);
        if (one_in(&me->random, RARELY))
            *(volatile uint32_t *)draw_object(
                &me->random, random_below(&me->random, OBJECT_KINDS)) = draw_number(&me->random);

        struct call call = draw_call(me, &payload);
        scoreboard->calls++;
        if (call.number < SYSCALL_COUNT)
            scoreboard->made[call.number]++;
        result_note(me, call.number, call_make(&me->random, call));
    }
    if (me->monitor != 0)
        CALL(SYS_MONITOR_LEAVE, me->monitor, 0, 0);
}

void callers_rouse(uint32_t *random)
{
    for (size_t i = 0; i < COUNT_OF(thread_ids); i++)
        CALL(SYS_THREAD_INTERRUPT, thread_ids[i], 0, 0);
    for (int i = 0; i < 4; i++) {
        uint32_t semaphore = draw_object(random, OBJECT_SEMAPHORE);
        if (CALL(SYS_SEMAPHORE_VALUE, semaphore, 0, 0) < 0)
            CALL(SYS_V, semaphore, 0, 0);
    }
}
