/* Which objects an operation uses, and how. */
#include "run/objects.h"

#include "base/arena.h"

static struct object *buckets[256];

static OUT_OF_LINE struct object *add_object(struct object **link, uint32_t address)
{
    *link = arena_allocate(sizeof **link);
    (*link)->address = address;
    return *link;
}

struct object *object_at(uint32_t address)
{
    struct object **link = &buckets[hash_mix(0, address) % COUNT_OF(buckets)];

    while (*link && (*link)->address != address)
        link = &(*link)->next;
    return *link ? *link : add_object(link, address);
}

/* A lock begins with its owner, a semaphore with its value, a monitor with its signalling. */
static uint32_t first_word(uint32_t object)
{
    return is_user_address(object) ? *(const volatile uint32_t *)object : 0;
}

static struct footprint by_role(enum role role, enum resource resource, uint32_t object)
{
    bool sees_both = role == ROLE_TRIES || role == ROLE_OBSERVES;
    bool takes = role == ROLE_AWAITS || role == ROLE_QUEUES || role == ROLE_ORDERS;

    return (struct footprint){role, resource, takes || sees_both ? object : 0,
                              role == ROLE_GIVES || sees_both ? object : 0};
}

static struct footprint footprint_of_call(const struct agent *thread, const struct operation *call)
{
    enum resource resource = operation_resource(call->kind);

    switch (call->kind) {
    case OP_COND_WAIT:
        return (struct footprint){ROLE_ORDERS, resource, call->object, call->lock};
    case OP_WAIT:
        return by_role(ROLE_GIVES, resource, call->lock);
    case OP_SIGNAL:
    case OP_BROADCAST:
        /* Hoare's signal hands the monitor over. Mesa's puts a waiter in the entry queue. */
        return by_role(first_word(call->lock) == HOARE ? ROLE_GIVES : ROLE_ORDERS, resource,
                       call->lock);
    case OP_SEM_WAIT:
        return by_role(thread->cancelled ? ROLE_TRIES : ROLE_AWAITS, resource, call->object);
    case OP_CREATE:
        return by_role(ROLE_ORDERS, resource, OBJECT_THREADS);
    case OP_PRINT:
    case OP_LIBRARY:
        return by_role(ROLE_ORDERS, resource, OBJECT_LIBRARY);
    default:
        return by_role(operation_role(call->kind), resource, call->object);
    }
}

struct footprint footprint_of(const struct agent *thread)
{
    /* A wild pointer should fault in this thread, and not in whichever looks at it next. */
    if (operation_resource(thread->pending.kind) != RESOURCE_NONE)
        first_word(thread->pending.object);
    return footprint_of_call(thread, &thread->pending);
}

struct footprint footprint_of_time_out(const struct agent *thread)
{
    if (thread->call.kind == OP_COND_WAIT)
        return by_role(ROLE_ORDERS, RESOURCE_NONE, thread->call.object);
    return footprint_of_call(thread, &thread->call);
}

struct footprint footprint_of_resuming(const struct agent *thread)
{
    enum resource resource = operation_resource(thread->call.kind);

    if (thread->call.kind == OP_COND_WAIT)
        return by_role(ROLE_AWAITS, RESOURCE_MUTEX, thread->call.lock);
    /* These were handed what they waited for. The rest must try again. */
    if (resource == RESOURCE_SEMAPHORE || resource == RESOURCE_MONITOR ||
        thread->call.kind == OP_BARRIER)
        return (struct footprint){0};
    return footprint_of_call(thread, &thread->call);
}

static uint32_t lock_owner(uint32_t lock)
{
    return first_word(lock) & THREAD_ID_MASK;
}

uint32_t footprint_units(const struct footprint *footprint)
{
    int value = 1;

    if (!is_user_address(footprint->takes))
        return 1;
    if (footprint->resource == RESOURCE_MUTEX || footprint->resource == RESOURCE_SPIN_LOCK)
        value = lock_owner(footprint->takes) == 0;
    else if (footprint->resource == RESOURCE_SEM || footprint->resource == RESOURCE_SEMAPHORE)
        value = (int)first_word(footprint->takes);
    return MAX(value, 0);
}

uint32_t footprint_supplier(const struct footprint *footprint)
{
    const struct object *object = object_at(footprint->takes);
    uint32_t units = footprint_units(footprint);

    /* Units go in the order in which they came. */
    return units && units <= object->gift_count ? object->gifts[object->gift_count - units] : 0;
}

bool footprint_must_wait(const struct agent *thread)
{
    const struct footprint *footprint = &thread->footprint;

    if (footprint->role != ROLE_AWAITS || footprint_units(footprint))
        return false;
    /* What locking one's own mutex does depends on its type. */
    return footprint->resource != RESOURCE_MUTEX || lock_owner(footprint->takes) != thread->id;
}
