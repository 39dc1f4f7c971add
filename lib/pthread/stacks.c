/*
 * Thread records and their stacks. A record is never freed, so that a stale pthread_t gets an
 * error and not a crash. The latest few keep their stacks, so that most threads map nothing.
 */
#include "pthread/stacks.h"

#include "libc/core/lock.h"

#include <malloc.h>

/* Linux's size of stack for a thousand threads would not fit in 32 bits, so later ones get less. */
#define ROOMY_THREADS      64
#define CROWDED_STACK_SIZE (1u << 20)

#define STACKS_KEPT 64

/* Idle records, latest first. malloc's lock guards them: fork takes that one already. */
static struct __pthread *with_stack;
static struct __pthread *without_stack;
static unsigned stacks_kept;
static unsigned records_in_use; /* by threads that run, or have ended and await their joiner */

static void push(struct __pthread **list, struct __pthread *thread)
{
    thread->next_idle = *list;
    *list = thread;
}

static bool stack_matches(const struct thread_stack *a, const struct thread_stack *b)
{
    return a->size == b->size && a->guard_size == b->guard_size;
}

/* Takes off the list a record whose thread has gone, with such a stack if one is wanted. */
static struct __pthread *take(struct __pthread **list, const struct thread_stack *wanted)
{
    for (; *list; list = &(*list)->next_idle) {
        struct __pthread *thread = *list;
        if (!atomic_read(&thread->running) && (!wanted || stack_matches(&thread->stack, wanted))) {
            *list = thread->next_idle;
            return thread;
        }
    }
    return NULL;
}

static void unmap_stack(const struct thread_stack *stack)
{
    call2(SYS_UNMAP, stack->base - stack->guard_size, stack->guard_size + stack->size);
}

static bool map_stack(struct thread_stack *stack)
{
    struct mapping whole = {0, stack->guard_size + stack->size, MAPPING_READ | MAPPING_WRITE, -1,
                            0};
    int32_t address = call1(SYS_MAP, &whole);
    if (call_failed(address))
        return false;
    stack->base = (char *)address + stack->guard_size;
    if (stack->guard_size > 0 && call_failed(call3(SYS_PROTECT, address, stack->guard_size, 0))) {
        unmap_stack(stack);
        return false;
    }
    return true;
}

/* Unmaps the stacks of all but the latest `kept`. */
static void trim(unsigned kept)
{
    struct __pthread **rest = &with_stack;
    for (unsigned i = 0; i < kept && *rest; i++)
        rest = &(*rest)->next_idle;

    struct __pthread *thread;
    while ((thread = take(rest, NULL))) {
        unmap_stack(&thread->stack);
        stacks_kept--;
        push(&without_stack, thread);
    }
}

static struct __pthread *record_without_stack(void)
{
    struct __pthread *thread = take(&without_stack, NULL);
    if (thread)
        return thread;
    void *block = _malloc_r(_REENT, __thread_block_size());
    return block ? __thread_place(block) : NULL;
}

static struct __pthread *record_with(struct thread_stack stack)
{
    struct __pthread *thread = stack.ours ? take(&with_stack, &stack) : NULL;
    if (thread) {
        stacks_kept--;
        return thread;
    }

    if (stack.ours && !map_stack(&stack)) {
        trim(0);
        if (!map_stack(&stack))
            return NULL;
    }
    thread = record_without_stack();
    if (thread)
        thread->stack = stack;
    else if (stack.ours)
        unmap_stack(&stack);
    return thread;
}

static struct thread_stack stack_wanted(const pthread_attr_t *attributes)
{
    size_t size = attributes->stack_size;
    if (attributes->stack_address)
        return (struct thread_stack){attributes->stack_address, size, 0, false};

    if (size == 0)
        size = records_in_use < ROOMY_THREADS ? DEFAULT_STACK_SIZE : CROWDED_STACK_SIZE;
    return (struct thread_stack){NULL, round_up(size, PAGE_SIZE),
                                 round_up(attributes->guard_size, PAGE_SIZE), true};
}

struct __pthread *__thread_allocate(const pthread_attr_t *attributes)
{
    if ((uint64_t)attributes->stack_size + attributes->guard_size > USER_TOP - USER_BASE)
        return NULL;

    __malloc_lock(_REENT);
    struct __pthread *thread = record_with(stack_wanted(attributes));
    records_in_use += thread != NULL;
    __malloc_unlock(_REENT);
    if (thread)
        __thread_reset(thread);
    return thread;
}

void __thread_stock(unsigned count, const pthread_attr_t *attributes)
{
    struct __pthread *thread = count ? __thread_allocate(attributes) : NULL;

    if (!thread)
        return;
    __thread_stock(count - 1, attributes); /* so that the first made is the first used */
    thread->running = 0;
    records_in_use--; /* recycling leaves that, for a record that never had a routine */
    __thread_recycle(thread);
}

void __thread_recycle(struct __pthread *thread)
{
    __malloc_lock(_REENT);
    records_in_use -= thread->routine != NULL; /* main's was never counted */
    push(thread->stack.ours ? &with_stack : &without_stack, thread);
    if (thread->stack.ours && ++stacks_kept > STACKS_KEPT)
        trim(STACKS_KEPT);
    __malloc_unlock(_REENT);
}
