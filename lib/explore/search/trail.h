/* The exhaustive search's place in the tree of schedules, between one run and the next. */
#pragma once

#include "run/plan.h"

void trail_restart(bool reduced);

/* Plans the next run. */
void trail_plan(void);
/* Takes in that run's result, and backs up to the deepest branch left. False if there is none. */
bool trail_advance(void);

/* How many steps of the present path have a branch still to try. */
uint32_t trail_open_steps(void);
/* How many of those come before any that it has yet backed up to. */
uint32_t trail_untouched_steps(void);
