/* Keeps a log of each thread's latest doings, and looks in it for a loop that achieved nothing. */
#include "run/loops.h"

#include "base/arena.h"
#include "run/history.h"
#include "run/objects.h"
#include "run/races.h"
#include "run/shadow.h"

#include <string.h>

#define LOG_SIZE      256
#define SHALLOW_STACK 1024 /* a deeper one is hashed only at a place already in the log */
#define RECENT        12   /* how far back to look for the same read */

enum entry_kind {
    ARRIVED, /* value: a hash of the thread's state. address: the place */
    SAW,     /* value: what the span held. Includes a write that changed nothing */
    WRITING, /* value: what the span held before; soon to be SAW or one of the next two */
    CHANGED,
    CHANGED_STACK, /* its own, which the hash covers */
    TOOK,          /* address: the object. value: the step */
    GAVE,
    PRINTED
};

struct entry {
    enum entry_kind kind;
    uint32_t serial;
    struct span span;
    uint64_t value;
};

struct loop_watch {
    uint32_t length;     /* 0 until the thread next arrives at a step */
    uint32_t loop_start; /* of a spinning thread. The loop runs to the end of the log. */
    bool waiting;
    uint32_t capacity;
    struct entry *log;
};

void loops_note_effect(struct agent *thread)
{
    if (thread->loop)
        thread->loop->length = 0;
}

static bool is_logging(const struct agent *thread)
{
    return thread->loop && thread->loop->length;
}

static void append(struct agent *thread, enum entry_kind kind, struct span span, uint64_t value)
{
    struct loop_watch *watch = thread->loop;

    if (watch->length == LOG_SIZE) {
        watch->length = 0;
    } else if (watch->length || kind == ARRIVED) {
        ARRAY_RESERVE(watch->log, watch->capacity, watch->length);
        watch->log[watch->length++] = (struct entry){kind, operation_serial, span, value};
    }
}

/* ---- Noting what the thread does ---- */

static void note_read(struct agent *thread, struct span span)
{
    const struct loop_watch *watch = thread->loop;
    uint64_t value = span_value(span);

    for (uint32_t i = watch->length; i-- > 0 && watch->length - i <= RECENT;) {
        const struct entry *entry = &watch->log[i];
        if (entry->kind == ARRIVED)
            break;
        if (entry->kind == SAW && entry->span.address == span.address &&
            entry->span.size == span.size && entry->value == value)
            return;
    }
    append(thread, SAW, span, value);
}

static void find_latest(const struct access *access, uint32_t address, void *latest)
{
    (void)address;
    *(uint32_t *)latest = MAX(*(uint32_t *)latest, access->serial);
}

/* A change that another thread has seen cannot be taken back. */
static void note_write(struct agent *thread, struct span span)
{
    const struct loop_watch *watch = thread->loop;
    uint32_t touched = 0;

    shadow_visit_conflicts(span, true, thread, find_latest, &touched);
    for (uint32_t i = 0; i < watch->length && watch->log[i].serial < touched; i++)
        if (watch->log[i].kind == CHANGED && spans_overlap(watch->log[i].span, span))
            loops_note_effect(thread);
    append(thread, WRITING, span, span_value(span));
}

void loops_note_written(struct agent *thread)
{
    if (!is_logging(thread))
        return;
    struct entry *entry = &thread->loop->log[thread->loop->length - 1];
    uint32_t address = entry->span.address;

    if (entry->kind != WRITING)
        return;
    if (entry->value == span_value(entry->span))
        entry->kind = SAW;
    else if (address >= thread->stack_lowest && address < thread->stack_top &&
             !(thread->pending.flags & ACCESS_DECLARED))
        entry->kind = CHANGED_STACK;
    else
        entry->kind = CHANGED;
}

static void note_give(struct agent *thread, uint32_t object)
{
    const struct loop_watch *watch = thread->loop;
    uint32_t seen = object_at(object)->last_seen;

    for (uint32_t i = watch->length; i-- > 0;) {
        if (watch->log[i].kind == TOOK && watch->log[i].span.address == object) {
            if (watch->log[i].value < seen)
                loops_note_effect(thread);
            break;
        }
    }
    append(thread, GAVE, (struct span){object, 0}, 0);
}

void loops_note_operation(struct agent *thread)
{
    const struct operation *operation = &thread->pending;
    enum role role = operation_role(operation->kind);

    if (!is_logging(thread))
        return;
    switch (operation->kind) {
    case OP_READ:
    case OP_WRITE:
    case OP_UPDATE:
        if (operation->kind != OP_UPDATE && is_user_address(operation->read.address))
            note_read(thread, operation->read);
        if (is_user_address(operation->write.address))
            note_write(thread, operation->write);
        break;
    case OP_FENCE:
    case OP_COMPUTE:
    case OP_YIELD:
    case OP_SLEEP:
        break;
    default:
        if (role == ROLE_AWAITS || role == ROLE_QUEUES)
            append(thread, TOOK, (struct span){operation->object, 0}, step_now());
        else if (role == ROLE_GIVES)
            note_give(thread, operation->object);
        else if (role != ROLE_TRIES && role != ROLE_OBSERVES)
            loops_note_effect(thread);
    }
}

