/* Lending an address space. */
#include "kernel/process/loan.h"

#include "kernel/memory/clone.h"
#include "kernel/sched/thread_table.h"

bool loan_begin(struct loan *loan, struct loan **borrower)
{
    struct thread *me = thread_current();

    *loan = (struct loan){me->space, space_take_twin(me->space), borrower, false};
    if (!loan->twin)
        return false;
    spinlock_acquire(&thread_table_lock);
    *borrower = loan;
    me->directory = NULL; /* so that no report walks tables that a rewind is freeing */
    spinlock_release(&thread_table_lock);
    return true;
}

void loan_cancel(struct loan *loan)
{
    if (loan && loan->borrower) {
        *loan->borrower = NULL;
        loan->borrower = NULL;
    }
}

bool loan_give_back(struct loan *loan)
{
    if (!loan)
        return false;
    loan->given_back = true;
    loan_cancel(loan);
    return true;
}

struct address_space *loan_end(struct loan *loan)
{
    spinlock_acquire(&thread_table_lock);
    loan_cancel(loan); /* if our wait was cut short, the child still has the space */
    spinlock_release(&thread_table_lock);

    if (!loan->given_back)
        return loan->twin;
    if (space_rewind(loan->space, loan->twin))
        return loan->space;
    space_destroy(loan->space);
    return loan->twin;
}
