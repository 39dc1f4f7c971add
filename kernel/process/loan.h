/*
 * A parent that will only wait can lend its child its own address space, and put it back as it was
 * afterwards. Each sees what it would after a fork, but no page table is made or loaded, and that
 * is much of the speed of `baton explore`.
 */
#pragma once

#include "kernel/memory/space.h"

/* On the parent's stack. */
struct loan {
    struct address_space *space;
    struct address_space *twin; /* as the space was */

    /* Guarded by thread_table_lock. */
    struct loan **borrower; /* the child's pointer to this, until either of them lets go */
    bool given_back;
};

/* ---- For the parent, which is its process's only thread. These may sleep. ---- */

/* False if memory is short. */
bool loan_begin(struct loan *, struct loan **borrower);
/* Returns the space to go on in: its own, or else the twin, which will do as well. */
struct address_space *loan_end(struct loan *);

/* ---- For the child, with thread_table_lock. They do nothing if it has no loan. ---- */

/* If true, the space is the parent's again. */
bool loan_give_back(struct loan *);
/* The space is now the child's for good. */
void loan_cancel(struct loan *);
