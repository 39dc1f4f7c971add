/*
 * Recognizes a thread that is only waiting.
 *
 * If a thread comes back to a step with the same registers and stack, and has left everything else
 * as it found it, unseen, then that time round the loop need never have happened. Nor will the next
 * differ, until something that it read has changed. A loop that counts has a different stack or
 * memory each time, and so is never taken for one of these.
 */
#pragma once

#include "run/agent.h"

/* The thread has come to a step. True if it has just been round such a loop. */
bool loops_arrive(struct agent *, const struct caller *);

/* The thread's pending operation is going ahead. */
void loops_note_operation(struct agent *);
/* Its last write has been made. */
void loops_note_written(struct agent *);
/* Its try at a lock or semaphore is over. */
void loops_note_try(struct agent *, uint32_t object, bool taken);
/* It has printed: that changes nothing, but a loop that prints is not one that is stuck. */
void loops_note_output(struct agent *);
/* It has done something that may not be repeatable. */
void loops_note_effect(struct agent *);

/* Of a spinning thread: might another time round be different? */
OUT_OF_LINE bool loops_may_differ(const struct agent *);
/* Of a spinning thread: does it wait for something, or does it go round for ever by design? */
bool loops_is_waiting(const struct agent *);
