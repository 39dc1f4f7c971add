/* Small things that all of the explorer uses. */
#pragma once

#include "kernel/basics.h"

#include <baton/abi.h>

/* Called too often to be SELDOM_CALLED, but a HOT_PATH with this in it would outgrow its page. */
#define OUT_OF_LINE __attribute__((noinline))

/* A range of the program's memory. Size 0 is no range at all. */
struct span {
    uint32_t address;
    uint32_t size;
};

static inline bool spans_overlap(struct span a, struct span b)
{
    return a.size && b.size && a.address < b.address + b.size && b.address < a.address + a.size;
}

/* False of a null pointer's neighbourhood, which the program should be left to fault on. */
static inline bool is_user_address(uint32_t address)
{
    return address >= USER_BASE && address < USER_TOP;
}

static inline uint32_t hash_mix(uint32_t hash, uint32_t word)
{
    hash = (hash ^ word) * 0x9e3779b1u;
    return hash ^ (hash >> 15);
}

/* Two independent halves, so that equal hashes can stand for equal contents. */
static inline uint64_t hash_extend(uint64_t hash, uint32_t word)
{
    uint32_t high = ((uint32_t)(hash >> 32) + word + 1) * 0x85ebca6bu;
    return (uint64_t)(high ^ (high >> 13)) << 32 | hash_mix((uint32_t)hash, word);
}

/* What the span holds, or a hash of that if it is wider than eight bytes. */
uint64_t span_value(struct span);
/* For spans of at most eight bytes. */
void span_store(struct span, uint64_t value);
