/* An agent is whatever can take a step: a thread or, under TSO, a thread's store buffer. */
#pragma once

#include "hooks/story.h"
#include "run/plan.h"

enum agent_state {
    AGENT_READY,    /* at its pending operation */
    AGENT_BLOCKED,  /* in the kernel */
    AGENT_SPINNING, /* its last time round a loop changed nothing */
    AGENT_IDLE      /* a thread that has ended, or an empty buffer */
};

/*
 * What the order of an operation matters to, besides memory. Those that take from an object are
 * ordered among themselves, and so are those that give to it; a take and a give commute.
 */
struct footprint {
    enum role role;
    enum resource resource;
    uint32_t takes, gives; /* objects, or 0 */
};

struct agent {
    uint32_t number;
    enum agent_state state;
    struct agent *thread; /* itself, or the thread whose buffer it is */
    struct agent *buffer; /* a thread's, under TSO */

    struct operation pending;
    struct footprint footprint;
    uint32_t place;     /* a hash of where it is in the program */
    uint32_t last_site; /* of its latest access: it tells apart two ways of reaching one place */
    uint64_t wake_at;   /* when a pending sleep or time-out is due */

    uint32_t last_step;        /* 0 before its first */
    const struct clock *clock; /* the other agents' steps that happen before its next */
    uint64_t time;             /* virtual: never earlier than anything that happened before */

    bool asleep; /* taking its step now would repeat an earlier run */
    uint32_t priority;

    /* The rest is for threads. */
    uint32_t id;     /* the kernel's */
    uint32_t handle; /* its pthread_t, until it is joined */
    uint32_t stack_top, stack_lowest;
    void *hook_stack;
    struct operation call; /* the one that it is inside, should it block */
    bool timed, timed_out; /* its wait in the kernel */
    bool cancelled;
    uint32_t library_locks; /* how many of libc's own it holds */
    int exit_status;
    uint32_t clock_readings;
    struct backtrace backtrace;
    struct loop_watch *loop;
    struct stores *stores;
};

extern struct agent **agents; /* a NULL follows the last */
extern uint32_t agent_count;

/* The one thread that is running, or ran last. NULL until the run begins. */
extern struct agent *running;
/* Threads created and not yet joined, `main` included. A thread on its own races with nothing. */
extern uint32_t unjoined_threads;

#define FOR_EACH_AGENT(name)                                                                       \
    for (struct agent **each = agents, *(name); ((name) = *each) != NULL; each++)

struct agent *agent_add_thread(uint32_t id, uint32_t stack_top);
struct agent *agent_with_id(uint32_t id);
struct agent *agent_with_handle(uint32_t handle);

/* 0 for main, then in order of creation. */
static inline uint32_t agent_thread_number(const struct agent *agent)
{
    return agent->number >> settings.tso;
}

static inline bool agent_is_buffer(const struct agent *agent)
{
    return agent->thread != agent;
}

static inline bool agent_is_pausing(const struct agent *agent)
{
    enum operation_kind kind = agent->pending.kind;
    return kind == OP_YIELD || kind == OP_SLEEP || kind == OP_TIME_OUT;
}
