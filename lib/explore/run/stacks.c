/* Mapping and first touching a stack would otherwise be much of the cost of a short run. */
#include "run/stacks.h"

#include "base/arena.h"
#include "pthread/attributes.h"
#include "pthread/stacks.h"

#define STOCKED_STACKS (STOCKED_THREADS + 2) /* main and the director have one too */
#define STACK_SIZE     (12u << 10)

static char *stock; /* shared, and so not rewound: nothing on them is read before it is written */
static uint32_t taken;

void stacks_init(void)
{
    stock = arena_share(STOCKED_STACKS * STACK_SIZE);
    __thread_stock(STOCKED_THREADS, &__default_attributes);
}

void *stacks_take(void)
{
    char *stack =
        taken < STOCKED_STACKS ? stock + taken++ * STACK_SIZE : arena_allocate(STACK_SIZE);

    return stack + STACK_SIZE;
}
