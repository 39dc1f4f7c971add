/* A hash table of accesses, by word. */
#include "run/shadow.h"

#include "base/arena.h"
#include "run/history.h"

#define FIRST_BUCKETS 32

static struct access **buckets;
static uint32_t bucket_count;
static uint32_t population;
static struct access *spare;

static struct access **bucket_of(uint32_t word)
{
    return &buckets[(word + (word >> 12) * 97) & (bucket_count - 1)];
}

static void insert(struct access *access)
{
    struct access **bucket = bucket_of(access->word);

    access->next = *bucket;
    *bucket = access;
}

static SELDOM_CALLED void grow(void)
{
    struct access **old = buckets;
    uint32_t old_count = bucket_count;

    bucket_count = MAX(4 * bucket_count, FIRST_BUCKETS);
    buckets = arena_allocate(bucket_count * sizeof(struct access *));
    for (uint32_t i = 0; i < old_count; i++) {
        for (struct access *access = old[i], *next; access; access = next) {
            next = access->next;
            insert(access);
        }
    }
}

static void discard(struct access **link)
{
    struct access *access = *link;

    *link = access->next;
    access->next = spare;
    spare = access;
    population--;
}

static uint32_t first_word(struct span span)
{
    return span.address / 4;
}

static uint32_t word_count(struct span span)
{
    return span.size ? (span.address % 4 + (span.size - 1)) / 4 + 1 : 0;
}

static uint8_t bytes_within(struct span span, uint32_t index)
{
    uint8_t bytes = 0xf;

    if (index == 0)
        bytes &= 0xf << span.address % 4;
    if (index == word_count(span) - 1)
        bytes &= 0xf >> (3 - (span.address + span.size - 1) % 4);
    return bytes;
}

void shadow_visit_conflicts(struct span span, bool writes, const struct agent *agent,
                            shadow_visitor *visit, void *context)
{
    for (uint32_t i = 0; population && i < word_count(span); i++) {
        uint32_t word = first_word(span) + i;
        uint8_t bytes = bytes_within(span, i);

        for (const struct access *other = *bucket_of(word); other; other = other->next)
            if (other->word == word && other->agent != agent && (writes || other->writes) &&
                (other->bytes & bytes))
                visit(other, 4 * word + __builtin_ctz(other->bytes & bytes), context);
    }
}

/* Would everything that races with `old` race with `later` too? */
static bool stands_for(const struct access *later, const struct access *old)
{
    if (old->word != later->word || (old->bytes & ~later->bytes) || (old->writes && !later->writes))
        return false;
    return old->agent == later->agent ||
           (later->writes && clock_entry(later->agent->clock, old->agent) >= old->step);
}

void shadow_add(struct span span, const struct access *pattern)
{
    for (uint32_t i = 0; i < word_count(span); i++) {
        if (arena_is_low())
            run_cut(BOUND_MEMORY);
        if (population >= bucket_count)
            grow();
        struct access *access = spare ? spare : arena_allocate(sizeof *access);

        spare = access->next;
        *access = *pattern;
        access->word = first_word(span) + i;
        access->bytes = bytes_within(span, i);
        for (struct access **link = bucket_of(access->word); *link;) {
            if (stands_for(access, *link))
                discard(link);
            else
                link = &(*link)->next;
        }
        insert(access);
        population++;
    }
}

static void forget_in_bucket(struct access **link, uint32_t first, uint32_t words)
{
    while (*link) {
        if ((*link)->word - first < words)
            discard(link);
        else
            link = &(*link)->next;
    }
}

void shadow_forget(struct span span)
{
    uint32_t first = first_word(span), words = word_count(span);

    if (words < bucket_count / 4) {
        for (uint32_t i = 0; i < words; i++)
            forget_in_bucket(bucket_of(first + i), first, words);
    } else {
        for (struct access **bucket = buckets; bucket < buckets + bucket_count; bucket++)
            forget_in_bucket(bucket, first, words);
    }
}
