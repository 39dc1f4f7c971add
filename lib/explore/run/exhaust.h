/*
 * One run's part in the exhaustive search: it follows the planned path, goes on from there, and
 * says where other runs should branch off. search/trail.c keeps the branches between runs.
 *
 * The reduction is source-set DPOR with sleep sets (Abdulla, Aronis, Jonsson and Sagonas, 2014).
 * A branch is needed only where two dependent steps could have gone the other way round.
 */
#pragma once

#include "run/candidates.h"
#include "run/dependence.h"

struct agent *exhaust_choose(const struct candidates *);

/* The chosen agent is about to take its step, which has these conflicts. */
void exhaust_note_step(const struct agent *, const struct conflicts *);

/* The agent's pending step will never be taken, but in another order it might have been. */
OUT_OF_LINE void exhaust_note_forgone(struct agent *);
