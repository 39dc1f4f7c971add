/* Lending an address space. The child gives it back in process_give_up. */
#include "kernel/process/loan.h"

#include "kernel/memory/clone.h"
#include "kernel/process/process.h"

static bool may_lend(void)
{
    const struct process *process = process_current();

    spinlock_acquire(&thread_table_lock);
    bool borrowed = process_has_borrowed(process, process->space);
    spinlock_release(&thread_table_lock);

    /* A monitor is known by its physical address, so the child would find it taken. */
    return !borrowed && process_has_one_thread() && !thread_current()->monitors.first;
}

struct address_space *loan_begin(void)
{
    struct thread *me = thread_current();
    struct address_space *twin = may_lend() ? space_take_twin(me->space) : NULL;

    if (!twin)
        return NULL;
    spinlock_acquire(&thread_table_lock);
    me->process->lent = me->space;
    me->directory = NULL; /* so that no report walks tables that a rewind is freeing */
    spinlock_release(&thread_table_lock);
    return twin;
}

void loan_end(struct address_space *twin)
{
    struct process *process = process_current();
    struct address_space *space = process->space;

    spinlock_acquire(&thread_table_lock);
    bool given_back = !process->lent;
    process->lent = NULL;
    spinlock_release(&thread_table_lock);

    /* If the child keeps the space, or it cannot be rewound, the twin will do as well. */
    bool rewound = given_back && space_rewind(space, twin);
    spinlock_acquire(&thread_table_lock);
    process_move_into(rewound ? space : twin);
    spinlock_release(&thread_table_lock);
    if (given_back && !rewound)
        space_destroy(space);
}
