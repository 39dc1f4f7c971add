/* Stacks for a run's threads. The first few are made just once, before the first run. */
#pragma once

#define STOCKED_THREADS 7

void stacks_init(void);

/* The top of a stack for the explorer's own code. */
void *stacks_take(void);
