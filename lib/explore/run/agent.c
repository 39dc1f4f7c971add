/* The table of agents. */
#include "run/agent.h"

#include "base/arena.h"
#include "base/record.h"
#include "run/stacks.h"

struct agent **agents;
uint32_t agent_count;
static uint32_t capacity;
struct agent *running;
uint32_t unjoined_threads;

static struct agent *add(enum agent_state state)
{
    struct agent *agent = arena_allocate(sizeof *agent);

    if (agent_count == MAX_AGENTS - 1)
        run_cut(BOUND_MEMORY);
    ARRAY_RESERVE(agents, capacity, agent_count + 1);
    agent->number = agent_count;
    agent->state = state;
    agent->thread = agent;
    return agents[agent_count++] = agent;
}

struct agent *agent_add_thread(uint32_t id, uint32_t stack_top)
{
    void *hook_stack = stacks_take(); /* first, so that its top may share a page with the agent */
    struct agent *thread = add(AGENT_READY);

    thread->id = id;
    thread->hook_stack = hook_stack;
    thread->stack_top = thread->stack_lowest = stack_top;
    thread->pending.kind = OP_START;
    thread->call.kind = OP_LIBRARY;
    if (settings.tso) {
        thread->buffer = add(AGENT_IDLE);
        thread->buffer->thread = thread;
    }
    unjoined_threads++;
    return thread;
}

struct agent *agent_with_id(uint32_t id)
{
    FOR_EACH_AGENT(agent) {
        if (agent->id == id && agent->state != AGENT_IDLE)
            return agent;
    }
    return NULL;
}

struct agent *agent_with_handle(uint32_t handle)
{
    /* Newest first, since a detached thread's handle is used again. */
    for (uint32_t i = agent_count; handle && i-- > 0;)
        if (agents[i]->handle == handle)
            return agents[i];
    return NULL;
}
