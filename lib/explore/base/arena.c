/* A bump allocator at a fixed address, below every thread's stack. */
#include "base/arena.h"

#include "base/record.h"

#include <baton/syscall.h>
#include <string.h>

#define ARENA_BASE 0x80000000u
#define ARENA_SIZE (320u << 20)
#define RESERVE    (96u << 20)
#define PAGE_SIZE  4096u
/* Even untouched pages take time to map and to rewind, so they are mapped a few at a time. */
#define MAPPING_STEP (256u << 10)

static uint32_t used, mapped;

static SELDOM_CALLED void map_more(size_t size, uint32_t flags)
{
    struct mapping mapping = {ARENA_BASE + mapped, (size + PAGE_SIZE - 1) & -PAGE_SIZE,
                              MAPPING_READ | MAPPING_WRITE | flags, -1, 0};

    if (size > ARENA_SIZE - mapped ||
        (uint32_t)baton_syscall(SYS_MAP, (uint32_t)&mapping, 0, 0) != mapping.address)
        record_refusal("memory");
    mapped += mapping.length;
}

void *arena_allocate(size_t size)
{
    uint32_t block = ARENA_BASE + used;

    if (size > mapped - used)
        map_more(MAX(size, MAPPING_STEP), 0);
    used += (size + 7) & ~7u;
    return (void *)block;
}

void *arena_share(size_t size)
{
    uint32_t block = ARENA_BASE + mapped;

    map_more(size, MAPPING_SHARED);
    used = mapped;
    return (void *)block;
}

bool arena_is_low(void)
{
    return used > ARENA_SIZE - RESERVE;
}

bool arena_is_reached_by(uint32_t address)
{
    return address < ARENA_BASE + ARENA_SIZE;
}

void *arena_grow(void *array, uint32_t *capacity, uint32_t index, size_t element_size)
{
    uint32_t larger = MAX(MAX(2 * *capacity, index + 1), 8);
    void *moved = arena_allocate(larger * element_size);

    if (array)
        memcpy(moved, array, *capacity * element_size);
    *capacity = larger;
    return moved;
}
