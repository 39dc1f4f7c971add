/* Lends the search's memory to each run in turn. */
#include "search/trial.h"

#include "base/record.h"
#include "libc/core/call.h"
#include "run/files.h"

#include <signal.h>

#define RUN_EFFORT 200
/* A step can hide any number of accesses, so a bound on steps alone would not keep a run short. */
#define MOST_EFFORT_PER_STEP 64
#define LEAST_EFFORT_BOUND   1000000

uint64_t effort_spent;
static const struct caller *program_start;
static uint64_t deadline = NO_DEADLINE;

struct plan trial_plan(enum strategy strategy)
{
    uint64_t effort = (uint64_t)settings.steps * MOST_EFFORT_PER_STEP;

    return (struct plan){.strategy = strategy,
                         .step_bound = settings.steps,
                         .effort_bound = MIN(MAX(effort, LEAST_EFFORT_BOUND), INT32_MAX),
                         .deadline = deadline};
}

void trial_init(const struct caller *start)
{
    program_start = start;
    if (settings.milliseconds != UNLIMITED)
        deadline = clock_now() + settings.milliseconds * MILLISECOND;
}

bool trial_time_is_up(void)
{
    return deadline != NO_DEADLINE && clock_now() >= deadline;
}

void trial_run(void)
{
    int status = 0;

    result->summary = (struct summary){.ending = ENDED_BY_CRASH};
    int32_t child = call1(SYS_FORK_AND_WAIT, &status);
    if (child == 0)
        hook_call_again(program_start);
    if (child < 0)
        record_refusal("memory");

    if (status == REFUSED_STATUS << 8)
        call1(SYS_EXIT, REFUSED_STATUS); /* the child has said why */
    if (status == SIGKILL) { /* the kernel had no page for it: no fault of the schedule's */
        result->summary.ending = ENDED_EARLY;
        result->summary.bounds |= BOUND_MEMORY;
    }
    if (result->summary.ending == ENDED_BY_CRASH)
        result->summary.detail = status;
    effort_spent += RUN_EFFORT + result->summary.effort;
    files_reset();
}
