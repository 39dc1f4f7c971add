/* Takes one step after another. */
#include "run/director.h"

#include "base/record.h"
#include "libc/core/thread.h"
#include "run/choose.h"
#include "run/exhaust.h"
#include "run/history.h"
#include "run/loops.h"
#include "run/narrate.h"
#include "run/objects.h"
#include "run/races.h"
#include "run/stacks.h"
#include "run/stores.h"

static bool wakes_expected;
static uint32_t steps_planned; /* in a replay */

void director_expect_wakes(void)
{
    wakes_expected = true;
}

/* Gives a thread that is blocked in the kernel a step to take. */
static void set_pending(struct agent *thread, enum operation_kind kind, struct footprint footprint)
{
    thread->pending = (struct operation){kind, .object = thread->call.object};
    thread->footprint = footprint;
    thread->place = hash_mix(thread->place, kind);
}

/* Those whom the agent's last step has woken, or created, could not have gone on before it. */
static OUT_OF_LINE void collect_woken(const struct agent *waker)
{
    for (uint32_t id; (id = call0(SYS_STEP_WOKEN)) != 0;) {
        struct agent *woken = agent_with_id(id);

        if (woken->pending.kind == OP_TIME_OUT && woken != waker)
            exhaust_note_forgone(woken);
        if (woken->state == AGENT_BLOCKED)
            set_pending(woken, OP_RESUME, footprint_of_resuming(woken));
        woken->state = AGENT_READY;
        history_order(waker->last_step, woken);
    }
    wakes_expected = false;
}

static HOT_PATH void take_step(struct agent *agent)
{
    bool is_access = agent->footprint.role == ROLE_ACCESSES && !stores_would_buffer(agent);

    operation_serial++;
    dependence_add_causes(agent);
    if (agent_is_pausing(agent))
        agent->time = MAX(agent->time, agent->wake_at);
    if (!agent_is_buffer(agent))
        stores_lay_over(agent);
    narrate_operation(agent, true);
    if (is_replay() && step_now() == steps_planned)
        narrate_last_step();

    if (is_access)
        races_check(agent, true);
    const struct conflicts *conflicts = dependence_find(agent);
    exhaust_note_step(agent, conflicts);
    dependence_commit(agent, conflicts);
    loops_note_operation(agent);
    if (is_access)
        races_remember(agent, true);
}

/* The kernel's report of a deadlock covers only those who are blocked in it. */
static struct agent *release_held_thread(void)
{
    FOR_EACH_AGENT(agent) {
        if (agent->state == AGENT_READY)
            return agent;
    }
    return NULL;
}

/* Nobody can take a step. In a replayed deadlock, returns a thread that has yet to block. */
static SELDOM_CALLED struct agent *conclude(void)
{
    enum ending ending = choose_ending();

    FOR_EACH_AGENT(agent) {
        if (agent->state == AGENT_READY)
            exhaust_note_forgone(agent);
    }
    if (ending != ENDED_BY_DEADLOCK || !is_replay())
        run_end(ending, 0);
    struct agent *held = release_held_thread();

    if (held) {
        narrate_arrival(held); /* it may have been free to go on when it came to its step */
    } else {
        run_announce_ending(ending, 0);
        call0(SYS_THREAD_EXIT); /* the director's end is the end of stepped mode */
    }
    return held;
}

/* Takes the steps that need no thread to run, up to the first that does. */
static struct agent *advance(void)
{
    stores_lift_off(running);
    if (wakes_expected)
        collect_woken(running);
    for (;;) {
        struct agent *agent = choose_agent();

        if (!agent)
            return conclude();
        take_step(agent);
        if (agent_is_buffer(agent)) {
            struct span span = agent->pending.write;
            stores_flush(agent);
            narrate_note("flushed", agent, span_value(span));
        } else if (agent->state == AGENT_BLOCKED) {
            agent->timed_out = true;
            call1(SYS_THREAD_INTERRUPT, agent->id);
            collect_woken(agent);
        } else {
            agent->state = AGENT_READY;
            return agent;
        }
    }
}

static HOT_PATH void run_next(const struct agent *self)
{
    running = advance();
    hook_stack = running->hook_stack;
    accesses_ignored = false;
    blocks_left = BLOCKS_PER_STEP;
    /* An exit may come at any moment, so it races with all that the others were about to do. */
    if (running->pending.kind == OP_EXIT) {
        FOR_EACH_AGENT(agent) {
            if (agent != running && (agent->state == AGENT_READY || agent_is_pausing(agent)))
                exhaust_note_forgone(agent);
        }
    }
    if (running != self)
        call1(SYS_STEP_TO, running->id);
}

void director_await_turn(void)
{
    run_next(running);
}

static void note_stopped(struct agent *thread)
{
    if (thread->pending.kind == OP_END) {
        thread->state = AGENT_IDLE;
        return;
    }
    if (!candidate_is_held(thread) || thread->pending.kind == OP_COND_WAIT)
        narrate_note("blocks", thread, 0);
    thread->state = AGENT_BLOCKED;
    if (thread->timed)
        set_pending(thread, OP_TIME_OUT, footprint_of_time_out(thread));
    else
        set_pending(thread, OP_RESUME, (struct footprint){0});
}

static _Noreturn void explorer(void)
{
    for (;;) {
        note_stopped(running);
        run_next(NULL);
    }
}

void director_start(void)
{
    struct __pthread *self = thread_self();
    struct thread_start director = {.entry = (uint32_t)explorer,
                                    .stack = (uint32_t)stacks_take() - sizeof(uint32_t),
                                    .tls = (uint32_t)self,
                                    .routine = (uint32_t)explorer};

    for (uint32_t i = 0; is_replay() && i < plan.turn_count; i++)
        steps_planned += plan.turns[i].steps;
    if (is_replay() && !steps_planned)
        narrate_last_step();

    self->id = call2(SYS_THREAD_SETUP, self, &self->running); /* a forked thread has a new one */
    if (call_failed(call1(SYS_STEP_BEGIN, &director)))
        record_refusal("memory");
    history_init();
    running = agent_add_thread(self->id, USER_TOP);
    running->handle = (uint32_t)self;
    hook_stack = running->hook_stack;
    blocks_left = BLOCKS_PER_STEP;
}
