/* The three ways that a program comes to run. They may sleep, and fail with a negated errno. */
#pragma once

#include "kernel/process/image.h"

/* Starts the first process, on the console. */
int start_first(const char *name, struct image *);

/* Returns the child's pid. */
int start_fork(void);

/* Returns as process_wait does for that child. */
int start_fork_and_wait(int *fate);

/* Puts a finished image in place of the calling process's program, or else destroys it. */
int start_exec(const char *name, struct image *);
