/*
 * A parent that will only wait can lend its child its own address space, and put it back as it was
 * afterwards. Neither can tell that from a fork, but no page table is made or loaded, so
 * `baton explore` runs nearly twice as many schedules. These may sleep.
 */
#pragma once

#include "kernel/memory/space.h"

/* Returns a twin of the caller's space, which is now for one child to use; or NULL if it is not. */
struct address_space *loan_begin(void);

/* The caller has its memory again, whether or not the child has finished with the space. */
void loan_end(struct address_space *twin);
