/* Between the search and one run of the program: what to try, and what came of it. */
#pragma once

#include "base/settings.h"

#define MAX_AGENTS   2048
#define MAX_BRANCHES 4096 /* found by one run */
#define MAX_SITES    1024
#define MAX_CREATED  16 /* files */
#define MAX_OUTPUT   (256u << 10)

#define STEPS_BEFORE_COASTING 128

enum strategy {
    FOLLOW_TURNS,
    EXHAUST,
    SAMPLE_PCT,
    SAMPLE_WALK,
    SAMPLE_RELAY, /* the threads take turns, each until it has changed something */
    SAMPLE_STEPS, /* a priority for each step */
    SAMPLE_PLACES /* a priority for each place in the program, whichever thread is there */
};

/* Another agent that should take, or has taken, one of the steps of the present path. */
struct branch {
    uint32_t step;
    uint16_t agent;
    uint16_t done;
};

struct plan {
    enum strategy strategy;
    uint32_t step_bound, effort_bound;
    uint64_t deadline; /* by clock_now, or NO_DEADLINE */
    bool coasts;       /* see is_coasting */

    /* FOLLOW_TURNS. A turn ends early if its agent cannot go on. */
    const struct turn *turns;
    uint32_t turn_count;

    /* EXHAUST */
    bool reduced;
    const uint16_t *path; /* the agent for each step; steps count from 1 */
    uint32_t path_length;
    const struct branch *branches; /* in order of step */
    uint32_t branch_count;

    /* The samplers. */
    uint32_t seed;
    uint32_t expected_steps;
};

#define ENDINGS(X)                                                                                 \
    X(ENDED_BY_CRASH, "crash") /* first, since a crash cannot write this down */                   \
    X(ENDED_BY_ASSERTION, "assertion")                                                             \
    X(ENDED_BY_BAD_STATUS, "exit")                                                                 \
    X(ENDED_BY_DEADLOCK, "deadlock")                                                               \
    X(ENDED_BY_NO_PROGRESS, "no-progress")                                                         \
    X(ENDED_BY_RACE, "race")                                                                       \
    X(ENDED_WELL, "none")                                                                          \
    X(ENDED_EARLY, "cut")            /* by one of the bounds */                                    \
    X(ENDED_AS_REDUNDANT, "covered") /* another run covers all that could follow */                \
    X(ENDED_OFF_PATH, "diverged")

#define ENDING_CONSTANT(constant, name) constant,
#define ENDING_NAME(constant, name)     name,

enum ending {
    ENDINGS(ENDING_CONSTANT)
};

static inline bool ending_is_failure(enum ending ending)
{
    return ending < ENDED_WELL;
}

/* Reasons why some behaviour was left out. tools/explorer/verdict.py words them. */
#define BOUND_STEPS       0x01
#define BOUND_PREEMPTIONS 0x02
#define BOUND_ENDLESS     0x04 /* the program goes on for ever, by design */
#define BOUND_MEMORY      0x08 /* one of the explorer's tables was full */
#define BOUND_SCHEDULES   0x10
#define BOUND_EFFORT      0x20
#define BOUND_TIME        0x40
#define BOUND_SAMPLING    0x80

/* Cleared before each run. */
struct summary {
    enum ending ending;
    uint32_t detail; /* tells one failure from another of its kind */
    uint32_t bounds;
    uint32_t steps;
    uint32_t threads; /* created */
    uint32_t preemptions;
    uint32_t effort; /* roughly in microseconds, but counted and not measured, so repeatable */
    uint32_t branch_count;
    uint32_t site_count;
    uint32_t created_count;
    uint32_t output_length;
};

/* In shared memory. */
struct result {
    struct summary summary;
    uint32_t sites[MAX_SITES]; /* newly seen to race */
    char created[MAX_CREATED][FILE_NAME_SIZE];
    struct branch branches[MAX_BRANCHES];
    char *output;       /* MAX_OUTPUT bytes, if outcomes are wanted */
    uint16_t *schedule; /* the agent of each step */
};

extern struct plan plan;
extern struct result *result;

void result_init(void);

static inline bool is_replay(void)
{
    return settings.task >= TASK_TELL;
}

/*
 * A run that coasts stops watching memory after its first steps. It is then fast enough to reach
 * the check at the end of a loop that goes round a million times.
 */
static inline bool is_coasting(void)
{
    return plan.coasts && result->summary.steps > STEPS_BEFORE_COASTING;
}

/* Real time, in nanoseconds. The program sees only virtual time. */
uint64_t clock_now(void);
/* Of the whole machine. */
uint32_t free_pages(void);

/* Ends this run, and the process that it is in. */
SELDOM_CALLED _Noreturn void run_end(enum ending, uint32_t detail);
SELDOM_CALLED _Noreturn void run_cut(uint32_t bound);

/* In a replay, says how the run is about to end. */
void run_announce_ending(enum ending, uint32_t detail);
