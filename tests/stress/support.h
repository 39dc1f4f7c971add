/* What the stress tests and the system-call fuzzer share. */
#pragma once

#include "tests/fuzz/random.h"

#include <baton/syscall.h>
#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#define PAGE            4096u
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define STATUS_FAILED   99 /* a REQUIRE failed; nothing else here ends with this status */

#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0 : fail("%s:%d: %s is false", __FILE__, __LINE__, #condition))
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Any system call, with pointers and numbers alike for arguments. */
#define CALL(number, a, b, c) baton_syscall(number, (uint32_t)(a), (uint32_t)(b), (uint32_t)(c))

struct scenario {
    const char *name;
    void (*run)(void);
};

/* Runs the body in another process, which need not tidy up, and returns its status. */
typedef int scenario_runner(void (*body)(void));
scenario_runner job_run;

/*
 * A program's main: `program SEED ROUNDS [NAME ...]` runs the named scenarios, or all, that many
 * times each, and requires after every one that the kernel has all its pages and objects back.
 */
int scenarios_main(int argc, char **argv, const struct scenario *, size_t count, scenario_runner *);

/* The seed of the scenario's present round, which main's thread may draw from. */
extern uint32_t seed;
/* Sets it, and what a failure will name. */
void round_begin(const char *name, uint32_t first_seed);

struct statistics statistics_now(void);
/* Touches this process's own memory, whose first use would otherwise look like a leak. */
void leak_checks_prepare(void);
void leaks_check(const struct statistics *before);

/* Runs `body` in a new process, which then exits with 0. The second makes it lead a new job. */
pid_t process_start(void (*body)(void));
pid_t job_start(void (*body)(void));
/* What a wait reported, as a shell would give it. */
int status_for_shell(int status);
/* The process's status, in that form. Fails if the process did. */
int process_finish(pid_t);

pthread_t thread_start(void *(*routine)(void *), void *argument);
void *thread_finish(pthread_t);

/* Zeroes that children share. */
void *shared_map(size_t size);

uint64_t nanoseconds_now(void);
/* Spins for a random time below `most` nanoseconds, to shift one side of a race. */
void dawdle(uint32_t *random, uint32_t most);

/* A bit for each wait_kind that some thread of the process is blocked in. */
uint32_t waits_of(pid_t);
/* Returns once the process has threads blocked in all of these at once. */
void waits_await(pid_t, uint32_t kinds);
