/*
 * x86 store buffers, for --model tso.
 *
 * The program's loads and stores are real instructions, so while a thread runs its buffered stores
 * are laid over memory, and they are lifted off again before anything else can look.
 */
#pragma once

#include "run/agent.h"

/* Would the thread's pending step go into its buffer? */
bool stores_would_buffer(const struct agent *thread);
/* Must the buffer give up a store before that step can be taken? */
bool stores_hold_up(const struct agent *thread);

void stores_lay_over(struct agent *thread);
void stores_lift_off(struct agent *thread);

/* While they are laid over: the thread has taken the step, and is about to store. */
OUT_OF_LINE void stores_add(struct agent *thread);
/* While they are lifted off: the oldest store reaches memory. */
OUT_OF_LINE void stores_flush(struct agent *buffer);
