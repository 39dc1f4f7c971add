/* Chooses steps for the exhaustive search, and finds its branches. */
#include "run/exhaust.h"

#include "base/arena.h"
#include "run/history.h"

static uint32_t next_branch; /* in the plan */

static bool set_has(const struct step *step, const uint32_t *set, const struct agent *agent)
{
    return agent->number < step->set_size && set[agent->number / 32] >> agent->number % 32 & 1;
}

static void set_add(uint32_t *set, const struct agent *agent)
{
    set[agent->number / 32] |= 1u << agent->number % 32;
}

static void add_branch(uint32_t step, const struct agent *agent)
{
    struct summary *summary = &result->summary;

    set_add(history[step].covered, agent);
    if (summary->branch_count == MAX_BRANCHES)
        summary->bounds |= BOUND_MEMORY;
    else
        result->branches[summary->branch_count++] = (struct branch){step, agent->number, false};
}

/* ---- Choosing ---- */

static void begin_step(const struct candidates *candidates)
{
    struct step *step = &history[step_now()];
    uint32_t words = (agent_count + 31) / 32;

    step->set_size = agent_count;
    step->enabled = arena_allocate(2 * words * sizeof *step->enabled);
    step->covered = step->enabled + words;
    for (; next_branch < plan.branch_count && plan.branches[next_branch].step == step_now();
         next_branch++) {
        const struct branch *branch = &plan.branches[next_branch];
        if (branch->agent >= agent_count)
            run_end(ENDED_OFF_PATH, 0);
        set_add(step->covered, agents[branch->agent]);
        agents[branch->agent]->asleep |= branch->done && plan.reduced;
    }
    for (uint32_t i = 0; i < candidates->count; i++) {
        set_add(step->enabled, candidates->agents[i]);
        if (candidates->agents[i]->asleep)
            set_add(step->covered, candidates->agents[i]);
    }
}

/* A thread's start or end does nothing, so it may as well be taken at once, if that is free. */
static struct agent *find_formality(const struct candidates *candidates)
{
    for (uint32_t i = 0; i < candidates->count; i++) {
        struct agent *agent = candidates->agents[i];
        if ((agent->pending.kind == OP_START || agent->pending.kind == OP_END) &&
            (agent == running || settings.preemptions == UNLIMITED))
            return agent;
    }
    return NULL;
}

/* Without the reduction, every other choice gets a branch. */
static OUT_OF_LINE struct agent *choose_unreduced(const struct candidates *candidates)
{
    struct agent *chosen = find_formality(candidates);

    if (chosen)
        return chosen;
    chosen = candidates_natural(candidates);
    for (uint32_t i = 0; i < candidates->count; i++)
        if (candidates->agents[i] != chosen)
            add_branch(step_now(), candidates->agents[i]);
    return chosen;
}

struct agent *exhaust_choose(const struct candidates *candidates)
{
    struct agent *chosen;

    begin_step(candidates);
    if (step_now() <= plan.path_length) {
        chosen = agents[MIN(plan.path[step_now()], agent_count)];
        if (!candidates_include(candidates, chosen))
            run_end(ENDED_OFF_PATH, 0);
    } else {
        chosen = plan.reduced ? candidates_natural(candidates) : choose_unreduced(candidates);
    }
    if (chosen)
        set_add(history[step_now()].covered, chosen);
    return chosen;
}

/* ---- Reversing races ----
 *
 * To put a pending step before an earlier one, a run must branch off at the earlier, take those
 * steps in between that do not depend on it, and then take the pending one. Any agent that can
 * begin that sequence will do.
 */

/* Each agent's first step in the sequence. */
struct openings {
    uint32_t count, capacity;
    uint32_t *steps;
};

static bool follows_an_opening(const struct openings *openings, uint32_t step)
{
    for (uint32_t i = 0; i < openings->count; i++)
        if (history_precedes_step(openings->steps[i], step))
            return true;
    return false;
}

static bool can_open(const struct agent *agent, const struct conflicts *conflicts,
                     const struct openings *openings, uint32_t earlier)
{
    for (uint32_t i = 0; i < openings->count; i++)
        if (history_precedes_agent(openings->steps[i], agent))
            return false;
    for (uint32_t i = 0; i < conflicts->count; i++)
        if (conflicts->steps[i] > earlier && !history_precedes_step(earlier, conflicts->steps[i]))
            return false;
    return true;
}

static void reverse(uint32_t earlier, const struct agent *agent, const struct conflicts *conflicts)
{
    static struct openings openings;
    const struct step *fork = &history[earlier];

    ARRAY_RESERVE(openings.steps, openings.capacity, agent_count);
    openings.count = 0;
    /* The present step has no agent yet if it is the pending one, or if the run is over. */
    for (uint32_t step = earlier + 1; step <= step_now() && history[step].agent; step++) {
        if (history_precedes_step(earlier, step) || follows_an_opening(&openings, step))
            continue;
        if (set_has(fork, fork->covered, history[step].agent))
            return;
        openings.steps[openings.count++] = step;
    }
    result->summary.effort += (step_now() - earlier) / 16;

    if (can_open(agent, conflicts, &openings, earlier) && set_has(fork, fork->enabled, agent)) {
        if (!set_has(fork, fork->covered, agent))
            add_branch(earlier, agent);
        return;
    }
    for (uint32_t i = 0; i < openings.count; i++) {
        if (set_has(fork, fork->enabled, history[openings.steps[i]].agent)) {
            add_branch(earlier, history[openings.steps[i]].agent);
            return;
        }
    }
}

static bool is_direct(uint32_t step, const struct conflicts *conflicts)
{
    for (uint32_t i = 0; i < conflicts->count; i++)
        if (conflicts->steps[i] != step && history_precedes_step(step, conflicts->steps[i]))
            return false;
    return true;
}

static OUT_OF_LINE void reverse_races(const struct agent *agent, const struct conflicts *conflicts)
{
    if (agent->pending.kind == OP_EXIT && !settings.outcomes)
        return;
    for (uint32_t i = 0; i < conflicts->count; i++)
        if (is_direct(conflicts->steps[i], conflicts))
            reverse(conflicts->steps[i], agent, conflicts);
    if (conflicts->rival)
        reverse(conflicts->rival, agent, conflicts);
}

static bool is_reducing(void)
{
    return plan.strategy == EXHAUST && plan.reduced;
}

void exhaust_note_step(const struct agent *agent, const struct conflicts *conflicts)
{
    if (!is_reducing())
        return;
    /* Earlier runs have seen to the races along the shared part of the path. */
    if (step_now() >= plan.path_length)
        reverse_races(agent, conflicts);
    FOR_EACH_AGENT(other) {
        if (other->asleep && dependence_between(other, agent))
            other->asleep = false;
    }
}

void exhaust_note_forgone(struct agent *agent)
{
    if (is_reducing() && step_now() >= plan.path_length) {
        dependence_add_causes(agent);
        reverse_races(agent, dependence_find(agent));
    }
}
