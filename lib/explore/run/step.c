/* What becomes of each operation that the running thread announces. */
#include "run/director.h"
#include "run/history.h"
#include "run/loops.h"
#include "run/narrate.h"
#include "run/objects.h"
#include "run/races.h"
#include "run/sites.h"
#include "run/stores.h"

#define PLACE_FRAMES 4
/* The most code that gcc puts between the two hooks of a structure's copy. */
#define COPY_HOOKS_APART 48

static bool is_access(const struct operation *operation)
{
    return operation_role(operation->kind) == ROLE_ACCESSES;
}

static bool is_step(const struct agent *self)
{
    const struct operation *operation = &self->pending;
    bool alone = unjoined_threads == 1;

    switch (operation->kind) {
    case OP_INITIALIZE:
    case OP_DESTROY:
    case OP_PRINT:
    case OP_LIBRARY:
        return !alone;
    case OP_FENCE:
        return !alone && settings.tso;
    case OP_FAIL:
        return false;
    default:
        break;
    }
    if (!is_access(operation))
        return true;
    if (operation->kind == OP_FREE && stores_hold_up(self))
        return true;
    return !alone && (operation->flags & ACCESS_DECLARED || !settings.reduce ||
                      sites_contain(operation->site));
}

/* For `a = b` gcc announces the write, then the read, and only then makes either. */
static bool completes_copy(const struct operation *last, const struct operation *next)
{
    return last->flags & ACCESS_AGGREGATE && next->kind == OP_READ &&
           next->read.size == last->write.size && next->site - last->site < COPY_HOOKS_APART;
}

static void accept(struct agent *self, const struct operation *operation)
{
    struct operation *pending = &self->pending;

    if (completes_copy(pending, operation)) {
        pending->read = operation->read;
        pending->flags &= ~ACCESS_AGGREGATE;
        loops_note_effect(self);
        return;
    }
    if (pending->write.size) {
        loops_note_written(self);
        narrate_written(self);
    }
    if (is_access(pending))
        self->last_site = pending->site;
    *pending = *operation;
    self->call = is_access(operation) ? (struct operation){.kind = OP_LIBRARY} : *operation;
}

static void locate(struct agent *self, const struct caller *caller)
{
    bool telling = settings.task == TASK_TELL;

    backtrace_take(&self->backtrace, caller, self->stack_top,
                   telling ? STORY_FRAMES : PLACE_FRAMES);
    self->place = 0;
    for (uint32_t i = 0; i < MIN(self->backtrace.length, 2 * PLACE_FRAMES); i += 2)
        self->place = hash_mix(self->place, self->backtrace.words[i]);
}

/* A waiter that has been signalled lets go of the condition before it takes the mutex back. */
static void stop_holding_waiters(uint32_t condition)
{
    FOR_EACH_AGENT(agent) {
        if (agent->call.kind == OP_COND_WAIT && agent->call.object == condition &&
            agent->pending.kind == OP_RESUME && agent->state == AGENT_READY) {
            agent->call = (struct operation){OP_TRY_LOCK, .object = agent->call.lock};
            agent->footprint = footprint_of_resuming(agent);
        }
    }
}

static void cancel(struct agent *target)
{
    if (!target || target->state == AGENT_IDLE)
        return;
    target->cancelled = true;
    loops_note_effect(target);
    if (target->pending.kind == OP_SEM_WAIT)
        target->footprint = footprint_of(target);
}

static void take_step(struct agent *self, const struct caller *caller)
{
    locate(self, caller);
    self->footprint = footprint_of(self);
    self->wake_at = self->time + self->pending.duration;
    if (is_coasting())
        loops_note_effect(self);
    else if (loops_arrive(self, caller))
        self->state = AGENT_SPINNING;
    narrate_arrival(self);
    director_await_turn();

    if (stores_would_buffer(self))
        stores_add(self);
    else if (self->pending.kind == OP_CANCEL)
        cancel(agent_with_handle(self->pending.object));
    else if (self->pending.kind == OP_COND_DESTROY)
        stop_holding_waiters(self->pending.object);
}

static HOT_PATH void go_straight_on(struct agent *self, const struct caller *caller)
{
    operation_serial++;
    if (settings.task == TASK_TELL) {
        locate(self, caller);
        narrate_operation(self, false);
    }
    races_check(self, false);
    loops_note_operation(self);
    races_remember(self, false);
    result->summary.effort++;
}

/* Until the next step, the hooks need not even say what the thread does to memory. */
static void coast(struct agent *self)
{
    self->pending = (struct operation){.kind = OP_COMPUTE};
    accesses_ignored = true;
    narrate_coasting();
}

HOT_PATH void operation_begin(const struct caller *caller, const struct operation *operation)
{
    struct agent *self = running;

    if (!self)
        return;
    if (self->stack_top - (uint32_t)caller <= MAIN_STACK_SIZE)
        self->stack_lowest = MIN(self->stack_lowest, (uint32_t)caller);
    if (operation->kind == OP_COMPUTE)
        result->summary.effort += BLOCKS_PER_STEP / 16;
    accept(self, operation);
    if (is_coasting() && is_access(operation))
        coast(self);
    else if (is_step(self))
        take_step(self, caller);
    else
        go_straight_on(self, caller);
}

void operation_end(const struct operation *operation, int32_t outcome)
{
    struct agent *self = running;
    enum role role = operation_role(operation->kind);

    if (!self)
        return;
    self->call = (struct operation){.kind = OP_LIBRARY};
    if (role == ROLE_TRIES || role == ROLE_OBSERVES) {
        bool taken = role == ROLE_TRIES && outcome == 0;
        object_at(operation->object)->changes += taken;
        loops_note_try(self, operation->object, taken);
    }
    if (operation->kind == OP_JOIN && outcome == 0) {
        agent_with_handle(operation->object)->handle = 0;
        unjoined_threads--;
    }
    if (outcome != 0)
        narrate_note("returned", self, (uint32_t)outcome);
}
