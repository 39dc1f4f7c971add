/* Finds the agents that are enabled. */
#include "run/candidates.h"

#include "base/arena.h"
#include "run/history.h"
#include "run/loops.h"
#include "run/objects.h"
#include "run/stores.h"

/* How long an exit waits for threads that show no sign of stopping. */
#define EXIT_PATIENCE (4 * FAIRNESS_PERIOD)

static struct candidates found;
static bool running_can_go_on;

bool candidate_is_held(const struct agent *agent)
{
    if (agent->pending.kind == OP_JOIN && !agent->cancelled) {
        const struct agent *joined = agent_with_handle(agent->pending.object);
        return joined && joined != agent && joined->state != AGENT_IDLE;
    }
    return footprint_must_wait(agent);
}

static bool is_enabled(const struct agent *agent)
{
    switch (agent->state) {
    case AGENT_IDLE:
        return false;
    case AGENT_BLOCKED:
        return agent->pending.kind == OP_TIME_OUT;
    case AGENT_SPINNING:
        /* The reduced search also tries the run in which the thread came to its loop later. */
        if ((plan.strategy == EXHAUST && plan.reduced) || !loops_may_differ(agent))
            return false;
        break;
    case AGENT_READY:
        break;
    }
    return !candidate_is_held(agent) && !stores_hold_up(agent);
}

/*
 * An exit only cuts the other threads short, so it can bring about no failure of theirs. Unless
 * outputs are being compared, it may as well go last.
 */
static bool goes_last(const struct agent *agent)
{
    if (agent->pending.kind != OP_EXIT || settings.outcomes)
        return false;
    if (step_now() - agent->last_step <= EXIT_PATIENCE)
        return true;
    result->summary.bounds |= BOUND_STEPS;
    return false;
}

struct candidates *candidates_find(void)
{
    struct agent *last = NULL;

    ARRAY_RESERVE(found.agents, found.capacity, agent_count);
    found.count = 0;
    FOR_EACH_AGENT(agent) {
        if (!is_enabled(agent))
            continue;
        if (goes_last(agent))
            last = agent;
        else
            found.agents[found.count++] = agent;
    }
    if (!found.count && last)
        found.agents[found.count++] = last;
    running_can_go_on = candidates_include(&found, running) && !agent_is_pausing(running) &&
                        running->state == AGENT_READY;
    return &found;
}

bool candidates_include(const struct candidates *candidates, const struct agent *agent)
{
    for (uint32_t i = 0; i < candidates->count; i++)
        if (candidates->agents[i] == agent)
            return true;
    return false;
}

bool candidates_must_be_fair(void)
{
    return step_now() % FAIRNESS_PERIOD == 0;
}

bool candidate_preempts(const struct agent *agent)
{
    return running_can_go_on && agent != running && !agent_is_buffer(agent);
}

/* A long stretch of computing is like the end of a time slice. */
static bool keeps_its_turn(void)
{
    return running->pending.kind != OP_COMPUTE;
}

/* The lowest goes first. */
static uint64_t rank(const struct agent *agent)
{
    enum {
        CONTINUING,
        OTHER_THREAD,
        OTHER_BUFFER,
        PAUSING
    };

    if (candidates_must_be_fair())
        return 0;
    if (agent_is_pausing(agent))
        return PAUSING + agent->wake_at;
    if (agent == running ? keeps_its_turn() : agent->thread == running && stores_hold_up(running))
        return CONTINUING;
    return agent_is_buffer(agent) ? OTHER_BUFFER : OTHER_THREAD;
}

static OUT_OF_LINE struct agent *lowest_in_rank(const struct candidates *candidates)
{
    struct agent *best = NULL;

    for (uint32_t i = 0; i < candidates->count; i++) {
        struct agent *agent = candidates->agents[i];
        if (agent->asleep)
            continue;
        if (!best || rank(agent) < rank(best) ||
            (rank(agent) == rank(best) && agent->last_step < best->last_step))
            best = agent;
    }
    return best;
}

struct agent *candidates_natural(const struct candidates *candidates)
{
    if (running_can_go_on && keeps_its_turn() && !running->asleep && !candidates_must_be_fair() &&
        candidates_include(candidates, running))
        return running;
    return lowest_in_rank(candidates);
}
