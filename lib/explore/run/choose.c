/* Applies the bounds and the plan's strategy. */
#include "run/choose.h"

#include "base/arena.h"
#include "run/exhaust.h"
#include "run/history.h"
#include "run/loops.h"
#include "run/sample.h"

#define EFFORT_BETWEEN_LOOKS 50000

static uint32_t turn, steps_into_turn;
static bool all_asleep;

static OUT_OF_LINE struct agent *follow_turns(const struct candidates *candidates)
{
    for (; turn < plan.turn_count; turn++, steps_into_turn = 0) {
        const struct turn *present = &plan.turns[turn];
        if (steps_into_turn < present->steps && present->agent < agent_count &&
            candidates_include(candidates, agents[present->agent])) {
            steps_into_turn++;
            return agents[present->agent];
        }
    }
    return candidates_natural(candidates);
}

static bool is_preemption(const struct agent *agent)
{
    return candidate_preempts(agent) && !candidates_must_be_fair();
}

static OUT_OF_LINE void drop_preemptions(struct candidates *candidates)
{
    uint32_t kept = 0;

    for (uint32_t i = 0; i < candidates->count; i++) {
        if (is_preemption(candidates->agents[i]))
            result->summary.bounds |= BOUND_PREEMPTIONS;
        else
            candidates->agents[kept++] = candidates->agents[i];
    }
    candidates->count = kept;
}

static struct agent *choose_among(struct candidates *candidates)
{
    bool bounded = result->summary.preemptions == settings.preemptions;

    if (plan.strategy == EXHAUST && plan.reduced) {
        /* The reduction holds only while the bound rules nothing out. */
        struct agent *chosen = exhaust_choose(candidates);
        if (bounded && chosen && is_preemption(chosen))
            run_cut(BOUND_PREEMPTIONS);
        return chosen;
    }
    if (bounded)
        drop_preemptions(candidates);
    if (plan.strategy == EXHAUST)
        return exhaust_choose(candidates);
    return plan.strategy == FOLLOW_TURNS ? follow_turns(candidates) : sample_choose(candidates);
}

static void check_bounds(void)
{
    static uint32_t next_look = EFFORT_BETWEEN_LOOKS;
    uint32_t effort = result->summary.effort;

    if (step_now() == plan.step_bound || effort > plan.effort_bound)
        run_cut(BOUND_STEPS);
    if (arena_is_low())
        run_cut(BOUND_MEMORY);
    if (effort < next_look)
        return;
    next_look = effort + EFFORT_BETWEEN_LOOKS;
    if (clock_now() >= plan.deadline)
        run_cut(BOUND_TIME);
    /* The search will start again with the new sites, so more of this run would be wasted. */
    if (result->summary.site_count && plan.strategy != FOLLOW_TURNS)
        run_end(ENDED_AS_REDUNDANT, 0);
}

HOT_PATH struct agent *choose_agent(void)
{
    struct candidates *candidates = candidates_find();

    if (!candidates->count)
        return NULL;
    check_bounds();
    history_begin_step();
    struct agent *chosen = choose_among(candidates);

    if (!chosen) {
        all_asleep = true;
        result->summary.steps--;
        return NULL;
    }
    result->schedule[step_now()] = chosen->number;
    result->summary.preemptions += is_preemption(chosen);
    result->summary.effort += 6 + agent_count / 16;
    return chosen;
}

enum ending choose_ending(void)
{
    bool blocked = false, waiting = false, endless = false;

    if (all_asleep)
        return ENDED_AS_REDUNDANT;
    FOR_EACH_AGENT(agent) {
        if (agent->state == AGENT_SPINNING) {
            if (loops_may_differ(agent) && !candidate_is_held(agent))
                return ENDED_AS_REDUNDANT;
            *(loops_is_waiting(agent) ? &waiting : &endless) = true;
        } else if (agent->state != AGENT_IDLE) {
            *(agent->pending.kind == OP_SPIN_LOCK ? &waiting : &blocked) = true;
        }
    }
    if (endless) {
        result->summary.bounds |= BOUND_ENDLESS;
        return ENDED_EARLY;
    }
    if (waiting)
        return ENDED_BY_NO_PROGRESS;
    return blocked ? ENDED_BY_DEADLOCK : ENDED_WELL;
}
