/* Copying an address space. These may sleep, and they fail only if memory is short. */
#pragma once

#include "kernel/memory/space.h"

struct address_space *space_clone(struct address_space *);

/*
 * A twin is a clone that is kept for use again, so that only the private pages, and the entries
 * that have changed, need copying. No other thread may belong to the space.
 */

/* Brings the twin up to date, or makes the first. It is then the caller's. */
struct address_space *space_take_twin(struct address_space *);
/* Makes the space like its twin again, and gives that back. If false, the space is spoilt. */
bool space_rewind(struct address_space *, struct address_space *twin);