void loops_note_try(struct agent *thread, uint32_t object, bool taken)
{
    const uint32_t *changes = &object_at(object)->changes;

    if (!is_logging(thread))
        return;
    if (taken)
        append(thread, TOOK, (struct span){object, 0}, thread->last_step);
    else
        append(thread, SAW, (struct span){(uint32_t)changes, sizeof *changes}, *changes);
}

void loops_note_output(struct agent *thread)
{
    if (is_logging(thread))
        append(thread, PRINTED, (struct span){0}, 0);
}

/* ---- Judging a loop ---- */

/* Does the entry concern memory that the thread itself had changed earlier in the loop? */
static bool follows_own_change(const struct loop_watch *watch, uint32_t index)
{
    for (uint32_t i = watch->loop_start; i < index; i++)
        if ((watch->log[i].kind == CHANGED || watch->log[i].kind == CHANGED_STACK) &&
            spans_overlap(watch->log[i].span, watch->log[index].span))
            return true;
    return false;
}

/* Is some memory no longer as the loop found it, going by entries of this kind? */
static bool differs(const struct loop_watch *watch, enum entry_kind kind)
{
    for (uint32_t i = watch->loop_start; i < watch->length; i++)
        if (watch->log[i].kind == kind && watch->log[i].value != span_value(watch->log[i].span) &&
            !follows_own_change(watch, i))
            return true;
    return false;
}

/* Did it give back just what it took, and only after taking it? */
static bool is_balanced(const struct loop_watch *watch, uint32_t object)
{
    int held = 0;

    for (uint32_t i = watch->loop_start; held >= 0 && i < watch->length; i++)
        if (watch->log[i].span.address == object)
            held += (watch->log[i].kind == TOOK) - (watch->log[i].kind == GAVE);
    return held == 0;
}

static OUT_OF_LINE bool achieved_nothing(struct loop_watch *watch)
{
    uint32_t counts[PRINTED + 1] = {0};

    if (differs(watch, CHANGED))
        return false;
    for (uint32_t i = watch->loop_start; i < watch->length; i++) {
        const struct entry *entry = &watch->log[i];
        if ((entry->kind == TOOK || entry->kind == GAVE) &&
            !is_balanced(watch, entry->span.address))
            return false;
        counts[entry->kind]++;
    }
    /* Polling takes one lock at most. More is a philosopher's dinner. */
    watch->waiting = counts[SAW] && !counts[CHANGED] && !counts[PRINTED] && counts[TOOK] <= 1;
    return true;
}

static uint64_t hash_state(const struct agent *thread, const struct caller *caller)
{
    uint64_t hash = 1;

#pragma GCC unroll 4
    for (const uint32_t *word = (const void *)caller; (uint32_t)word < thread->stack_top; word++)
        hash = hash_extend(hash, *word);
    result->summary.effort += (thread->stack_top - (uint32_t)caller) / 512;
    return hash;
}

/* The index of the latest arrival here, in this state unless that is 0; or LOG_SIZE. */
static uint32_t find_arrival(const struct loop_watch *watch, uint32_t place, uint64_t state)
{
    for (uint32_t i = watch->length; i-- > 0;)
        if (watch->log[i].span.address == place && watch->log[i].kind == ARRIVED &&
            (!state || watch->log[i].value == state))
            return i;
    return LOG_SIZE;
}

bool loops_arrive(struct agent *thread, const struct caller *caller)
{
    uint32_t depth = thread->stack_top - (uint32_t)caller;

    if (!thread->loop)
        thread->loop = arena_allocate(sizeof *thread->loop);
    struct loop_watch *watch = thread->loop;

    if (watch->length > LOG_SIZE - LOG_SIZE / 4) {
        watch->length -= LOG_SIZE / 4;
        memmove(watch->log, watch->log + LOG_SIZE / 4, watch->length * sizeof *watch->log);
    }
    bool worth_hashing =
        depth <= SHALLOW_STACK ||
        (depth <= MAIN_STACK_SIZE && find_arrival(watch, thread->place, 0) != LOG_SIZE);
    uint64_t state = worth_hashing ? hash_state(thread, caller) : 0;

    watch->loop_start = state ? find_arrival(watch, thread->place, state) : LOG_SIZE;
    append(thread, ARRIVED, (struct span){thread->place, 0}, state);
    return watch->loop_start != LOG_SIZE && achieved_nothing(watch);
}

bool loops_may_differ(const struct agent *thread)
{
    /* An empty log means that it has been cancelled. */
    return !thread->loop->length || differs(thread->loop, SAW) || differs(thread->loop, CHANGED);
}

bool loops_is_waiting(const struct agent *thread)
{
    return thread->loop->waiting;
}
