/* Happens-before. */
#include "run/history.h"

#include "base/arena.h"

struct step *history;
static uint32_t capacity;

void history_init(void)
{
    ARRAY_RESERVE(history, capacity, 64);
}

void history_begin_step(void)
{
    uint32_t step = ++result->summary.steps;

    ARRAY_RESERVE(history, capacity, step);
}

void history_finish_step(struct agent *agent)
{
    struct step *step = &history[step_now()];

    step->agent = agent;
    step->clock = agent->clock;
    step->time = agent->time;
    agent->last_step = step_now();
}

static bool precedes(uint32_t step, const struct agent *agent, const struct clock *clock)
{
    return !step || history[step].agent == agent || clock_entry(clock, history[step].agent) >= step;
}

bool history_precedes_agent(uint32_t step, const struct agent *agent)
{
    return precedes(step, agent, agent->clock);
}

bool history_precedes_step(uint32_t earlier, uint32_t later)
{
    return earlier <= later && precedes(earlier, history[later].agent, history[later].clock);
}

static void raise_to(struct clock *clock, const struct clock *other)
{
    for (uint32_t i = 0; other && i < other->width; i++)
        clock->steps[i] = MAX(clock->steps[i], other->steps[i]);
}

static OUT_OF_LINE void merge(uint32_t step, struct agent *agent)
{
    struct clock *clock = arena_allocate(sizeof *clock + agent_count * sizeof *clock->steps);

    clock->width = agent_count;
    raise_to(clock, agent->clock);
    raise_to(clock, history[step].clock);
    clock->steps[history[step].agent->number] = step;
    agent->clock = clock;
    agent->time = MAX(agent->time, history[step].time);
}

void history_order(uint32_t step, struct agent *agent)
{
    if (!history_precedes_agent(step, agent))
        merge(step, agent);
}
