/* The types and small macros that every file of the kernel, and of the explorer, wants. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array)         (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b)               ((a) < (b) ? (a) : (b))
#define MAX(a, b)               ((a) > (b) ? (a) : (b))
#define ROUND_DOWN(value, unit) ((value) / (unit) * (unit))
#define ROUND_UP(value, unit)   ROUND_DOWN((value) + (unit)-1, unit)
#define RARELY(condition)       __builtin_expect(!!(condition), 0)

/*
 * Under emulation a call, a return or a jump to another page costs as much as twenty instructions.
 * So unless CHECKED, a HOT_PATH starts a page and has all that it calls compiled into it,
 * except what is SELDOM_CALLED. Neither changes what the code means.
 */
#if defined(CHECKED) && !CHECKED
#define HOT_PATH __attribute__((flatten, noinline, aligned(4096)))
#else
#define HOT_PATH
#endif
#define SELDOM_CALLED __attribute__((noinline, cold))

/* Time is counted in nanoseconds. */
#define MICROSECOND 1000ull
#define MILLISECOND 1000000ull
#define SECOND      1000000000ull
